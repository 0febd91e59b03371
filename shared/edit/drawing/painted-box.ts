import type { CompiledProject } from '../../compile/compile.ts';
import type { SceneNode } from '../../compile/scene.ts';
import { type Box, middleOf } from '../../paint/geometry.ts';
import { designView } from '../../runtime/stage/design-view.ts';
import { reachOf } from '../../runtime/stage/paint-shown.ts';

/** All that it can paint, in whole pixels. Points, a turn and a line's width take that beyond its box. */
export function paintedBox(node: SceneNode, compiled: CompiledProject): Box {
  const shown = designView(node, compiled);
  if (!shown.look.outline && !node.props.rotate) return node.box;
  let box = reachOf(shown, node.box);
  if (node.props.rotate && 'variable' in node.props.rotate) {
    const [{ x, y }, across] = [middleOf(box), Math.hypot(box.width, box.height)];
    box = { x: x - across / 2, y: y - across / 2, width: across, height: across };
  }
  const [x, y] = [Math.floor(box.x), Math.floor(box.y)];
  return { x, y, width: Math.ceil(box.x + box.width) - x, height: Math.ceil(box.y + box.height) - y };
}
