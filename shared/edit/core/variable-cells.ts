import { nameKey } from '../../base/name-key.ts';
import { parseMotion, USER_VAR_HEADERS } from '../../compile/user-variables.ts';
import { CELL_CHARACTERS } from '../../project/limits.ts';
import { guarded, unguarded } from '../../text/csv.ts';
import { parseFlag } from '../../text/options.ts';
import { suggestion } from '../../text/suggest.ts';
import { convert } from '../../values/convert.ts';
import { DATA_TYPE_NAMES, type DataType, dataTypeNamed } from '../../values/data-types.ts';
import { systemTypeOf } from '../../values/operand.ts';
import { valueText } from '../../values/value.ts';

// One imported row against its row of UserVar.

export type Field = Exclude<(typeof USER_VAR_HEADERS)[number], 'Name'>;
export type Cells = Readonly<Partial<Record<Field, string>>>;

export const FIELDS = USER_VAR_HEADERS.filter((header) => header !== 'Name');

/** As a spreadsheet saves them, in English and German. */
const TRUTHS: ReadonlyMap<string, string> = new Map([
  ['true', 'true'],
  ['wahr', 'true'],
  ['false', 'false'],
  ['falsch', 'false'],
]);

function typeOf(name: string, { Type = '' }: Cells): DataType | undefined {
  return dataTypeNamed(Type) ?? systemTypeOf(name);
}

/** The cells that say something else than before. A spreadsheet's respelling, such as TRUE or 1,5, does not. */
export function changedCells(
  name: string,
  before: Cells,
  given: readonly (readonly [Field, string])[],
  isText: boolean,
): Cells {
  const type = typeOf(name, { ...before, ...Object.fromEntries(given) });
  const changed = given.flatMap(([field, typed]) => {
    const isValue = field === 'Value' && type?.kind !== 'text';
    const tidy = (text: string): string => {
      const lines = text.replace(/\r\n?/g, '\n');
      if (field === 'Value' && !isValue) return lines;
      return ((isValue || field === 'History') && TRUTHS.get(nameKey(text))) || lines.trim();
    };
    const meaning = (text: string): string => {
      const value = isValue && text !== '' ? convert(text, type) : undefined;
      return value?.ok ? valueText(value.value) : field === 'Type' || field === 'History' ? nameKey(text) : text;
    };
    const [old, text] = [before[field] ?? '', tidy(isText ? unguarded(typed) : typed)];
    // A CSV file that was saved as a workbook still has its apostrophes.
    const isSame =
      [old, guarded(old)].some((form) => tidy(form) === tidy(typed)) || meaning(text) === meaning(tidy(old));
    return isSame ? [] : [[field, text]];
  });
  return Object.fromEntries(changed);
}

/** Only what the import changes is judged. `field` is one of the changed. */
export function faultOf(
  name: string,
  before: Cells,
  cells: Cells,
  isSecret: boolean,
): { field: Field; message: string } | undefined {
  const { Type, Value, Simulate, History } = cells;
  const long = FIELDS.find((field) => (cells[field]?.length ?? 0) > CELL_CHARACTERS);
  if (long) return { field: long, message: `A cell holds at most ${CELL_CHARACTERS} characters.` };
  const garbled = FIELDS.find((field) => /[^\P{Cc}\t\n]/u.test(cells[field] ?? ''));
  if (garbled) return { field: garbled, message: `The ${garbled} of ${name} holds a control character.` };
  if (Type && !dataTypeNamed(Type))
    return {
      field: 'Type',
      message: `The type "${Type}" of ${name} is not known.${suggestion(Type, DATA_TYPE_NAMES)}`,
    };

  const after = { ...before, ...cells };
  const type = typeOf(name, after);
  if (Value && type?.kind !== 'text' && !isSecret && /^-?[1-9]\d{0,2},\d{3}$/.test(Value)) {
    const message = `${Value} could be ${Value.replace(',', '')} or ${Value.replace(',', '.')}. Write the value of ${name} as one of these.`;
    return { field: 'Value', message };
  }
  const value = (Type ?? Value) !== undefined && after.Value?.trim() ? convert(after.Value, type) : undefined;
  if (value && !value.ok) {
    const message = `The value of ${name}: ${isSecret ? `it does not suit ${type?.name}` : value.reason}.`;
    return { field: Value === undefined ? 'Type' : 'Value', message };
  }
  if (Simulate && !parseMotion(Simulate))
    return {
      field: 'Simulate',
      message: `"${Simulate}" is no motion such as sine(0,100,10s) or follow(variable,500ms).`,
    };
  if (History && (parseFlag(History) === undefined || /^(on|off)$/i.test(History)))
    return { field: 'History', message: `History is yes or no, not "${History}".` };
  return undefined;
}
