import type { Look } from '#shared/objects/kit/object-type.ts';
import { atOrigin, type Box } from '#shared/paint/geometry.ts';
import { paintMark, STATUS_MARK } from '#shared/paint/marks.ts';
import { escapeXml } from '#shared/paint/svg-painter.ts';
import { unescapeXml } from '../../../files/workbook/xml.ts';
import { linesOf } from '../base/drawing.ts';
import type { Subject } from './subject.ts';

// The SVG painter gives one line for each element, and these functions read and change such lines.

export const HIDDEN = ' visibility="hidden"';

export function attributeOf(line: string, name: string): string | undefined {
  return new RegExp(` ${name}="([^"]*)"`).exec(line)?.[1];
}

export function withAttribute(line: string, name: string, value: string | number): string {
  const text = ` ${name}="${typeof value === 'number' ? Number(value.toFixed(3)) : escapeXml(value)}"`;
  const old = new RegExp(` ${name}="[^"]*"`);
  return old.test(line) ? line.replace(old, () => text) : line.replace(/^<\w+/, (start) => start + text);
}

export function contentOf(line: string): string | undefined {
  return line.startsWith('<text') ? unescapeXml(/>([^<]*)</.exec(line)?.[1] ?? '') : undefined;
}

export function boxIn(line: string): Box {
  const [x = 0, y = 0, width = 0, height = 0] = ['x', 'y', 'width', 'height'].map((name) =>
    Number(attributeOf(line, name) ?? 0),
  );
  return { x, y, width, height };
}

export function rectOf({ x, y, width, height }: Box, more: string): string {
  const numbers = Object.entries({ height, width, y, x });
  return numbers.reduce((line, [name, number]) => withAttribute(line, name, number), `<rect ${more}/>`);
}

/** Where an object's marks stand, from its corner. */
export function badgeOf({ node }: Subject, { outline }: Look): Box {
  return outline?.badge ?? atOrigin(node.box);
}

/** The mark of a value that is not good. It shows until a script hides it. */
export function markAt(box: Box, id: string, subject: Subject): string[] {
  if (subject.node.props.statusMonitoring === false) return [];
  const shift = box.x || box.y ? ` transform="translate(${box.x} ${box.y})"` : '';
  const mark = linesOf(id, subject.images, (painter) => paintMark(painter, box, STATUS_MARK, true));
  return [`<g id="${id}"${shift} pointer-events="none">`, ...mark, '</g>'];
}
