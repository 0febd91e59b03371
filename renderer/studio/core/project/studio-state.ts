import type { BegunProject } from '#shared/compile/begun-project.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { containerOf, stepsOf } from '#shared/compile/container-scene.ts';
import { startPageOf } from '#shared/compile/screen.ts';
import type { Container } from '#shared/compile/structure.ts';
import type { Project, RowId } from '#shared/project/document.ts';
import { type History, startHistory } from '#shared/project/history.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';

/** Changes what the canvas draws and hits, never the document. */
export type Lens = (root: Shown, state: ShownState) => Shown;

export type Mode = 'design' | 'split' | 'run';

/** Where the user is working. It is not part of the document, but undo returns to it. */
export interface View {
  /** The page or definition on the canvas, by the id of its own row. */
  readonly containerId: RowId | undefined;
  /** Objects of that container. With none, the property grid shows the container itself. */
  readonly selection: readonly RowId[];
  /** While a definition is edited in place: the instances that lead to it, from the outermost in. */
  readonly entered?: readonly RowId[];
}

const NOT_IN_PLACE: readonly RowId[] = [];

export interface OpenFile {
  /** The host's name for it. A new project has none until it is saved. */
  readonly handle?: string | undefined;
  readonly path?: string | undefined;
  readonly name: string;
  /** The bundled example that it is a copy of. */
  readonly example?: string | undefined;
  /** Its type can only be read, so a save needs another name. */
  readonly needsNewName?: boolean | undefined;
  /** The document as it last passed to or from the host, so that a save can send only its edits. */
  readonly atHost?: { readonly project: Project; readonly revision: string };
}

export interface StudioState extends Required<View> {
  readonly file: OpenFile;
  /** The document as it was last read from its file: when it was opened, or reloaded since. */
  readonly read: Project;
  /** The document as it was last read or saved. */
  readonly saved: Project;
  /** `history.project` is the document now. */
  readonly history: History<View>;
  /** Of that document. In a large project, reading more than a page of it may first have to compile the rest. */
  readonly compiled: CompiledProject;
  /** The last version that was finished, which may be some edits behind. It is to be shown, never acted on. */
  readonly settled: CompiledProject;
  readonly mode: Mode;
  /** The canvas marks and lists the changes since the last save. */
  readonly showsChanges: boolean;
  /** The document that the editor area shows in place of the canvas. */
  readonly documentId: string | undefined;
  readonly lenses: Readonly<Record<string, Lens>>;
}

/** The state as components get it. They render at each edit, so they cannot read what waits for all pages. */
export interface ShownState extends Omit<StudioState, 'compiled'> {
  readonly compiled: BegunProject;
}

/** The choices that carry over from one project to the next. */
export type ViewChoices = Pick<StudioState, 'mode' | 'showsChanges'>;

export function stateFor(compiled: CompiledProject, file: OpenFile, choices: ViewChoices): StudioState {
  const { project } = compiled;
  return {
    ...choices,
    file,
    lenses: {},
    documentId: undefined,
    read: project,
    saved: project,
    history: startHistory(project),
    compiled,
    settled: compiled,
    ...validView(compiled, { containerId: undefined, selection: [] }),
  };
}

/** The view without what no longer exists. */
export function validView(
  compiled: CompiledProject,
  { containerId, selection, entered = NOT_IN_PLACE }: View,
): Required<View> {
  const { structure } = compiled.scope;
  const container =
    (containerId === undefined ? undefined : containerOf(compiled, containerId)) ??
    startPageOf(structure) ??
    structure.containers[0];
  const gone = new Set(selection);
  for (const { row } of container?.members ?? []) {
    if (gone.size === 0) break;
    gone.delete(row.id);
  }
  const kept = selection.filter((id) => !gone.has(id));
  return {
    containerId: container?.head.row.id,
    selection: kept.length === selection.length ? selection : kept,
    entered: container && stepsOf(compiled, entered).at(-1)?.definition === container ? entered : NOT_IN_PLACE,
  };
}

export function activeContainer({ compiled, containerId }: ShownState): Container | undefined {
  return containerId === undefined ? undefined : containerOf(compiled, containerId);
}

export function hasUnsavedWork({ history, saved }: ShownState): boolean {
  return history.project !== saved;
}
