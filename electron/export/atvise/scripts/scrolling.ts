import type { Box } from '#shared/paint/geometry.ts';
import type { Lose } from '../base/losses.ts';
import { type Code, gfx, js, lines } from './code.ts';
import { rectOf } from './markup.ts';
import type { Subject } from './subject.ts';

const KEY_WIDTH = 16;
/** Some of what was shown stays in sight. */
const PAGE_SHARE = 0.8;

function keyAt(id: string, box: Box, direction: 1 | -1): string[] {
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const points = `${x - 5},${y - 3 * direction} ${x + 5},${y - 3 * direction} ${x},${y + 4 * direction}`;
  return [
    rectOf(box, `id="${id}" fill="#dde1e5" stroke="#7d868f"`),
    `<polygon points="${points}" fill="#1f262d" pointer-events="none"/>`,
  ];
}

/** For a list that is too long for its box: what stands around its objects, so that two keys move them. */
export function scrollingOf(
  { node, id, name }: Subject,
  lose: Lose,
): { before: string[]; after: string[]; code: Code } {
  const { box, props } = node;
  const { width = 0, height = 0 } = props.extent ?? {};
  if (width > box.width) lose('setting', 'it does not scroll sideways');
  if (props.extent && props.value) lose('setting', 'its position no longer follows a variable');
  if (height <= box.height) return { before: [], after: [], code: [] };
  const [rows, up, down, position] = [`${id}__rows`, `${id}__up`, `${id}__down`, `${name}_position`];
  const key = { x: box.width - KEY_WIDTH, y: 0, width: KEY_WIDTH, height: box.height / 2 };
  const step = Math.round(box.height * PAGE_SHARE);
  const onClick = (own: string, next: string): Code =>
    lines(
      js`webMI.addEvent("${own}", "click", function () {`,
      js`${position} = ${next};`,
      gfx('setMoveY', rows, `-${position}`),
      js`});`,
    );
  return {
    before: [`<g id="${rows}">`],
    after: ['</g>', ...keyAt(up, key, -1), ...keyAt(down, { ...key, y: key.height }, 1)],
    code: lines(
      js`var ${position} = 0;`,
      onClick(up, `Math.max(${position} - ${step}, 0)`),
      onClick(down, `Math.min(${position} + ${step}, ${height - box.height})`),
    ),
  };
}
