import type { Message } from '../base/message.ts';
import * as messages from '../base/messages.ts';
import { nameKey } from '../base/name-key.ts';
import { KEYBOARDS, type KeyboardName } from '../locale/keyboards.ts';
import { languageCodeOf } from '../locale/language-code.ts';
import type { Conventions } from '../locale/locale.ts';
import type { Sheet } from '../project/document.ts';
import { type Table, tableOf } from '../project/table.ts';
import { cellRef, type Finding } from './problems.ts';

export const LANGUAGES_HEADERS = ['Language', 'Decimal', 'Date', 'Keyboard'] as const;
type Header = (typeof LANGUAGES_HEADERS)[number];

/** Nothing for an older project's sheet of this name, such as the entries of a list that chooses the language. */
export function languagesTable(sheet: Sheet | undefined): Table<Header> | undefined {
  const table = sheet && nameKey(sheet.name) === 'languages' ? tableOf(sheet, LANGUAGES_HEADERS) : undefined;
  return table && table.headerRow >= 0 && Object.values(table.columns).filter((index) => index >= 0).length > 1
    ? table
    : undefined;
}

/** By the language as it is typed. */
export function readConventions(sheet: Sheet | undefined, findings: Finding[]): Map<string, Conventions> {
  const rows = new Map<string, Conventions>();
  const table = languagesTable(sheet);
  if (!table) return rows;
  for (const row of table.rows) {
    const language = table.cell(row, 'Language').trim();
    const fault = (column: Header, message: Message): void => {
      findings.push({ severity: 'error', message, at: cellRef(table.sheet, row, table.columns[column]) });
    };
    const read = <T>(column: Header, parse: (text: string) => T | undefined, takes: string): T | undefined => {
      const text = table.cell(row, column).trim();
      const value = text === '' ? undefined : parse(text);
      if (text !== '' && value === undefined) fault(column, messages.badConvention({ column, language, takes, text }));
      return value;
    };
    if ([...rows.keys()].some((other) => nameKey(other) === nameKey(language)))
      fault('Language', messages.languageRepeated({ language }));
    else
      rows.set(language, {
        decimal: read('Decimal', decimalOf, 'a comma or a point'),
        date: read('Date', dateOf, 'a form with day, month and year, such as dd.mm.yyyy or %d.%m.%Y'),
        keyboard: read('Keyboard', keyboardOf, `one of ${Object.keys(KEYBOARDS).join(', ')}`),
      });
  }
  return rows;
}

function decimalOf(text: string): Conventions['decimal'] {
  return /^(,|comma|komma)$/i.test(text) ? ',' : /^(\.|point|dot|punkt)$/i.test(text) ? '.' : undefined;
}

function dateOf(text: string): string | undefined {
  const format = text.includes('%')
    ? text
    : text.replace(/yyyy/i, '%Y').replace(/yy/i, '%y').replace(/mm/i, '%m').replace(/dd/i, '%d');
  const hasAllParts = [/%d/, /%m/, /%y/i].every((part) => part.test(format));
  return hasAllParts && /^(%[dmyY][-./ ]{0,2}){3}$/.test(format) ? format : undefined;
}

const USUAL_KEYBOARDS = { en: 'QWERTY', de: 'QWERTZ', fr: 'AZERTY', it: 'Italian', es: 'Spanish' } as const;

function keyboardOf(text: string): KeyboardName | undefined {
  const code = languageCodeOf(text);
  if (code) return USUAL_KEYBOARDS[code];
  return (Object.keys(KEYBOARDS) as KeyboardName[]).find((name) => nameKey(name) === nameKey(text));
}
