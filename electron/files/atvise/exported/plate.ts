import { ALIGNMENT_NAMES, paintCaption, parseAlignment } from '#shared/paint/caption.ts';
import type { Font } from '#shared/paint/font.ts';
import { borderWidth, parseBorder } from '#shared/paint/frame.ts';
import { atOrigin, inset, type Size } from '#shared/paint/geometry.ts';
import { SvgPainter } from '#shared/paint/svg-painter.ts';
import { giveUp } from '../scripts/values.ts';
import type { Element } from '../svg/element.ts';
import { insist } from './section.ts';

/** A framed box with a text or a bar in it, as an export draws one. */
export interface Plate {
  readonly size: Size;
  readonly background: Element | undefined;
  readonly texts: readonly Element[];
  /** The rectangle that a script resizes. */
  readonly bar: Element | undefined;
  readonly border: string;
  /** Of a border in the object's colour. */
  readonly line: Element | undefined;
  readonly font: Font;
  readonly alignment: string;
  readonly takesClicks: boolean;
  readonly hasMark: boolean;
}

export const idOf = (element: Element | undefined): string => element?.id ?? '';

export function textIn({ node, drawing }: Element): string {
  return drawing.open(node.content.map((piece) => (typeof piece === 'string' ? piece : giveUp())).join(''));
}

function borderOf(lines: readonly Element[]): string {
  const last = lines.at(-1);
  if (!last) return '';
  insist(last.own('stroke') && lines.length <= 3);
  if (lines.length > 1) return lines.length === 2 ? 'Signal' : 'Button';
  return last.own('stroke-opacity') === '0.141' ? 'Standard' : `R${last.number('stroke-width', 1)}`;
}

/** The one that puts the first line nearest to where it is. */
function alignmentOf(texts: readonly Element[], size: Size, border: string, font: Font): string {
  const shown = texts.filter((text) => textIn(text) !== '');
  const [first] = shown.length > 0 ? shown : texts;
  const frame = parseBorder(border) ?? giveUp();
  const distanceOf = (name: string): number => {
    const painter = new SvgPainter(() => 'missing');
    const colors = { textColor: '#000000', backcolor: '#000000', lineColor: '#000000' };
    const text = shown.map(() => 'x').join('\n') || 'x';
    const plate = { ...colors, text, font, border: frame, alignment: parseAlignment(name) };
    paintCaption(painter, inset(atOrigin(size), borderWidth(frame)), plate);
    const [, x, y] = /x="([^"]*)" y="([^"]*)"/.exec(painter.markup()) ?? [];
    return Math.hypot(Number(x) - (first?.number('x') ?? 0), Number(y) - (first?.number('y') ?? 0));
  };
  const [nearest = ''] = ALIGNMENT_NAMES.toSorted((a, b) => distanceOf(a) - distanceOf(b));
  insist(distanceOf(nearest) <= 1);
  return nearest;
}

/** Gives up if the group holds anything else. `barId` names the rectangle that its script resizes. */
export function plateOf(group: Element, barId: string | undefined): Plate {
  const part = (name: string): Element | undefined =>
    group.children.find((one) => idOf(one) === `${idOf(group)}__${name}`);
  const [mark, doubt, veil, target] = ['bad', 'doubt', 'lock', 'target'].map(part);
  const drawn = group.children.filter((one) => ![mark, doubt, veil, target].includes(one));
  insist(drawn.every((one) => /^(rect|text)$/.test(one.node.name) && !one.own('visibility') && !one.own('transform')));
  const texts = drawn.filter(({ node }) => node.name === 'text');
  const bar = drawn.find((one) => idOf(one) === barId);
  const [first] = drawn;
  const isBackground = first?.node.name === 'rect' && first !== bar && first.number('x') === 0 && !first.own('stroke');
  const background = isBackground ? first : undefined;
  const lines = drawn.filter((one) => one !== background && one !== bar && !texts.includes(one));
  const whole = target ?? veil ?? background ?? (mark ?? doubt)?.children[0] ?? giveUp();
  insist(whole.node.name === 'rect');
  const { x, y, width, height } = whole.box();
  const size = { width: width + 2 * x, height: height + 2 * y };
  const [text] = texts;
  const font = {
    family:
      text
        ?.own('font-family')
        ?.replace(/^Arimo, /, '')
        .split(',')[0]
        ?.replace(/['"]/g, '') ?? 'Arial',
    size: text?.number('font-size') ?? 12,
    bold: text?.own('font-weight') === 'bold',
    italic: text?.own('font-style') === 'italic',
  };
  const border = borderOf(lines);
  return {
    size,
    background,
    texts,
    bar,
    border,
    line: border.startsWith('R') ? lines[0] : undefined,
    font,
    alignment: text ? alignmentOf(texts, size, border, font) : 'Center',
    takesClicks: target !== undefined,
    hasMark: (mark ?? doubt) !== undefined,
  };
}
