import { spaceIn } from '../../checks/bounds.ts';
import { fittingSize } from '../../checks/text-fit.ts';
import { pixelsOf } from '../../compile/placement.ts';
import type { SceneNode } from '../../compile/scene.ts';
import { constantOf } from '../../objects/kit/check-ends.ts';
import { type Box, middleOf, type Size, translate } from '../../paint/geometry.ts';
import { designView } from '../../runtime/stage/design-view.ts';
import { clamp } from '../../text/numbers.ts';
import { setBoxes } from '../core/objects.ts';
import { formWithin, seenBox, setForms } from '../drawing/forms.ts';
import type { Fix, Fixer } from './fix.ts';

function reshape(label: string, { rowId, box }: SceneNode, to: Box): Fix {
  return { label, apply: (project) => setBoxes(project, [{ id: rowId, from: box, to }]) };
}

/** The nearest box within the room. What follows a variable keeps its cell. */
function inside({ moving }: SceneNode, box: Box, space: Size): Box {
  const width = moving?.width ? box.width : Math.min(box.width, space.width);
  const height = moving?.height ? box.height : Math.min(box.height, space.height);
  return {
    x: moving?.x ? box.x : clamp(box.x, 0, Math.max(0, space.width - width)),
    y: moving?.y ? box.y : clamp(box.y, 0, Math.max(0, space.height - height)),
    width,
    height,
  };
}

/** In a stretched instance, its box is not what its cells say. */
function isStretched({ box, cells }: SceneNode): boolean {
  const written = [cells.X, cells.Y, cells.DX, cells.DY].map(pixelsOf);
  return [box.x, box.y, box.width, box.height].some((side, at) => side !== (written[at] ?? side));
}

export const moveInside: Fixer = ({ problem, compiled }) => {
  const { node, parent } = problem.subject ?? {};
  if (!node || !parent || isStretched(node)) return undefined;
  const shown = node.props.points || node.props.rotate ? designView(node, compiled) : undefined;
  const from = shown ? seenBox(shown) : node.box;
  const to = inside(node, from, spaceIn(parent, compiled.scope));
  const verb = to.width < from.width || to.height < from.height ? 'Fit' : 'Move';
  const label = `${verb} it into the ${parent.type.name.toLowerCase()}`;
  if (!shown) return reshape(label, node, to);
  return { label, apply: (project) => setForms(project, new Map([[shown, formWithin(shown, to)]])) };
};

export const restoreSize: Fixer = ({ problem, compiled }) => {
  const node = problem.subject?.node;
  if (!node) return undefined;
  const { width, height } = spaceIn(node, compiled.scope);
  const size = { width: Math.max(width, node.box.width), height: Math.max(height, node.box.height) };
  return reshape('Give it the size of its definition', node, { ...node.box, ...size });
};

export const enlargeToFit: Fixer = ({ problem, compiled }) => {
  const { node, parent } = problem.subject ?? {};
  if (!node || !parent || isStretched(node)) return undefined;
  const space = spaceIn(parent, compiled.scope);
  const { rotate } = node.props;
  const isUpright = rotate && Math.abs(constantOf(rotate) ?? 0) % 180 === 90;
  const size = fittingSize(node, compiled, isUpright ? { width: space.height, height: space.width } : space);
  if (!size) return undefined;
  const what =
    size.height === node.box.height ? `Widen to ${size.width} px` : `Enlarge to ${size.width} × ${size.height}`;
  const where = parent.rowId === parent.entry.row.id ? '' : ` in $Group=${parent.entry.name}`;
  const label = `${what}${where}`;
  if (!rotate) return reshape(label, node, inside(node, { ...node.box, ...size }, space));
  // It turns about its middle, so it grows about that, and then what is seen of it is kept inside.
  const { x, y } = middleOf(node.box);
  const box = { x: Math.round(x - size.width / 2), y: Math.round(y - size.height / 2), ...size };
  const seen = seenBox(designView({ ...node, box }, compiled));
  const kept = inside(node, seen, space);
  return reshape(label, node, translate(box, { x: kept.x - seen.x, y: kept.y - seen.y }));
};
