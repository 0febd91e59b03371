import { Command as Cmdk } from 'cmdk';
import { FileCode, FlaskConical, Search } from 'lucide-react';
import { type FormEvent, type ReactElement, useState } from 'react';
import { NO_FOLDER, sideFileNameFault } from '#shared/host/side-file-api.ts';
import { newScreenTest, newScript } from '#shared/language/new-files.ts';
import type { ScriptKind } from '#shared/language/script-types.ts';
import { freeName } from '#shared/project/edits.ts';
import type { SideFileKind } from '#shared/project/side-file.ts';
import { sideFileKind } from '#shared/project/side-file.ts';
import { callHost } from '../../core/host/host.ts';
import { ask, notify } from '../../core/host/messages.ts';
import { stemOf } from '../../core/host/paths.ts';
import { inTurn } from '../../core/project/file-tasks.ts';
import { readFolderAgain, useImages } from '../../core/project/images.ts';
import type { Session } from '../../core/project/session.ts';
import { useSession } from '../../core/project/session.ts';
import { showDialog } from '../../core/workbench/dialogs.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { messageOf } from '../../ui/message-of.ts';
import { Segments } from '../../ui/segments.tsx';
import { saveAs } from '../saving/save.ts';
import { openSideFile } from './open-side-file.ts';
import './side-file-dialogs.css';

const ENDINGS = { script: '.js', test: '.test.yaml' };
const SCRIPT_KINDS = [
  { value: 'display', label: 'Display script' },
  { value: 'server', label: 'Server script' },
] as const;

export async function pickSideFile(session: Session): Promise<void> {
  const { handle } = session.state.file;
  if (handle === undefined) return notify('info', NO_FOLDER);
  const { names } = await callHost('sideFiles', { handle });
  showDialog(({ onClose }) => (
    <Dialog title="Open script or test" untitled light className="command-palette" onClose={onClose}>
      <Cmdk label="Search scripts and tests" vimBindings={false} loop>
        <div className="command-palette-search">
          <Search size={16} aria-hidden />
          <Cmdk.Input data-initial-focus placeholder="Search scripts and tests" />
        </div>
        <Cmdk.List>
          <Cmdk.Empty>
            {names.length > 0 ? 'Nothing matches' : "The project's folder has no scripts or tests"}
          </Cmdk.Empty>
          {names.map((name) => {
            const Icon = sideFileKind(name) === 'script' ? FileCode : FlaskConical;
            const choose = (): void => {
              onClose();
              void openSideFile(session, name);
            };
            return (
              <Cmdk.Item key={name} value={name} onSelect={choose}>
                <Icon size={14} strokeWidth={1.75} aria-hidden />
                <span className="truncated">{name}</span>
              </Cmdk.Item>
            );
          })}
        </Cmdk.List>
      </Cmdk>
    </Dialog>
  ));
}

export async function newSideFile(session: Session, kind: SideFileKind): Promise<void> {
  if (session.state.file.path === undefined) {
    const choices = [{ id: 'save', label: 'Save project as…', primary: true }];
    if (!(await ask({ title: 'Save the project first', message: NO_FOLDER, choices })) || !(await inTurn(saveAs)))
      return;
  }
  const { handle = '', name } = session.state.file;
  const { names } = await callHost('sideFiles', { handle });
  const taken = names.filter((one) => one.endsWith(ENDINGS[kind])).map((one) => one.slice(0, -ENDINGS[kind].length));
  const missing = useImages
    .of(session)
    .getState()
    .missing.find((file) => !file.fault && sideFileKind(file.name) === kind);
  const suggested = missing?.name ?? freeName(kind === 'script' ? 'script' : stemOf(name), taken) + ENDINGS[kind];
  showDialog(({ onClose }) => <NewFileDialog kind={kind} suggested={suggested} onClose={onClose} />);
}

/** Resolves to why it was not made. */
async function create(session: Session, name: string, scriptKind: ScriptKind): Promise<string | undefined> {
  const { file, compiled } = session.state;
  const text = sideFileKind(name) === 'script' ? newScript(scriptKind, name) : newScreenTest(name, file.name, compiled);
  try {
    const { outcome } = await callHost('writeSideFile', { handle: file.handle ?? '', name, text });
    return outcome === 'saved' ? undefined : `There is already a file ${name}.`;
  } catch (error) {
    return messageOf(error);
  }
}

function NewFileDialog({
  kind,
  suggested,
  onClose,
}: {
  kind: SideFileKind;
  suggested: string;
  onClose(): void;
}): ReactElement {
  const session = useSession();
  const [typed, setTyped] = useState(suggested);
  const [scriptKind, setScriptKind] = useState<ScriptKind>('display');
  const [fault, setFault] = useState<string>();

  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    const name =
      sideFileKind(typed.trim()) === kind ? typed.trim() : typed.trim().replace(/\.(test|ya?ml)$/i, '') + ENDINGS[kind];
    const refusal = typed.trim()
      ? (sideFileNameFault(name) ?? (await create(session, name, scriptKind)))
      : 'Type a name.';
    setFault(refusal);
    if (refusal) return;
    onClose();
    readFolderAgain(session);
    await openSideFile(session, name, kind === 'script' ? 3 : 6);
  };

  return (
    <Dialog
      title={kind === 'script' ? 'New script' : 'New screen test'}
      description="It is made in the project's folder."
      onClose={onClose}
    >
      <form className="new-side-file" onSubmit={submit}>
        {kind === 'script' && (
          <Segments<ScriptKind>
            label="Kind of script"
            options={SCRIPT_KINDS}
            value={scriptKind}
            onChange={setScriptKind}
          />
        )}
        <label className="file-dialog-name">
          File name
          <input
            className="file-dialog-field"
            data-initial-focus
            spellCheck={false}
            aria-invalid={fault !== undefined}
            value={typed}
            onFocus={({ target }) =>
              target.setSelectionRange(0, Math.max(0, typed.lastIndexOf(ENDINGS[kind])) || typed.length)
            }
            onChange={({ target }) => setTyped(target.value)}
          />
        </label>
        {fault && <p role="alert">{fault}</p>}
        <div className="dialog-buttons">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary">
            Create
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
