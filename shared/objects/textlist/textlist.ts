import { type Font, lineHeight } from '../../paint/font.ts';
import { borderWidth, paintBackground, paintBorder } from '../../paint/frame.ts';
import { atOrigin, type Box, inset } from '../../paint/geometry.ts';
import { NO_VALUE_TEXT, paintMissingImage } from '../../paint/marks.ts';
import { isTextFileName } from '../../paint/painter.ts';
import { clamp } from '../../text/numbers.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject, type Live, type Operation } from '../kit/object-type.ts';
import type { Localized, Property, ValuesOf } from '../kit/property.ts';
import { localized } from '../kit/property-kinds.ts';
import { BAR_WIDTH, paintScrollBar, scrollByDrag } from '../kit/scroll-bar.ts';
import { wrap } from '../kit/wrap.ts';

const PADDING = 6;

const source: Property<Localized<string>> = {
  label: 'File',
  column: 'Text',
  category: 'Look',
  help: "A .txt file in the project's folder. Any other text is shown as it is.",
  editor: { kind: 'text' },
  isSpoken: true,
  read: (text, context) =>
    localized(text, context, (own) => {
      if (isTextFileName(own) && !own.includes('T{')) context.image(own.trim());
      return own;
    }),
};

const properties = {
  source,
  font: common.font,
  color: common.color('Text colour', 'The colour of the text.'),
  backcolor: common.backcolor(),
  border: common.border,
  value: common.value('A text variable that names the file. While it is empty, the File above is shown.'),
  dataType: common.limits.dataType,
  statusMonitoring: common.limits.statusMonitoring,
  ...common.access,
  ...common.operable,
  ...common.lifecycle,
};

type Props = ValuesOf<typeof properties>;

/** The text as it lies in the box. Lengths are pixels. */
interface Layout {
  readonly text: string;
  readonly isMissing: boolean;
  readonly font: Font;
  readonly lines: readonly string[];
  readonly view: Box;
  readonly scroll: number;
  readonly maxScroll: number;
}

/** A long file is not wrapped again for each step of scrolling. */
const lastWrapped = new WeakMap<Props['source'], { text: string; font: Font; width: number; lines: string[] }>();

function contentOf(props: Props, live: Live): ReturnType<Live['textFile']> {
  if (props.value && live.value === undefined) return { text: NO_VALUE_TEXT };
  const text = (typeof live.value === 'string' && live.value.replace(/\r\n?/g, '\n')) || live.text(props.source);
  return isTextFileName(text) ? live.textFile(text.trim()) : { text };
}

function layoutOf(props: Props, live: Live): Layout {
  const content = contentOf(props, live);
  const text = typeof content === 'string' ? '' : content.text;
  const font = live.font(props.font);
  const view = inset(atOrigin(live.size), borderWidth(props.border ?? 'none'));
  const width = view.width - 2 * PADDING - BAR_WIDTH;
  const last = lastWrapped.get(props.source);
  const lines =
    last?.text === text && last.font === font && last.width === width ? last.lines : wrap(text, font, width);
  lastWrapped.set(props.source, { text, font, width, lines });
  const maxScroll = Math.max(0, lines.length * lineHeight(font) + 2 * PADDING - view.height);
  return {
    text,
    isMissing: content === 'missing',
    font,
    lines,
    view,
    maxScroll,
    scroll: clamp(live.scroll, 0, maxScroll),
  };
}

function keyed({ scroll, maxScroll, font, view }: Layout, key: string): number | undefined {
  const line = lineHeight(font);
  const page = Math.max(line, view.height - line);
  const steps: Record<string, number> = {
    ArrowDown: line,
    ArrowUp: -line,
    PageDown: page,
    PageUp: -page,
    End: maxScroll,
    Home: -maxScroll,
  };
  const step = steps[key];
  return step === undefined ? undefined : scroll + step;
}

export const textlist = defineObject({
  name: 'Textlist',
  help: 'Shows a text file, with a scroll bar when it is long.',
  template: {
    Text: 'Name a .txt file here, or type a text. Long lines wrap, and what does not fit is reached by dragging, with the wheel or with the arrow keys.',
    DX: '200',
    DY: '88',
    Font: 'Arial14.FNT',
    Color: 'black',
    Backcolor: 'white',
    Format: 'Border=Signal',
  },
  properties,
  valueNamesTextFile: true,
  role: () => 'document',
  show(props, live) {
    const frame = common.showFrame(props, live);
    const layout = layoutOf(props, live);
    return {
      ...frame,
      layout,
      text: layout.text,
      textColor: frame.lineColor,
      value: live.value,
      fill: layout.maxScroll > 0 ? layout.scroll / layout.maxScroll : undefined,
      unusable: layout.isMissing,
    };
  },
  paint(painter, size, look) {
    const { layout, textColor } = look;
    const { view, font, lines, scroll } = layout;
    paintBackground(painter, size, look);
    if (layout.isMissing) paintMissingImage(painter, view);
    painter.within(view, () => {
      const step = lineHeight(font);
      const first = Math.max(0, Math.floor((scroll - PADDING) / step));
      for (const [index, line] of lines.slice(first, first + Math.ceil(view.height / step) + 1).entries()) {
        painter.text(
          line,
          { x: PADDING, y: PADDING + (first + index + 0.5) * step - scroll },
          { font, color: textColor, align: 'left' },
        );
      }
    });
    paintScrollBar(painter, layout);
    paintBorder(painter, size, look);
  },
  input(props) {
    const move = (operation: Operation, target: (layout: Layout) => number | undefined): boolean => {
      const layout = layoutOf(props, operation.live);
      const position = target(layout);
      if (position !== undefined) operation.scrollTo(clamp(position, 0, layout.maxScroll));
      return position !== undefined;
    };
    return {
      drag: (operation, point) => move(operation, (layout) => scrollByDrag(layout, operation, point)),
      wheel: (operation, pixels) => move(operation, ({ scroll }) => scroll + pixels),
      key: (operation, key) => move(operation, (layout) => keyed(layout, key)),
    };
  },
});
