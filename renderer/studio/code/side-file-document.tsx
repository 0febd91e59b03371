import { FileCode, FlaskConical, Lock } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { NO_FOLDER, type SideFile, sideFileKind } from '#shared/host/side-file-api.ts';
import { type SideEdit, withEdit } from '#shared/side-files/edits.ts';
import { type EditorDocument, openDocument } from '../documents/documents.ts';
import { inTurn } from '../files/in-turn.ts';
import { saveAs } from '../files/save.ts';
import { callHost, HostError } from '../state/host.ts';
import { notify } from '../state/messages.ts';
import { useStudio } from '../state/studio.ts';
import { Button } from '../ui/button.tsx';
import { draftChanged, drafts } from './drafts.ts';
import { editor, Uri } from './monaco.ts';
import { Pane, PaneView } from './pane.tsx';
import { SideBuffer } from './side-buffer.ts';
import { declareFor, markTest } from './side-languages.ts';
import { withSideEdits } from './side-texts.ts';

const CHECK_PAUSE = 500;
const DISK_INTERVAL = 2000;

interface OpenSideFile {
  readonly document: EditorDocument;
  readonly pane: Pane;
}

const open = new Map<string, OpenSideFile>();

export async function showSideFile(name: string, line?: number): Promise<void> {
  const { handle } = useStudio.getState().file;
  if (handle === undefined) return notify('info', NO_FOLDER);
  const { file } = await callHost('readSideFile', { handle, name });
  if (useStudio.getState().file.handle !== handle) return;
  const shown = open.get(file?.name ?? name) ?? (file && createDocument(file));
  if (!shown) return notify('error', `There is no file ${name} in the project's folder.`);
  openDocument(shown.document);
  // The tab is drawn first.
  await new Promise(requestAnimationFrame);
  if (line !== undefined) shown.pane.goTo(line);
  shown.pane.focus();
}

/** Opens it with text that was typed before a crash. A file that has gone since comes back with it. */
export async function restoreTyped({ name, from, to }: SideEdit): Promise<void> {
  const { handle } = useStudio.getState().file;
  const file = handle === undefined ? undefined : (await callHost('readSideFile', { handle, name })).file;
  const shown = open.get(name) ?? createDocument(file ?? { name, text: from, stamp: '' });
  shown.pane.replaceText(withEdit(to, { from, to: shown.pane.model.getValue() }));
  openDocument(shown.document);
}

/** What goes on by itself stays quiet about a host that refuses; the user's own commands report that. */
function quietly(task: Promise<unknown>): void {
  void task.catch((error: unknown) => {
    if (!(error instanceof HostError)) throw error;
  });
}

function createDocument(file: SideFile): OpenSideFile {
  const { name } = file;
  const id = `file:${name}`;
  const isScript = sideFileKind(name) === 'script';
  // TypeScript goes by the extension, and knows it in lower case only.
  const uri = Uri.file(name.replace(/\.js$/i, '.js'));
  const pane = new Pane(id, name, editor.createModel(withSideEdits(file), isScript ? 'javascript' : 'yaml', uri));
  const buffer = new SideBuffer(file, pane);
  drafts.set(id, buffer);
  pane.onEnd(() => {
    drafts.delete(id);
    open.delete(name);
    draftChanged();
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
  open.set(name, shown);
  return shown;
}

function SideFileView({ name, pane, buffer }: { name: string; pane: Pane; buffer: SideBuffer }): ReactElement {
  const compiled = useStudio((studio) => studio.compiled);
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
        ? declareFor(name, pane.model.getValue(), compiled)
        : quietly(markTest(name, pane));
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
  }, [name, pane, compiled]);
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
