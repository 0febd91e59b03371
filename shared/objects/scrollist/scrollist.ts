import * as messages from '../../base/messages.ts';
import { type Frame, paintBackground, paintBorder } from '../../paint/frame.ts';
import { inset, ORIGIN } from '../../paint/geometry.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject, type Live, type Look } from '../kit/object-type.ts';
import type { Property, ValuesOf } from '../kit/property.ts';
import { flagProperty, wholeNumberProperty } from '../kit/property-kinds.ts';
import { type Position, paintBars } from './bars.ts';
import { rangeOf } from './layout.ts';
import { type ListProps, listPropsOf } from './list-props.ts';
import { Lists } from './lists.ts';

const MIN_EMPTY_ROW = 16;

const flag = (option: string, label: string, help: string): Property<boolean> =>
  flagProperty({ label, help, option, column: 'Option', category: 'Geometry' });

const pixels = (column: 'Limit1' | 'Limit2', label: string, help: string): Property<number | undefined> =>
  wholeNumberProperty({ label, help, column, category: 'Geometry' }, 0, 32_767);

/** Either row may set these. */
const flags = {
  fixedSize: flag('FixedSize', 'Fixed size', "Scrolls over the definition's DX and DY, whatever it holds."),
  closesRows: flag('VerticalRibbonLayout', 'Close gaps upwards', 'Rows move up in place of hidden ones.'),
  closesColumns: flag('HorizontalRibbonLayout', 'Close gaps leftwards', 'Columns move left in place of hidden ones.'),
  followsX: {
    ...flag('VarValueToScrollX', 'Counts columns', 'The variable is the position across, not down.'),
    category: 'Data' as const,
  },
};

const look = {
  font: common.font,
  color: common.color('Border colour', 'The colour of the border.'),
  backcolor: common.backcolor(),
  border: common.border,
};

const definition = defineObject({
  name: 'Scrollist',
  help: 'The objects that a scroll list shows.',
  properties: {
    ...look,
    columnWidth: pixels('Limit1', 'Column width', 'One step across. Empty: the width of the first object.'),
    rowHeight: pixels('Limit2', 'Row height', 'One step down. Empty: the height of the first object.'),
    ...flags,
    comment: common.comment,
  },
  role: () => 'group',
  check(_, context) {
    const { VarState, Option } = context('fixedSize').cells;
    if (VarState.trim() !== '' || /(^|,)\s*(pwl|right|activationaddress)\s*=/i.test(Option))
      context('fixedSize').error(messages.lockOnListDefinition());
  },
  show: (props, live) => common.showFrame(props, live),
  paint: paintBackground,
  paintOver: paintBorder,
});

type Shape = Frame & Position & Look & { readonly emptyRow: number };

function show(props: ListProps & ValuesOf<typeof look>, live: Live): Shape {
  const range = rangeOf(props.extent, live.size);
  // In the editor an empty list shows where its rows will be, or it would look like any rectangle.
  const emptyRow = live.editing && props.extent.height === 0 ? Math.max(MIN_EMPTY_ROW, props.step.height) : 0;
  return { ...common.showFrame(props, live), value: live.value, position: ORIGIN, range, emptyRow };
}

/** The `#Scrollist` row. Its look and its objects come from the `$Scrollist` of that name. */
export const scrollist = defineObject({
  name: 'Scrollist',
  help: 'Shows a part of many objects, and scrolls to the others.',
  properties: {
    value: common.value('Follows the position in rows, and sets it.'),
    dataType: { ...common.limits.dataType, help: 'The type of the variable.' },
    ...flags,
    border: { ...common.border, help: "The frame. Empty: the definition's." },
    ...common.access,
    ...common.operable,
    ...common.lifecycle,
  },
  list: { definition, propsOf: listPropsOf, start: (host) => new Lists(host) },
  role: () => 'group',
  // `listPropsOf` has added the definition's.
  show: (props, live): Shape => show(props as typeof props & Parameters<typeof show>[0], live),
  paint(painter, size, shown) {
    paintBackground(painter, size, shown);
    for (let y = 0; shown.emptyRow > 0 && y < size.height; y += shown.emptyRow)
      painter.rect(inset({ x: 0, y, width: size.width, height: shown.emptyRow }, 5), { fill: '#80808040', radius: 3 });
  },
  paintOver(painter, size, shown) {
    paintBorder(painter, size, shown);
    paintBars(painter, size, shown);
  },
  // It takes the focus, so that keys can scroll a list that holds only read-outs.
  input: () => ({}),
  writes: (props) => props.value !== undefined,
});
