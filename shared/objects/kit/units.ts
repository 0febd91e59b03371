import * as messages from '../../base/messages.ts';
import { closest } from '../../text/suggest.ts';
import { BUILT_IN_UNITS, hasInverse, parseUnitFunction, UNIT_INDEX, type UnitFunction } from '../../values/units.ts';
import { numberOf } from '../../values/value.ts';
import type { Live } from './object-type.ts';
import type { Property, ReadContext } from './property.ts';

/** Other words in the cell may be a function of EPAM's that is no conversion of units. */
const MEANT_AS_UNITS = /^[*/+-]|<\/?unit|_/i;

function readFunction(text: string, context: ReadContext): UnitFunction | undefined {
  const steps = parseUnitFunction(text);
  if (steps && hasInverse(steps)) return steps;
  if (steps) context.error(messages.unitWithoutInverse({ text }));
  else context.error(messages.unknownUnit({ text }, closest(text, BUILT_IN_UNITS.keys())));
  return undefined;
}

/** One function for each unit system. A cell with an error gives none, so its field shows and writes nothing. */
export const units: Property<readonly UnitFunction[] | undefined> = {
  label: 'Units',
  column: 'Function',
  category: 'Data',
  help: 'Converts what is shown and entered, by /S/APP/UnitIdx: <unit>,mm_inch</unit>, or <unit>*0.1</unit> for all.',
  editor: { kind: 'text' },
  read(typed, context) {
    const text = typed.trim();
    if (text === '' || text.includes('{%')) return undefined;
    if (!MEANT_AS_UNITS.test(text)) {
      context.warnOnce(messages.unknownFunction({ text }));
      return undefined;
    }
    // Without the tags a comma may be a decimal sign, so only one function can stand there.
    const entries = /^<unit>(.*)<\/unit>$/is.exec(text)?.[1]?.split(',') ?? [text];
    const functions = entries.map((entry) => readFunction(entry.trim(), context));
    if (functions.length > 1) context.variable(UNIT_INDEX.name);
    return functions.every((steps) => steps !== undefined) ? functions : [];
  },
};

/** The function that holds now. Nothing when the cell has none for the unit system. */
export function unitFunctionOf(functions: readonly UnitFunction[], live: Live): UnitFunction | undefined {
  if (functions.length <= 1) return functions[0];
  return functions[numberOf(live.read(UNIT_INDEX)) ?? (live.editing ? 0 : -1)];
}
