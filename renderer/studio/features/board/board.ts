import { type BegunProject, pagesAhead } from '#shared/compile/begun-project.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { sceneOf, stepsOf } from '#shared/compile/container-scene.ts';
import { agreeOn, type Facts, factsSoFar } from '#shared/compile/facts.ts';
import { MAX_PIXELS } from '#shared/compile/placement.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import type { Container } from '#shared/compile/structure.ts';
import { type Form, formWithin, seenBox } from '#shared/edit/drawing/forms.ts';
import type { Color } from '#shared/paint/color.ts';
import { atOrigin, type Box, boundsOf } from '#shared/paint/geometry.ts';
import { isVisible } from '#shared/paint/painter.ts';
import type { RowId } from '#shared/project/document.ts';
import type { Shown, TextFiles } from '#shared/runtime/stage/appearance.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { SCREEN_COLOR } from '#shared/runtime/stage/paint-shown.ts';
import { clamp } from '#shared/text/numbers.ts';
import { useImages } from '../../core/project/images.ts';
import type { Session } from '../../core/project/session.ts';
import { definePart } from '../../core/project/session.ts';
import { activeContainer, type StudioState } from '../../core/project/studio-state.ts';
import { BOX_PARTS } from './boxes.ts';
import { type Surroundings, surroundingsOf } from './surroundings.ts';

/** The page or definition that is being edited, as the canvas and the outline see it. */
export interface Board {
  readonly id: RowId;
  readonly container: Container;
  readonly root: Shown;
  /** The container's own box, at 0,0. */
  readonly frame: Box;
  /** What shows through a transparent background. */
  readonly ground: Color;
  /** From the bottom to the top. */
  readonly objects: readonly Shown[];
  /** What a page has under its objects. It is edited in its own definition. */
  readonly template?: Shown | undefined;
  /** What lies around a definition that is edited in place. */
  readonly surroundings?: Surroundings | undefined;
}

/** New bounds for what is seen of objects. */
export type Boxes = ReadonlyMap<Shown, Box>;

interface Made {
  readonly compiled: CompiledProject;
  readonly textFiles: TextFiles | undefined;
  readonly lenses: StudioState['lenses'];
  readonly entered: StudioState['entered'];
  readonly board: Board;
  /** What it was drawn by, and the scenes that were drawn. */
  facts: Facts;
  readonly scenes: readonly SceneNode[];
}

const cacheOf = definePart((): { latest?: Made } => ({}));

/** The same value until the document, a text file or the active container changes, so it serves as a store selector. */
export function boardOf(session: Session): Board | undefined {
  const state = session.state;
  const { compiled, containerId, lenses, entered } = state;
  const { textFiles } = useImages.of(session).getState();
  const { latest } = cacheOf(session);
  if (
    latest?.compiled === compiled &&
    latest.textFiles === textFiles &&
    latest.lenses === lenses &&
    latest.entered === entered &&
    latest.board.id === containerId &&
    stillHolds(latest)
  )
    return latest.board;
  const container = activeContainer(state);
  if (!container) return undefined;
  const facts = factsSoFar(compiled);
  const show = (shown: Container, through?: readonly RowId[]): Shown =>
    designView(sceneOf(compiled, shown, through), facts, '', textFiles);
  const lensed = (plain: Shown): Shown => Object.values(lenses).reduce((shown, lens) => lens(shown, state), plain);
  const root = lensed(show(container, entered));
  const outermost = stepsOf(compiled, entered)[0]?.holder;
  const around = outermost && show(outermost);
  const surroundings = around && surroundingsOf(around, lensed(around), entered);
  const paper = (outermost ?? container).kind === 'page' ? SCREEN_COLOR : startPageColor(compiled);
  const ground = surroundings?.ground ?? paper;
  const template = root.node.template && root.children[0];
  const board = {
    id: container.head.row.id,
    container,
    root,
    frame: atOrigin(root.box),
    ground,
    objects: template ? root.children.slice(1) : root.children,
    template,
    surroundings,
  };
  const scenes = [sceneOf(compiled, container, entered), ...(around ? [around.node] : [])];
  cacheOf(session).latest = { compiled, textFiles, lenses, entered, board, facts, scenes };
  return board;
}

/** A board that was drawn before the other pages were compiled stays, unless they have shown it to be wrong. */
function stillHolds(made: Made): boolean {
  const { compiled, facts, scenes, board } = made;
  if (facts === compiled || !compiled.compilation.isDone) return true;
  const holds =
    sceneOf(compiled, board.container, made.entered) === scenes[0] &&
    scenes.every((scene) => agreeOn(scene, facts, compiled));
  if (holds) made.facts = compiled;
  return holds;
}

/** The colour that a project's groups were most likely designed to stand on. */
export function startPageColor(compiled: BegunProject): Color {
  const root = pagesAhead(compiled).pages[0]?.root;
  const color = root && designView({ ...root, children: [], template: undefined }, factsSoFar(compiled)).look.backcolor;
  return isVisible(color) ? color : SCREEN_COLOR;
}

export function idOf(object: Shown): RowId {
  return object.node.rowId;
}

const placesByBoard = new WeakMap<Board, ReadonlyMap<RowId, number>>();

/** From the bottom to the top, whatever the order of the ids. */
export function objectsIn(board: Board | undefined, ids: readonly RowId[]): Shown[] {
  if (!board || ids.length === 0) return [];
  const places = placesByBoard.get(board) ?? new Map(board.objects.map((object, place) => [idOf(object), place]));
  placesByBoard.set(board, places);
  const wanted = [...new Set(ids)].map((id) => places.get(id) ?? -1).sort((a, b) => a - b);
  return wanted.map((place) => board.objects[place]).filter((object) => object !== undefined);
}

export function selectedObjects(session: Session): Shown[] {
  return objectsIn(boardOf(session), session.state.selection);
}

export function extentOf(objects: readonly Shown[]): Box | undefined {
  return boundsOf(objects.map(seenBox));
}

/** As near to the wanted box as the object can go: what follows a variable stays, and the rest keeps in range. */
export function reachableBox({ node, box }: Shown, wanted: Box): Box {
  const reached = { ...box };
  for (const part of BOX_PARTS) if (!node.moving?.[part]) reached[part] = clamp(wanted[part], -MAX_PIXELS, MAX_PIXELS);
  return reached;
}

export function formAt(object: Shown, bounds: Box): Form {
  const form = formWithin(object, bounds);
  return { ...form, box: reachableBox(object, form.box) };
}
