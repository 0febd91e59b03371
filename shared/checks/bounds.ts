import * as messages from '../base/messages.ts';
import type { CompiledProject } from '../compile/compile.ts';
import { pixelsOf } from '../compile/placement.ts';
import type { SceneNode } from '../compile/scene.ts';
import type { Scope } from '../compile/scope.ts';
import { FACEPLATE_TYPE } from '../objects/registry.ts';
import type { Box, Size } from '../paint/geometry.ts';
import type { Column } from '../project/columns.ts';
import { designView } from '../runtime/stage/design-view.ts';
import { boundsOfShown } from '../runtime/stage/paint-shown.ts';
import type { Spot, Visit } from './visit.ts';

const AXES = [
  { start: 'x', length: 'width', column: 'X', sizeColumn: 'DX', edges: ['left', 'right'] },
  { start: 'y', length: 'height', column: 'Y', sizeColumn: 'DY', edges: ['top', 'bottom'] },
] as const;

/** The size in which the objects of a page or an instance are laid out. An instance may show less or more of it. */
export function spaceIn(parent: SceneNode, { groups }: Scope): Size {
  if (parent.definition) {
    // Unless its size is fixed, a list scrolls as far as its objects reach.
    const { extent = parent.box } = parent.props;
    return { width: Math.max(extent.width, parent.box.width), height: Math.max(extent.height, parent.box.height) };
  }
  const definition = parent.props.stretches ? undefined : groups.named(parent.entry.name);
  return definition?.head.row.id === parent.entry.row.id ? groups.sizeOf(definition) : parent.box;
}

/** An empty cell is the way to say "to the edge of the screen". A 0 is read so too, but is more likely a slip. */
function checkPageSize(visit: Visit): void {
  const { box, cells, entry } = visit.node;
  const flat = AXES.find(({ sizeColumn }) => (pixelsOf(cells[sizeColumn]) ?? 1) <= 0);
  if (!flat || !visit.compiled.pages.some(({ root }) => root === visit.node)) return;
  const message = messages.pageWithoutSize({
    entry: entry.name,
    length: flat.length,
    cell: cells[flat.sizeColumn],
    box: box[flat.length],
  });
  visit.warn(message, visit.spot(flat.sizeColumn));
}

/** Objects that are cut off by their page or group. What a variable moves or sizes can be anywhere. */
export function checkBounds(visit: Visit): void {
  const { node, enclosing, compiled } = visit;
  const parent = enclosing.at(-1);
  if (!parent) checkPageSize(visit);
  // A #Password is never shown.
  if (!parent || node.type.passwordRules || node.type.isUnseen) return;
  if (node.type === FACEPLATE_TYPE) {
    const { width, height } = compiled.screen;
    if (node.box.width > width || node.box.height > height)
      visit.warn(messages.faceplateTooLarge({ name: node.address, width, height }), {
        at: visit.spot(node.box.width > width ? 'DX' : 'DY').at,
      });
    return;
  }
  const box = node.props.points || node.props.rotate ? seenBox(node, compiled) : node.box;
  if (!box) return;
  const { sheet, layout } = compiled.scope.structure;
  const cellOf = ({ rowId }: SceneNode, column: Column): Spot => ({
    at: { sheetId: sheet.id, rowId, column: Math.max(0, layout.columns[column]) },
  });
  const space =
    !parent.definition && (enclosing.length === 1 || enclosing.slice(1).some(({ props }) => props.stretches))
      ? parent.box
      : spaceIn(parent, compiled.scope);
  for (const { start, length, column, sizeColumn, edges } of AXES) {
    if (node.moving?.[start]) continue;
    const from = box[start];
    const to = from + (node.moving?.[length] ? 0 : box[length]);
    const beyond = from < 0 ? -from : to - space[length];
    // A larger instance shows what its definition cuts off.
    if (from < 0 || (beyond > 0 && (parent.moving?.[length] || to > parent.box[length]))) {
      const holder = `${parent.type.name.toLowerCase()} ${parent.entry.name}`;
      const name = node.address.slice(node.address.lastIndexOf('/') + 1);
      const isGone = (to <= 0 && from < to) || from >= space[length];
      const message = isGone
        ? messages.outsideContainer({ name, holder, width: space.width, height: space.height })
        : messages.overEdge({ name, beyond, edge: edges[from < 0 ? 0 : 1], holder });
      visit.warn(message, cellOf(node, column), { node, parent });
      return;
    }
    if (!parent.definition && beyond <= 0 && from > 0 && from >= parent.box[length] && !parent.moving?.[length]) {
      const message = messages.clippedInstance({ name: parent.entry.name });
      visit.warn(message, cellOf(parent, sizeColumn), { node: parent });
      return;
    }
  }
}

/** Nothing for what a variable turns. */
function seenBox(node: SceneNode, compiled: CompiledProject): Box | undefined {
  if (node.props.rotate && 'variable' in node.props.rotate) return undefined;
  const { x, y, width, height } = boundsOfShown(designView(node, compiled));
  return { x: Math.round(x), y: Math.round(y), width: Math.floor(width), height: Math.floor(height) };
}
