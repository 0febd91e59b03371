import { approximateWidth, estimatedWidth, type Font, lineHeight, MAX_FONT_SIZE } from '#shared/paint/font.ts';
import { type Box, middleOf, type Size } from '#shared/paint/geometry.ts';
import { mapped, matrixOf } from '#shared/paint/matrix.ts';
import { isImageName } from '#shared/paint/painter.ts';
import { clamp } from '#shared/text/numbers.ts';
import { colorCell, isFlat } from './paint.ts';
import { optionList, type Placed } from './rows.ts';
import type { Binding } from './scripts/bindings.ts';
import { stateCells } from './shapes.ts';
import type { Element } from './svg/element.ts';
import { boxUnder } from './svg/matrix.ts';
import { ADDRESS, type Conversion, isOpen, listItem, type Placeholders, piecewise, WORDS } from './svg/placeholders.ts';

const TEXT_MARGIN = 4;
const ANCHORS: Readonly<Record<string, readonly [share: number, position: string]>> = {
  middle: [0.5, 'Center'],
  end: [1, 'Right'],
};
export const LABEL: Conversion = {
  ...WORDS,
  id: 'caption',
  convert: (text) => WORDS.convert(text) + (isImageName(text) ? '\u200b' : ''),
};
/** The text around a value, where `%` starts the conversion. */
const AROUND_VALUE = piecewise('format', (text) => WORDS.convert(text).replaceAll('%', '%%'));
/** Room for a number, and for a value or a script's text of which nothing is known. */
const [SOME_NUMBER, SOME_TEXT] = ['0'.repeat(7), '0'.repeat(16)];

/** A `tspan` that moves down starts a line. */
function linesOf(element: Element): string[] {
  const lines = [''];
  const isKept = element.inherited('xml:space') === 'preserve';
  let y = element.number('y');
  const read = ({ node, children }: Element): void => {
    for (const piece of node.content) {
      const span = typeof piece === 'string' ? undefined : children.shift();
      if (typeof piece === 'string') lines.push(lines.pop() + piece);
      if (span?.node.name !== 'tspan') continue;
      const next = span.number('y', y) + span.number('dy');
      if (next !== y && lines.join('').trim() !== '') lines.push('');
      y = next;
      read(span);
    }
  };
  read(element);
  return lines.map((line) =>
    isKept && lines.length === 1 ? line.replace(/\s/g, ' ') : line.replace(/[ \t\r\n]+/g, ' ').trim(),
  );
}

/** A text that starts with a `tspan` has that one's look. */
function styledPart(text: Element): Element {
  const startsWithSpan =
    typeof text.node.content.find((piece) => typeof piece !== 'string' || piece.trim()) === 'object';
  return (startsWithSpan && text.children.find(({ node }) => node.name === 'tspan')) || text;
}

function anchorOf(text: Element): Box {
  const element = styledPart(text);
  const start = (name: string): number =>
    element.number(name, text.number(name)) + element.number(`d${name}`, text.number(`d${name}`));
  return boxUnder(text.matrix, { x: start('x'), y: start('y'), width: 0, height: 0 });
}

/** Whether a label shows it as the display does. */
export function isPlainLabel(text: Element): boolean {
  const [a, b, c, d] = text.matrix;
  const isReadable = a * d - b * c > 0 && Math.abs(a * c + b * d) < 1e-3;
  const followsPath = text.children.some(({ node }) => node.name === 'textPath');
  return isReadable && !followsPath && isFlat(styledPart(text), 'fill') && styledPart(text).isPlainAt(anchorOf(text));
}

export interface LabelContext {
  readonly placeholders: Placeholders;
  /** Of the display. */
  readonly size: Size;
  /** A script may give it any text. */
  readonly isScripted: boolean;
  fontNamed(font: Font): string;
}

/** A `#Signal` for a text or a text for each state, and a `#Variable` for a value. */
export function labelOf(text: Element, binding: Binding, context: LabelContext): Placed {
  const [element, anchor, { placeholders, size }, { format }] = [styledPart(text), anchorOf(text), context, binding];
  const [a, b, c, d] = text.matrix;
  const said = (name: string): string => text.drawing.closed(element.inherited(name) ?? '');
  const zoom = Math.min(Math.hypot(a, b), Math.hypot(c, d));
  const font = {
    family: said('font-family').split(',')[0]?.replace(/['"]/g, '').trim() || 'Arial',
    size: clamp(Math.round(element.inheritedNumber('font-size', 16) * zoom), 1, MAX_FONT_SIZE),
    bold: /bold|[6-9]00/.test(said('font-weight')),
    italic: /italic|oblique/.test(said('font-style')),
  };
  const drawn = text.drawing.open(linesOf(text).join('\n'));
  const texts = binding.states.map((state) => (typeof state.text === 'string' ? state.text : drawn));
  const sample = format && format.before + (format.conversion === '%s' ? SOME_TEXT : SOME_NUMBER) + format.after;
  const widthOf = (words: string): number =>
    Math.max(
      ...text.drawing
        .closed(words)
        .split('\n')
        .map((line) => Math.max(estimatedWidth(line, font), approximateWidth(line, font) * 1.15)),
    );
  const [share, position] = ANCHORS[said('text-anchor')] ?? [0, 'Left'];
  const free =
    Math.min(share > 0 ? anchor.x / share : Infinity, share < 1 ? (size.width - anchor.x) / (1 - share) : Infinity) -
    2 * TEXT_MARGIN;
  // An argument can be of any length.
  const wanted = texts.some(isOpen) ? free : widthOf(sample ?? (context.isScripted ? SOME_TEXT : ''));
  const width = 2 * Math.ceil(Math.max(Math.min(wanted, free), ...texts.map(widthOf)) / 2);
  const step = lineHeight(font);
  const middle = /middle|central/.test(said('dominant-baseline')) ? anchor.y : anchor.y - font.size * 0.35;
  const upright = {
    x: anchor.x - TEXT_MARGIN - width * share,
    y: middle - step / 2 - 2,
    width: width + 2 * TEXT_MARGIN,
    height: Math.max(...texts.map((words) => words.split('\n').length)) * step + 4,
  };
  const degrees = format || a * d - b * c < 0 ? 0 : Math.round((Math.atan2(b, a) * 180) / Math.PI);
  const centre = mapped(matrixOf({ degrees, flip: undefined }, anchor), middleOf(upright));
  const turned = { ...upright, x: centre.x - upright.width / 2, y: centre.y - upright.height / 2 };

  const around = (words: string): string => placeholders.cell('Text', [words], AROUND_VALUE);
  const captions = (new Set(texts).size > 1 ? texts : texts.slice(0, 1)).map(
    (words) => (): string => placeholders.cell('Text', [words], LABEL),
  );
  const cells = {
    Text: format
      ? around(format.before) + format.conversion + around(format.after)
      : captions.map((caption) => (binding.variable ? listItem(caption(), LABEL) : caption())).join(','),
    Font: context.fontNamed(font),
    Color: binding.colorVariable
      ? placeholders.cell('Color', [binding.colorVariable], ADDRESS)
      : colorCell(element, 'fill', 'Color', binding, placeholders),
    Backcolor: 'transparent',
    ...stateCells(binding, placeholders),
    Option: optionList(`Pos=${position}`, degrees !== 0 && `Rotate=${degrees}`),
  };
  return { type: format ? 'Variable' : 'Signal', box: degrees === 0 ? upright : turned, cells };
}
