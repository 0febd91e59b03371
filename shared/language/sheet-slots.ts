import { nameKey } from '../base/name-key.ts';
import type { CompiledProject } from '../compile/compile.ts';
import type { RangeSheetSetting } from '../objects/kit/key-sheet.ts';
import type { Editor } from '../objects/kit/property.ts';
import { SIDE_SHEETS } from '../objects/registry.ts';
import { headerKey } from '../project/columns.ts';
import type { RowGrammar } from './object-slots.ts';
import { slotOf, valueSlot } from './slots.ts';
import { colorTerms, type Term, valueTerms } from './terms.ts';

const EDITOR_BY_HEADER: ReadonlyMap<string, Editor> = new Map<string, Editor>([
  ['color', { kind: 'color' }],
  ['backcolor', { kind: 'color' }],
  ['font', { kind: 'font' }],
  ['type', { kind: 'dataType' }],
  ['variable', { kind: 'variable' }],
  ['varvalue', { kind: 'variable' }],
  ['read', { kind: 'right' }],
  ['write', { kind: 'right' }],
  ['right', { kind: 'right' }],
  ['history', { kind: 'flag' }],
]);

const RANGE_SETTINGS = SIDE_SHEETS.flatMap(({ rangeSettings = [] }) => rangeSettings);

const termOfSetting = ({ key, label, help }: RangeSheetSetting): Term => ({
  name: `#${key}`,
  kind: 'type',
  detail: label,
  help,
});

/** For a row of any other sheet, which goes by its headers. */
export function sheetGrammar(first: string, headers: readonly string[], compiled: CompiledProject): RowGrammar {
  const holdsRanges = headers.some((header) => headerKey(header) === 'parameter1');
  const settingsOf = (key: string): RangeSheetSetting[] =>
    RANGE_SETTINGS.filter(
      (one) => holdsRanges && nameKey(`#${one.key}`) === nameKey(first) && nameKey(one.column) === nameKey(key),
    );
  const range: Term = { name: '#Range', kind: 'type', help: 'With its number: where a range starts, and its colour.' };

  return {
    first: (cursor) => slotOf(cursor, holdsRanges ? [range, ...RANGE_SETTINGS.map(termOfSetting)] : []),
    key(name) {
      const [setting] = settingsOf(name);
      return { name, kind: 'key', suffix: '=', detail: setting?.label, help: setting?.help };
    },
    value(cursor, key) {
      const settings = settingsOf(key);
      if (settings[0]) {
        const terms =
          settings[0].kind === 'color'
            ? colorTerms(compiled)
            : valueTerms(settings.flatMap(({ choices }) => choices ?? []));
        return { ...slotOf(cursor, terms), about: termOfSetting(settings[0]) };
      }
      if (holdsRanges && /^#?range/i.test(first))
        return slotOf(cursor, nameKey(key) === 'parameter2' ? colorTerms(compiled) : valueTerms(['Limit1', 'Limit2']));
      return valueSlot(cursor, EDITOR_BY_HEADER.get(headerKey(key)) ?? { kind: 'text' });
    },
  };
}
