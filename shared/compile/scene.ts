import type { ObjectType } from '../objects/kit/object-type.ts';
import type { CommonProps } from '../objects/kit/property-values.ts';
import type { Box } from '../paint/geometry.ts';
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
  readonly children: readonly SceneNode[];
}

export interface Page {
  readonly name: string;
  /** Its box is the page's place on the screen. */
  readonly root: SceneNode;
  /** It does not cover the screen, so it opens above the current page. */
  readonly isWindow: boolean;
}
