import { about } from '../../base/message.ts';

import * as messages from '../../base/messages.ts';
import { paintPlate } from '../../paint/caption.ts';
import { NO_VALUE_TEXT } from '../../paint/marks.ts';
import { formatValue, parseFormat, timePatternOf } from '../../paint/number-format.ts';
import { isUsablePattern } from '../../paint/time-format.ts';
import { dataTypeNamed } from '../../values/data-types.ts';
import { isPasswordHash } from '../../values/password-hash.ts';
import { toShown, type UnitFunction } from '../../values/units.ts';
import { numberOf, type Value, valueText } from '../../values/value.ts';
import { checkEnds, constantOf } from '../kit/check-ends.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject, type Live } from '../kit/object-type.ts';
import type { Localized, Property } from '../kit/property.ts';
import { localized } from '../kit/property-kinds.ts';
import { unitFunctionOf, units } from '../kit/units.ts';

const MASK = '*';

const format: Property<Localized<string>> = {
  label: 'Format',
  column: 'Text',
  category: 'Look',
  help: 'How the value is written, such as %d, %3.1f bar, %s or %[MM:SS]TIME. The width counts digits left of the point.',
  editor: { kind: 'format' },
  isSpoken: true,
  read: (text, context) =>
    localized(text, context, (own) => {
      if (!parseFormat(own) && !own.includes('T{')) {
        const fault =
          own.trim() === ''
            ? 'The format is empty, so the raw value is shown. Give one'
            : `"${own}" has no place for the value,`;
        context.warn(about(messages.badFormat({ fault }), { text: own }));
      }
      const time = own.includes('%[') && timePatternOf(parseFormat(own), dataTypeNamed(context.cells.VarType));
      if (time && !isUsablePattern(time))
        context.warn(messages.badTimePattern({ text: time.pattern, type: time.type }));
      return own;
    }),
};

/** Nothing when it cannot be converted: the PLC's number would pass for one in the operator's unit. */
function shownValue(functions: readonly UnitFunction[] | undefined, live: Live): Value | undefined {
  if (!functions) return live.value;
  const steps = unitFunctionOf(functions, live);
  if (steps?.length === 0) return live.value;
  const number = numberOf(live.value);
  return steps && number !== undefined ? numberOf(toShown(steps, number)) : undefined;
}

export const variable = defineObject({
  name: 'Variable',
  help: 'Shows a value, and can let the operator enter one.',
  template: {
    Text: '%d',
    DX: '96',
    DY: '32',
    Font: 'Arial14.FNT',
    Color: 'black',
    Backcolor: 'white',
    Format: 'Border=Signal',
    VarValue: '/PLC/Main/value{n}',
    VarType: 'INT',
  },
  properties: {
    format,
    font: common.font,
    color: common.color('Text colour', 'The colour of the value.'),
    backcolor: common.backcolor(),
    border: common.border,
    alignment: common.alignment,
    value: common.value('The variable to show.', 'Variable'),
    units,
    action: common.action('SetVar makes the field an input.'),
    ...common.limits,
    ...common.access,
    ...common.operable,
    ...common.lifecycle,
  },
  role: () => 'textbox',
  formatOf: (props, live) => live.text(props.format),
  check(props, context) {
    // Equal limits allow that one value.
    if (constantOf(props.limit1) !== constantOf(props.limit2)) checkEnds(props, context);
  },
  show(props, live) {
    if (live.secret)
      return {
        ...common.showPlate(
          props,
          live,
          MASK.repeat(isPasswordHash(live.value) ? 8 : valueText(live.value ?? '').length),
        ),
        pressed: live.pressed,
      };
    const value = shownValue(props.units, live);
    const pattern = live.text(props.format);
    const around = parseFormat(pattern);
    const plain = (shown: Value): string =>
      typeof shown === 'number' ? live.locale.number(valueText(shown, live.dataType)) : valueText(shown, live.dataType);
    const text =
      value === undefined
        ? `${around?.before ?? ''}${NO_VALUE_TEXT}${around?.after ?? ''}`
        : pattern === ''
          ? plain(value)
          : formatValue(pattern, around?.type === 's' ? plain(value) : value, live.dataType, live.locale.decimal);
    const holds = typeof value === 'string' && numberOf(value) === undefined ? ('words' as const) : ('number' as const);
    // Spreading would take as long as all the rest, and this runs for each new value.
    const { border, backcolor, lineColor, textColor, font, alignment } = common.showPlate(props, live, text);
    const { pressed } = live;
    const look = {
      border,
      backcolor,
      lineColor,
      text,
      textColor,
      font,
      alignment,
      literal: true,
      holds,
      pressed,
      value,
    };
    return props.units ? { ...look, unusable: value === undefined } : look;
  },
  paint: paintPlate,
  dynamics: ({ units }) => (units ? undefined : { kind: 'text' }),
  input: (props) =>
    props.action.flat().some(({ kind }) => ['entry', 'set', 'step', 'toggle'].includes(kind))
      ? common.tapInput(props)
      : undefined,
});
