import { about } from '../../base/message.ts';

import * as messages from '../../base/messages.ts';
import { type Color, darken, faded } from '../../paint/color.ts';
import type { Font } from '../../paint/font.ts';
import { atOrigin, type Box, inset, type Size } from '../../paint/geometry.ts';
import { NO_VALUE_TEXT } from '../../paint/marks.ts';
import { isVisible, type Painter } from '../../paint/painter.ts';
import { splitList } from '../../text/lists.ts';
import { type Value, valuesEqual, valueText } from '../../values/value.ts';
import * as common from '../kit/common-properties.ts';
import { colorOption, consistencyGroup, option, setAddress } from '../kit/control-properties.ts';
import { defineObject, type Look } from '../kit/object-type.ts';
import type { Localized, Property, ValuesOf } from '../kit/property.ts';
import { flagProperty, localized } from '../kit/property-kinds.ts';
import { subjectOf } from '../kit/property-values.ts';
import { type KeyFace, paintHeldOutline, paintKeyFace, showKeyFace } from './key-face.ts';
import { fontOf, paintWords } from './lettering.ts';
import * as control from './properties.ts';
import { paintSymbol, type SymbolName, symbolProperty } from './symbols.ts';

const DEFAULT_LABELS = ['T{Switched off}', 'T{Switched on}'];

const labels: Property<Localized<readonly string[]>> = {
  label: 'Labels',
  column: 'Text',
  category: 'Look',
  help: 'The label while off, then the one while on. A single one is for both.',
  default: DEFAULT_LABELS.join(','),
  editor: { kind: 'stateTexts' },
  isSpoken: true,
  read: (text, context) =>
    localized(text, context, (own) => splitList(own).map((item, state) => item || (DEFAULT_LABELS[state] ?? ''))),
};

const { valueOption } = control;

const properties = {
  style: control.style,
  labels,
  showLabel: flagProperty(option('ShowLabel', 'Show label', 'Look', 'Shows the label of the state.', 'yes')),
  showSymbol: flagProperty(option('ShowSymbol', 'Show symbol', 'Look', 'Shows the symbol of the state.', 'no')),
  onSymbol: symbolProperty('OnSymbol', 'On symbol', 'The symbol while it is on.', 'lamp'),
  offSymbol: symbolProperty('OffSymbol', 'Off symbol', 'The symbol while it is off.', 'lamp_off'),
  value: common.value('The variable whose state it shows. It is also written, unless there is an address to set.'),
  dataType: control.dataType,
  setAddress,
  onValue: valueOption(
    option('OnValue', 'On value', 'Data', 'It is on at this value, and off at any other.', '1'),
    'shown',
  ),
  setOn: valueOption(option('SetOn', 'Set on', 'Data', 'Written by a press while it is off.', '1')),
  setOff: valueOption(option('SetOff', 'Set off', 'Data', 'Written by a press while it is on.', '0')),
  consistencyGroup,
  onFillColor: colorOption('OnFillColor', 'Fill, on', 'Its colour while it is on.', {
    advanced: 'atvFillColor',
    standard: '#000000',
  }),
  offFillColor: colorOption('OffFillColor', 'Fill, off', 'Its colour while it is off.', {
    advanced: '#d5d5d5',
    standard: '#000000',
  }),
  inactiveFillColor: control.inactiveFillColor,
  onMarkColor: colorOption('OnMarkColor', 'Mark, on', 'The strip that lights up while it is on.', 'atvAccent1'),
  onSymbolColor: colorOption('OnSymbolColor', 'Symbol, on', 'The colour of the symbol while it is on.', {
    advanced: 'atvSymbolColor',
  }),
  offSymbolColor: colorOption('OffSymbolColor', 'Symbol, off', 'The colour of the symbol while it is off.', {
    advanced: 'atvSymbolColor',
  }),
  symbolColor: colorOption('SymbolColor', 'Symbol', 'The colour of both symbols.', { standard: '#d0d0d0' }),
  pressedColor: control.pressedColor('#ffffff'),
  focusColor: control.focusColor,
  borderColor: control.borderColor,
  extraBorderColor: colorOption('ExtraBorderColor', 'Extra border', 'A second, wider line around it.', {
    advanced: 'transparent',
  }),
  fontFamily: control.fontFamily,
  fontSize: control.fontSize('FontSize', 'Size', 'The height of the label, in pixels.', 12),
  textColor: control.textColor('The colour of the label.', '#d0d0d0'),
  tabIndex: common.operable.tabIndex,
  ...control.everyControl,
};

type Props = ValuesOf<typeof properties>;

interface SwitchLook extends Look, KeyFace {
  readonly text: string;
  readonly color: Color;
  readonly textColor: Color;
  readonly backcolor: Color;
  readonly font: Font;
  readonly symbol: SymbolName | undefined;
  readonly markColor: Color;
  readonly extraBorderColor: Color | undefined;
  readonly enabled: boolean;
  readonly pressed: boolean;
  /** Its consistency group holds a write. */
  readonly held: boolean;
}

