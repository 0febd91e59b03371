import { FileCode, FlaskConical, Lock } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { NO_FOLDER, type SideFile } from '#shared/host/side-file-api.ts';
import type { SideEdit } from '#shared/project/side-file.ts';
import { sideFileKind } from '#shared/project/side-file.ts';
import { withEdit } from '#shared/side-files/edits.ts';
import { callHost, HostError } from '../../core/host/host.ts';
import { notify } from '../../core/host/messages.ts';
import { draftChanged, draftsOf } from '../../core/project/drafts.ts';
import { inTurn } from '../../core/project/file-tasks.ts';
import type { Session } from '../../core/project/session.ts';
import { definePart, useSession } from '../../core/project/session.ts';
import { withSideEdits } from '../../core/project/side-texts.ts';
import { useStudio } from '../../core/project/studio.ts';
import { type EditorDocument, openDocument } from '../../core/workbench/documents.ts';
import { Button } from '../../ui/button.tsx';
import { saveAs } from '../saving/save.ts';
import { editor, Uri } from './monaco.ts';
import { Pane, PaneView } from './pane.tsx';
import { SideBuffer } from './side-buffer.ts';
import { declareFor, markTest } from './side-languages.ts';

const CHECK_PAUSE = 500;
const DISK_INTERVAL = 2000;

interface OpenSideFile {
  readonly document: EditorDocument;
  readonly pane: Pane;
}

const openFiles = definePart(() => new Map<string, OpenSideFile>());

export async function showSideFile(session: Session, name: string, line?: number): Promise<void> {
  const { handle } = session.state.file;
  if (handle === undefined) return notify('info', NO_FOLDER);
  const { file } = await callHost('readSideFile', { handle, name });
  if (session.isDisposed || session.state.file.handle !== handle) return;
  const shown = openFiles(session).get(file?.name ?? name) ?? (file && createDocument(session, file));
  if (!shown) return notify('error', `There is no file ${name} in the project's folder.`);
  openDocument(session, shown.document);
  // The tab is drawn first.
  await new Promise(requestAnimationFrame);
  if (line !== undefined) shown.pane.goTo(line);
  shown.pane.focus();
}

/** Opens it with text that was typed before a crash. A file that has gone since comes back with it. */
export async function restoreTyped(session: Session, { name, from, to }: SideEdit): Promise<void> {
  const { handle } = session.state.file;
  const file = handle === undefined ? undefined : (await callHost('readSideFile', { handle, name })).file;
  const shown = openFiles(session).get(name) ?? createDocument(session, file ?? { name, text: from, stamp: '' });
  shown.pane.replaceText(withEdit(to, { from, to: shown.pane.model.getValue() }));
  openDocument(session, shown.document);
}

/** What goes on by itself stays quiet about a host that refuses; the user's own commands report that. */
function quietly(task: Promise<unknown>): void {
  void task.catch((error: unknown) => {
    if (!(error instanceof HostError)) throw error;
  });
}

function createDocument(session: Session, file: SideFile): OpenSideFile {
  const { name } = file;
  const id = `file:${name}`;
  const isScript = sideFileKind(name) === 'script';
  // TypeScript goes by the extension, and knows it in lower case only.
  const uri = Uri.file(name.replace(/\.js$/i, '.js'));
  const pane = new Pane(
    session,
    id,
    name,
    editor.createModel(withSideEdits(session, file), isScript ? 'javascript' : 'yaml', uri),
  );
  const buffer = new SideBuffer(session, file, pane, (copy) => showSideFile(session, copy));
  draftsOf(session).set(id, buffer);
  pane.onEnd(() => {
    draftsOf(session).delete(id);
    openFiles(session).delete(name);
    draftChanged(session);
  });

  const title = (): string => (buffer.isUnsaved() ? `● ${name}` : name);
  const document = {
    id,
    icon: isScript ? FileCode : FlaskConical,
    title,
    View: SideFileView.bind(undefined, { name, pane, buffer }),
    mayClose: () => buffer.settle(),
  };
  const shown = { document, pane };
  openFiles(session).set(name, shown);
  return shown;
}

function SideFileView({ name, pane, buffer }: { name: string; pane: Pane; buffer: SideBuffer }): ReactElement {
  const session = useSession();
  const settled = useStudio((studio) => studio.settled);
  const readOnly = useStudio((studio) => studio.file.path === undefined);
  useEffect(() => pane.editor.updateOptions({ readOnly, readOnlyMessage: { value: NO_FOLDER } }), [pane, readOnly]);
  useEffect(() => {
    quietly(buffer.refresh());
    const timer = setInterval(() => quietly(buffer.refresh()), DISK_INTERVAL);
    return () => clearInterval(timer);
  }, [buffer]);
  useEffect(() => {
    const check = (): void =>
      sideFileKind(name) === 'script'
        ? declareFor(name, pane.model.getValue(), settled)
        : quietly(markTest(session, name, pane));
    check();
    let timer: number | undefined;
    const listener = pane.model.onDidChangeContent(() => {
      clearTimeout(timer);
      timer = window.setTimeout(check, CHECK_PAUSE);
    });
    return () => {
      clearTimeout(timer);
      listener.dispose();
    };
  }, [name, pane, settled, session]);
  return (
    <PaneView pane={pane}>
      {readOnly && (
        <>
          <Lock size={13} aria-hidden />
          <span className="code-notice-text">{NO_FOLDER}</span>
          <Button onClick={() => inTurn(saveAs)}>Save project as…</Button>
        </>
      )}
    </PaneView>
  );
}
