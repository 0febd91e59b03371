import { sameItems } from '#shared/base/same-items.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { SideFile } from '#shared/host/side-file-api.ts';
import type { Project } from '#shared/project/document.ts';
import type { SideEdit } from '#shared/project/side-file.ts';
import { sideFileKind } from '#shared/project/side-file.ts';
import { withEdit } from '#shared/side-files/edits.ts';
import type { SideText } from '#shared/side-files/mention.ts';
import { someOf } from '#shared/text/excerpt.ts';
import { callHost, HostError } from '../host/host.ts';
import { ask, notify } from '../host/messages.ts';
import { readFolderAgain } from './images.ts';
import type { Session } from './session.ts';
import { definePart, defineStore } from './session.ts';
import { onEdit } from './transactions.ts';

// Scripts and screen tests follow the project's edits and its undo, and are saved with it.

type Tools = typeof import('#shared/side-files/index.ts');

interface SideTexts {
  /** Loaded with the first file. */
  readonly tools?: Tools;
  readonly onDisk: readonly SideFile[];
  /** What waits for the project's save, one for each file. */
  readonly edits: readonly SideEdit[];
  /** The folder's scripts and this project's tests, with those edits. */
  readonly files: readonly SideText[];
}

const EMPTY = { onDisk: [], edits: [], files: [] };

export const useSideTexts = defineStore<SideTexts>(() => EMPTY);

/** A file's text as the project now has it. */
export function withSideEdits(session: Session, { name, text }: SideText): string {
  const edit = useSideTexts
    .of(session)
    .getState()
    .edits.find((one) => one.name === name);
  return edit ? withEdit(text, edit) : text;
}

/** The scripts that the project runs, and its tests. */
export function ownSideTexts(
  session: Session,
  compiled: CompiledProject,
  { tools, files } = useSideTexts.of(session).getState(),
): SideText[] {
  return tools
    ? [...tools.ownScripts(compiled, files), ...files.filter(({ name }) => sideFileKind(name) === 'test')]
    : [];
}

function show(session: Session, onDisk: readonly SideFile[], edits: readonly SideEdit[]): void {
  const old = useSideTexts.of(session).getState();
  const { file: project } = session.state;
  const files = onDisk.flatMap(({ name, text: stored }) => {
    const edit = edits.find((one) => one.name === name);
    const file = { name, text: edit ? withEdit(stored, edit) : stored };
    const same = old.files.find((one) => one.name === name && one.text === file.text);
    return same ?? (sideFileKind(name) === 'script' || old.tools?.testsProject(file, project) ? file : []);
  });
  useSideTexts.of(session).setState({ onDisk, edits, files: sameItems(files, old.files) ? old.files : files });
  if (edits !== old.edits && project.handle !== undefined)
    callHost('setSideEdits', { handle: project.handle, edits }).then(
      () => readFolderAgain(session),
      () => undefined,
    );
}

function applySideEdits(session: Session, changes: readonly SideEdit[]): void {
  const { onDisk, edits } = useSideTexts.of(session).getState();
  const next = new Map(edits.map((edit) => [edit.name, edit]));
  for (const change of changes) {
    const { name } = change;
    const from = onDisk.find((file) => file.name === name)?.text ?? change.from;
    const to = withEdit(withEdit(from, next.get(name) ?? { from, to: from }), change);
    if (to === from) next.delete(name);
    else next.set(name, { name, from, to });
  }
  if (changes.length > 0) show(session, onDisk, [...next.values()]);
}

/** `followed` is the file's text with what still waits for the project's save. */
export function noteWritten(session: Session, file: SideFile, followed = file.text): void {
  const { onDisk, edits } = useSideTexts.of(session).getState();
  const others = onDisk.filter(({ name }) => name !== file.name);
  const own = followed === file.text ? [] : [{ name: file.name, from: file.text, to: followed }];
  const waiting = [...edits.filter(({ name }) => name !== file.name), ...own];
  followingOf(session).reads++;
  show(
    session,
    [...others, file].sort((a, b) => a.name.localeCompare(b.name)),
    waiting.length + edits.length === 0 ? edits : waiting,
  );
}

interface Following {
  reads: number;
  applied: readonly SideEdit[];
}

const followingOf = definePart((): Following => ({ reads: 0, applied: [] }));