function isOn(props: Props, value: Value): boolean {
  if (subjectOf(props)) return valuesEqual(value, props.onValue);
  // With no address nothing answers a press, so what it set is its state.
  return !valuesEqual(value, props.setOff) && [props.setOn, props.onValue].some((on) => valuesEqual(value, on));
}

export const buttonSwitch = defineObject({
  name: 'ButtonSwitch',
  help: 'Switches between two values, and can wait for feedback.',
  vendor: 'atvise',
  paintsInactive: true,
  template: { DX: '120', DY: '30', VarValue: '/PLC/Main/switch{n}', VarType: 'BOOL' },
  properties,
  role: () => 'switch',
  check(props, context) {
    const hasFeedback = props.value && props.setAddress && props.value.key !== props.setAddress.key;
    if (subjectOf(props) && !hasFeedback && !valuesEqual(props.setOn, props.onValue)) {
      context('setOn').warn(
        about(messages.switchNeverOn({ setOn: valueText(props.setOn), onValue: valueText(props.onValue) }), {
          option: 'SetOn',
        }),
      );
    }
  },
  startValue: (props) => (subjectOf(props) ? undefined : props.setOff),
  sample: (props) => props.setOff,
  show(props, live): SwitchLook {
    const on = live.value === undefined ? undefined : isOn(props, live.value);
    const texts = live.texts(props.labels);
    const label = on === undefined ? NO_VALUE_TEXT : (texts[Number(on)] ?? texts[0] ?? '');
    const isStandard = props.style === 'standard';
    const fill = on === undefined ? props.inactiveFillColor : on ? props.onFillColor : props.offFillColor;
    return {
      ...showKeyFace(props, live, fill),
      value: live.value,
      on,
      label,
      text: props.showLabel || on === undefined ? label : '',
      textColor: live.color(props.textColor),
      color: live.color(isStandard ? props.symbolColor : on ? props.onSymbolColor : props.offSymbolColor),
      font: fontOf(props.fontFamily, props.fontSize),
      symbol: props.showSymbol && on !== undefined ? (on ? props.onSymbol : props.offSymbol) : undefined,
      markColor: live.color(props.onMarkColor),
      extraBorderColor: isStandard ? undefined : live.color(props.extraBorderColor),
      enabled: live.enabled,
      pressed: live.pressed,
      held: live.pending !== undefined,
    };
  },
  paint: paintSwitch,
  writes: () => true,
  input: (props) => ({
    tap(operation) {
      const value = operation.current();
      if (value === undefined) return;
      const { pending } = operation.live;
      const on = pending === undefined ? isOn(props, value) : valuesEqual(pending, props.setOn);
      operation.change(on ? props.setOff : props.setOn);
    },
  }),
  setValue: (_, operation, value) => operation.change(value),
});

function paintSwitch(painter: Painter, size: Size, look: SwitchLook): void {
  const { extraBorderColor, radius, pressed, backcolor } = look;
  let plate = atOrigin(size);
  if (isVisible(extraBorderColor)) {
    painter.rect(plate, { stroke: extraBorderColor, strokeWidth: 4, radius: radius + 2 });
    plate = inset(plate, 3);
  }
  paintKeyFace(painter, plate, pressed ? { ...look, backcolor: darken(backcolor, 0.12) } : look);

  const strip = look.on === undefined || plate.height < 22 ? 0 : Math.min(5, Math.round(plate.height / 10));
  const width = Math.round(Math.min(plate.width * 0.4, plate.height));
  painter.rect(
    { x: Math.round((size.width - width) / 2), y: plate.y + plate.height - 2 * strip, width, height: strip },
    {
      fill: look.on ? (look.enabled ? look.markColor : look.textColor) : faded(look.textColor, 0.18),
      radius: radius && 1.5,
    },
  );
  const y = plate.y + Number(pressed);
  paintContent(painter, { x: plate.x + 4, y, width: plate.width - 8, height: plate.height - strip * 1.5 }, look);
  if (look.held) paintHeldOutline(painter, plate, radius);
}

function paintContent(painter: Painter, box: Box, look: SwitchLook): void {
  const ink = (color: Color): Color => (look.enabled ? color : faded(color, 0.85));
  const side = look.symbol ? Math.max(0, Math.min(box.width, box.height * 0.75)) : 0;
  if (look.symbol) {
    const x = look.text === '' ? box.x + (box.width - side) / 2 : box.x + 2;
    const square = { x, y: box.y + (box.height - side) / 2, width: side, height: side };
    paintSymbol(painter, look.symbol, square, ink(look.color));
  }
  const rest = { ...box, x: box.x + side, width: box.width - side };
  paintWords(painter, look.text, rest, look.font, ink(look.textColor), 'center');
}
