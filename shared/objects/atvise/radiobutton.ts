import { about } from '../../base/message.ts';

import * as messages from '../../base/messages.ts';
import { type Color, faded } from '../../paint/color.ts';
import type { Font } from '../../paint/font.ts';
import { atOrigin, inset, type Size } from '../../paint/geometry.ts';
import type { Painter } from '../../paint/painter.ts';
import { type Value, valuesEqual } from '../../values/value.ts';
import * as common from '../kit/common-properties.ts';
import { colorOption, consistencyGroup, option, setAddress } from '../kit/control-properties.ts';
import { defineObject, type Look } from '../kit/object-type.ts';
import type { ValuesOf } from '../kit/property.ts';
import { flagProperty, nameProperty } from '../kit/property-kinds.ts';
import { subjectOf } from '../kit/property-values.ts';
import { type KeyFace, PAPER, paintHeldOutline, paintKeyFace, showKeyFace } from './key-face.ts';
import { fontOf, paintWords } from './lettering.ts';
import * as control from './properties.ts';
import { paintSymbol, type SymbolName, symbolProperty } from './symbols.ts';

const properties = {
  style: control.style,
  label: control.label('The words beside the circle.', 'T{Radiobutton}'),
  symbol: symbolProperty('Symbol', 'Symbol', 'Shown in the circle while it is chosen.', 'disc'),
  value: common.value('The variable whose state it shows. It is also written, unless there is an address to set.'),
  dataType: control.dataType,
  setAddress,
  choice: control.valueOption(option('Value', 'Value', 'Data', 'A press writes this value, and it is chosen at it.')),
  radioGroup: nameProperty(
    option('RadioGroup', 'Radio group', 'Data', 'Of the radiobuttons on a page with this name, one is chosen.'),
  ),
  preselect: flagProperty(
    option('Preselect', 'Preselect', 'Data', 'It is chosen when the page opens. Only without any address.', 'no'),
  ),
  consistencyGroup,
  fillColor: colorOption('FillColor', 'Fill', 'The colour behind the circle and the label.', {
    advanced: 'atvFillColor',
    standard: '#d0d0d0',
  }),
  inactiveFillColor: control.inactiveFillColor,
  selectAreaColor: colorOption('SelectAreaColor', 'Circle', 'The colour inside the circle.', { advanced: '#ffffff' }),
  selectAreaPressedColor: colorOption('SelectAreaPressedColor', 'Circle, pressed', 'The circle while it is pressed.', {
    advanced: '#f2f2f2',
  }),
  symbolColor: colorOption('SymbolColor', 'Symbol colour', 'The colour of the symbol.', {
    advanced: 'atvSymbolColor',
    standard: '#000000',
  }),
  pressedColor: control.pressedColor({ advanced: '#e5e5e5', standard: '#ffffff' }),
  focusColor: control.focusColor,
  borderColor: control.borderColor,
  fontFamily: control.fontFamily,
  fontSize: control.fontSize('FontSize', 'Size', 'The height of the label, in pixels.', 12),
  textColor: control.textColor('The colour of the label.', '#000000'),
  editable: control.editable,
  tabIndex: common.operable.tabIndex,
  ...control.everyControl,
};

type Props = ValuesOf<typeof properties>;

interface RadioLook extends Look, KeyFace {
  readonly text: string;
  readonly color: Color;
  readonly textColor: Color;
  readonly backcolor: Color;
  readonly circleColor: Color;
  readonly font: Font;
  readonly symbol: SymbolName;
  readonly enabled: boolean;
  /** Its consistency group holds its value. */
  readonly held: boolean;
}

/** What it stands for. Only one that writes nowhere can do without a Value. */
function choiceOf(props: Props): Value | undefined {
  if (props.choice !== '') return props.choice;
  return subjectOf(props) ? undefined : 1;
}

export const radiobutton = defineObject({
  name: 'Radiobutton',
  help: 'One of several choices, each with its own value.',
  vendor: 'atvise',
  paintsInactive: true,
  template: { DX: '160', DY: '30', VarValue: '/PLC/Main/choice{n}', VarType: 'INT', Option: 'Value=1' },
  properties,
  role: () => 'radio',
  check(props, context) {
    if (choiceOf(props) === undefined)
      context('choice').error(about(messages.radioWithoutValue(), { option: 'Value' }));
    if (props.preselect && subjectOf(props))
      context('preselect').warn(about(messages.idlePreselect(), { option: 'Preselect' }));
  },
  startValue: (props) => (props.preselect && !subjectOf(props) ? choiceOf(props) : undefined),
  show(props, live): RadioLook {
    const choice = choiceOf(props);
    const isChoice = (value: Value | undefined): boolean =>
      value !== undefined && choice !== undefined && valuesEqual(value, choice);
    const isKnown = choice !== undefined && (live.value !== undefined || !subjectOf(props));
    const circle = live.pressed ? props.selectAreaPressedColor : props.selectAreaColor;
    return {
      ...showKeyFace(props, live, props.fillColor),
      value: live.value,
      on: isKnown ? isChoice(live.value) : undefined,
      unusable: choice === undefined,
      text: live.text(props.label),
      textColor: live.color(props.textColor),
      color: live.color(props.symbolColor),
      circleColor: props.style === 'standard' ? PAPER : live.color(circle),
      font: fontOf(props.fontFamily, props.fontSize),
      symbol: props.symbol,
      enabled: live.enabled,
      held: isChoice(live.pending),
      lockAt: { x: Math.max(2, live.size.width - 34), y: Math.round(live.size.height / 2) - 8 },
    };
  },
  paint: paintRadiobutton,
  writes: () => true,
  input(props) {
    const choice = choiceOf(props);
    return props.editable && choice !== undefined ? { tap: (operation) => operation.change(choice) } : undefined;
  },
});

function paintRadiobutton(painter: Painter, size: Size, look: RadioLook): void {
  const ink = (color: Color): Color => (look.enabled ? color : faded(color, 0.7));
  const shorter = Math.min(size.width, size.height);
  const margin = Math.round(shorter / 5);
  const side = Math.min(shorter - 2 * margin, Math.max(18, look.font.size * 2));
  const circle = { x: margin + 1, y: Math.round((size.height - side) / 2), width: side, height: side };
  paintKeyFace(painter, atOrigin(size), look);
  painter.rect(circle, { fill: ink(look.circleColor), stroke: ink(look.borderColor ?? look.color), radius: side / 2 });
  if (look.on === undefined) paintWords(painter, '?', circle, look.font, look.textColor, 'center');
  else if (look.on || look.held)
    paintSymbol(painter, look.symbol, inset(circle, 0.5), look.on ? ink(look.color) : faded(look.color, 0.3));
  const x = circle.x + side + 7;
  const words = { x, y: 0, width: size.width - x - 4, height: size.height };
  paintWords(painter, look.text, words, look.font, ink(look.textColor), 'left');
  if (look.held) paintHeldOutline(painter, atOrigin(size), look.radius);
}