export async function readSideTexts(session: Session): Promise<void> {
  const [{ handle }, read] = [session.state.file, ++followingOf(session).reads];
  const found = handle === undefined ? undefined : await callHost('readSideFiles', { handle }).catch(() => undefined);
  if (found?.files.length) useSideTexts.of(session).setState({ tools: await import('#shared/side-files/index.ts') });
  if (found && read === followingOf(session).reads && !session.isDisposed)
    show(session, found.files, useSideTexts.of(session).getState().edits);
}

/** The project was saved beside the file that it came from, whose tests stay as they are and whose scripts it shares. */
export async function spareOriginal(session: Session, original: string): Promise<void> {
  const { onDisk, edits } = useSideTexts.of(session).getState();
  const scripts = edits.filter(({ name }) => sideFileKind(name) === 'script');
  const answer =
    scripts.length > 0 &&
    (await ask({
      title: 'Change the scripts for this copy?',
      message: `${original} uses them too, and would no longer fit them. If they stay, Problems lists what this copy lacks.`,
      details: scripts.map(({ name }) => name),
      cancelLabel: 'Leave them',
      choices: [{ id: 'change', label: 'Change them', danger: true }],
    }));
  if (edits.length > 0) show(session, onDisk, answer === 'change' ? scripts : []);
}

/** After the project's own save. Resolves to what could not be written, which goes on waiting. */
export async function saveSideEdits(session: Session): Promise<string[]> {
  const { handle = '' } = session.state.file;
  const faults: string[] = [];
  for (const { name } of useSideTexts.of(session).getState().edits) {
    try {
      const { file } = await callHost('readSideFile', { handle, name });
      if (!file) continue;
      const text = withSideEdits(session, file);
      const result = await callHost('writeSideFile', { handle, name, text, stamp: file.stamp });
      // An edit or undo that came during the write waits for the next save.
      if (result.outcome === 'saved')
        noteWritten(session, { name, text, stamp: result.stamp }, withSideEdits(session, file));
      else faults.push(`${name} has just been changed by another program.`);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      faults.push(error.message);
    }
  }
  return faults;
}

/** For each version of the project, the edits that have led to it. Undo and redo go by the difference. */
const logs = new WeakMap<Project, readonly SideEdit[]>();

export function followSideTexts(session: Session): void {
  const following = followingOf(session);
  onEdit(session).add(({ before, after, edit }) => {
    const { tools } = useSideTexts.of(session).getState();
    const files = edit.renamed || tools?.mayMoveObjects(before, after) ? ownSideTexts(session, before) : [];
    const consequent = files.length === 0 ? [] : (tools?.followingEdits(before, after, edit.renamed, files) ?? []);
    const changes = [...(edit.sideEdits ?? consequent)];
    logs.set(before.project, following.applied);
    logs.set(after.project, changes.length > 0 ? [...following.applied, ...changes] : following.applied);
    if (consequent.length > 0)
      notify('info', `${someOf(consequent.map(({ name }) => name))} will follow this when you save.`);
  });
  session.subscribe(({ history, file, read, saved }, previous) => {
    if (file.path !== previous.file.path) void readSideTexts(session);
    if (read !== previous.read) {
      // The file's version has what was last saved; the one that is made from it has all of mine.
      const step = history.done[0];
      const mine = step?.after === read ? step.before : step?.after;
      logs.set(read, mine ? (logs.get(previous.saved) ?? following.applied) : following.applied);
      if (mine) logs.set(mine, following.applied);
    } else if (saved !== previous.saved && !logs.has(saved)) logs.set(saved, following.applied);
    const wanted = logs.get(history.project) ?? following.applied;
    if (wanted === following.applied) return;
    let shared = 0;
    while (shared < wanted.length && wanted[shared] === following.applied[shared]) shared++;
    const undone = following.applied
      .slice(shared)
      .toReversed()
      .map(({ name, from, to }) => ({ name, from: to, to: from }));
    following.applied = wanted;
    applySideEdits(session, [...undone, ...wanted.slice(shared)]);
  });
  window.addEventListener('focus', () => readSideTexts(session), { signal: session.signal });
  void readSideTexts(session);
}

/** Work that comes back after a crash. Undoing its step takes these back too. */
export function restoreSideEdits(session: Session, edits: readonly SideEdit[]): void {
  const following = followingOf(session);
  const { project, done } = session.state.history;
  const before = done.at(-1)?.before;
  if (before) logs.set(before, following.applied);
  following.applied = [...following.applied, ...edits];
  logs.set(project, following.applied);
  applySideEdits(session, edits);
}
