import { spaceIn } from '../../checks/bounds.ts';
import { fittingSize } from '../../checks/text-fit.ts';
import type { SceneNode } from '../../compile/scene.ts';
import type { Box, Size } from '../../paint/geometry.ts';
import { clamp } from '../../text/numbers.ts';
import { setBoxes } from '../core/objects.ts';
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

export const moveInside: Fixer = ({ problem, compiled }) => {
  const { node, parent } = problem.subject ?? {};
  if (!node || !parent) return undefined;
  const to = inside(node, node.box, spaceIn(parent, compiled.scope));
  const verb = to.width < node.box.width || to.height < node.box.height ? 'Fit' : 'Move';
  return reshape(`${verb} it into the ${parent.type.name.toLowerCase()}`, node, to);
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
  if (!node || !parent) return undefined;
  const space = spaceIn(parent, compiled.scope);
  const size = fittingSize(node, compiled, space);
  if (!size) return undefined;
  const what =
    size.height === node.box.height ? `Widen to ${size.width} px` : `Enlarge to ${size.width} × ${size.height}`;
  const where = parent.rowId === parent.entry.row.id ? '' : ` in $Group=${parent.entry.name}`;
  return reshape(`${what}${where}`, node, inside(node, { ...node.box, ...size }, space));
};
