import type { ObjectType } from '../objects/kit/object-type.ts';
import type { CommonProps } from '../objects/kit/property-values.ts';
import type { Box, Point } from '../paint/geometry.ts';
import type { Cells } from '../project/columns.ts';
import type { RowId } from '../project/document.ts';
import type { VariableRef } from '../values/operand.ts';
import type { FilledRow } from './arguments.ts';

/** One object after expansion and inheritance. A page is one too, and holds its objects. */
export interface SceneNode {
  /** Such as `pump[2]/start`. For the root of a page or definition, its name. */
  readonly address: string;
  readonly type: ObjectType;
  /** The type's name, also for one that we do not know. */
  readonly typeName: string;
  /** The row that puts it here. For an instance that is the `#Group` row, though `cells` are the definition's. */
  readonly rowId: RowId;
  /** After substitution and inheritance. */
  readonly cells: Cells;
  /** The row that has these cells, and where each came from. */
  readonly entry: FilledRow;
  readonly props: CommonProps;
  /** Within its container. */
  readonly box: Box;
  /** The parts of the box that follow a variable. */
  readonly moving: Readonly<Partial<Record<keyof Box, VariableRef>>> | undefined;
  /** Every variable that its own row uses. */
  readonly variables: readonly VariableRef[];
  /** Its own row, or a sheet that it reads, has an error. */
  readonly faulty: boolean;
  /** One for each row of its page or definition. */
  readonly children: readonly SceneNode[];
  /** Of a page: the instance that lies under its objects. */
  readonly template?: SceneNode | undefined;
  /** Of an instance: the definitions that `Open=` can show with its arguments. */
  readonly faceplates?: readonly SceneNode[] | undefined;
  /** Of a scroll list: its `$Scrollist` row, without the objects. */
  readonly definition?: SceneNode | undefined;
  /** In a faceplate, whose addresses are the same for every instance: the `labelOf` that instance. */
  readonly owner?: string | undefined;
  /** In a stretched group: what the values of `moving` are multiplied by. */
  readonly scale?: Point | undefined;
}

/** What is painted inside it. */
export function drawnIn({ template, children }: SceneNode): readonly SceneNode[] {
  return template ? [template, ...children] : children;
}

/** All that it brings along, drawn or not. */
export function heldBy(node: SceneNode): readonly SceneNode[] {
  return node.faceplates ? [...node.children, ...node.faceplates] : drawnIn(node);
}

/** Everything below it, each holder before what it holds. */
export function allBelow(node: SceneNode): SceneNode[] {
  const all: SceneNode[] = [];
  const add = (held: SceneNode): void => {
    all.push(held);
    heldBy(held).forEach(add);
  };
  heldBy(node).forEach(add);
  return all;
}

/** Tells it from every other object of its page, such as `valve[2] › face/open`. */
export function labelOf({ owner, address }: Pick<SceneNode, 'owner' | 'address'>): string {
  return owner === undefined ? address : `${owner} › ${address}`;
}

export interface Page {
  readonly name: string;
  /** Its box is the page's place on the screen. */
  readonly root: SceneNode;
  /** It does not cover the screen, so it opens above the current page. */
  readonly isWindow: boolean;
}
