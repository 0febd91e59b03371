import * as messages from '../../base/messages.ts';
import { nameKey } from '../../base/name-key.ts';
import { languageOfHeader } from '../../project/columns.ts';
import { cellOf, type Row, type Sheet } from '../../project/document.ts';
import { counted } from '../../text/counted.ts';
import { parseNumber } from '../../text/numbers.ts';
import { parseActions } from '../kit/actions.ts';
import type { BitAlarm } from '../kit/alarm-sheets.ts';
import type { ReadContext, SideSheet } from '../kit/property.ts';

/** EPAM's workbooks spell these in several ways, so the columns go by position. */
export const HEADERS = [
  'Variable',
  'Alarm number',
  'Text/File',
  'Font',
  'Color',
  'Back color',
  'Alarminfo action',
  'Alarm Helptext',
  'Class',
] as const;
type Header = (typeof HEADERS)[number];

const FIRST_WORD = 4;
const LAST_WORD = 4099;
const WORD_BITS = 16;
const MAX_NUMBER = 65_535;
/** They are about EPAM's alarm file and its alarm action, and we have neither. */
const IDLE_BITS = ['[0].3', '[2].1', '[2].2'];
const PLACE = /\[\s*(\d+)\s*\](?:\s*\.\s*(\d+)$)?/;

function alarmSheetOf(sheet: Sheet) {
  const firstData = sheet.rows.findIndex((row) => PLACE.test(cellOf(row, 0)));
  const titles = firstData < 0 ? sheet.rows : sheet.rows.slice(0, firstData);
  const headerRow = titles.findIndex((row) => nameKey(cellOf(row, 0)) === 'variable');
  const languages = (sheet.rows[headerRow]?.cells ?? []).flatMap((header, index) => {
    const named = languageOfHeader(header);
    return named ? [{ ...named, index }] : [];
  });
  const indexOf = (header: Header): number => HEADERS.indexOf(header);
  const cell = (row: Row, header: Header): string =>
    languages.some(({ index }) => index === indexOf(header)) ? '' : cellOf(row, indexOf(header)).trim();
  const rows = sheet.rows.slice(headerRow < 0 ? titles.length : headerRow + 1).filter((row) => {
    const place = cell(row, 'Variable');
    // The rows that describe the status words have no number.
    const isBit = Number(PLACE.exec(place)?.[1]) >= FIRST_WORD;
    return !place.startsWith('//') && (isBit || cell(row, 'Alarm number') !== '');
  });
  const isSpare = (row: Row): boolean => cell(row, 'Alarm number') === '' && cell(row, 'Text/File') === '';
  return { headerRow, languages, rows, indexOf, cell, isSpare };
}

export interface AlarmSheet {
  readonly name: string;
  readonly alarms: ReadonlyMap<string, BitAlarm>;
  /** It has no gap and no row that had to be left out, so what the handshake says of it is true. */
  readonly isSound: boolean;
}

const placeName = (position: number): string => `[${Math.floor(position / WORD_BITS)}].${position % WORD_BITS}`;

export function readAlarmSheet(sheet: Sheet, context: ReadContext): AlarmSheet {
  const { rows, cell, indexOf, languages, isSpare } = alarmSheetOf(sheet);
  const at = (row: Row, header: Header): ReadContext => context.at(sheet, row, indexOf(header));
  const texts = languages.filter(({ column }) => column === 'Text');
  for (const { language } of texts) context.language(language);
  const [alarms, placed] = [new Map<string, BitAlarm>(), new Map<number, Row>()];
  let isSound = true;
  const refuse = (row: Row, header: Header, message: Parameters<ReadContext['error']>[0]): void => {
    isSound = false;
    at(row, header).error(message);
  };

  for (const row of rows) {
    const [place, typed] = [cell(row, 'Variable'), cell(row, 'Alarm number')];
    const [word = 0, bit = Number.NaN] = PLACE.exec(place)?.slice(1).map(Number) ?? [];
    const [position, number] = [word * WORD_BITS + bit, parseNumber(typed) ?? 0];
    const address = `${sheet.name}.${number}`;
    if (!(word >= FIRST_WORD && word <= LAST_WORD && bit < WORD_BITS)) {
      refuse(row, 'Variable', messages.badAlarmBit({ text: place }));
      continue;
    }
    if (placed.has(position)) {
      refuse(row, 'Variable', messages.repeatedInAlarmSheet({ text: place }));
      continue;
    }
    placed.set(position, row);
    if (isSpare(row)) continue;
    if (!Number.isInteger(number) || number < 1 || number > MAX_NUMBER)
      refuse(row, 'Alarm number', messages.badAlarmNumber({ bit: place, text: typed }));
    else if (alarms.has(address)) refuse(row, 'Alarm number', messages.repeatedInAlarmSheet({ text: typed }));
    else {
      const given = <T>(header: Header, read: (text: string, own: ReadContext) => T): T | undefined =>
        cell(row, header) === '' ? undefined : read(cell(row, header), at(row, header));
      const [kind, help] = [nameKey(cell(row, 'Class')), cell(row, 'Alarm Helptext')];
      if (!['', 'error', 'warning'].includes(kind))
        at(row, 'Class').error(messages.badAlarmClass({ text: cell(row, 'Class') }));
      if (/\.txt$/i.test(help)) at(row, 'Alarm Helptext').image(help);
      const filled = texts.filter(({ index }) => cellOf(row, index).trim() !== '');
      const translations = new Map(filled.map(({ language, index }) => [nameKey(language), cellOf(row, index)]));
      alarms.set(address, {
        address,
        number,
        word,
        bit,
        help,
        isWarning: kind === 'warning',
        text: { base: cell(row, 'Text/File'), translations },
        font: given('Font', (text, own) => own.font(text)),
        color: given('Color', (text, own) => own.color(text)),
        backcolor: given('Back color', (text, own) => own.color(text)),
        info: given('Alarminfo action', parseActions) ?? [],
      });
    }
  }

  for (const row of sheet.rows) {
    const [, word, bit] = cellOf(row, 0).trim().startsWith('//') ? [] : (PLACE.exec(cellOf(row, 0).trim()) ?? []);
    const place = `[${word}].${bit}`;
    if (IDLE_BITS.includes(place)) context.at(sheet, row, 0).warnOnce(messages.idleHandshakeBit({ bit: place }));
  }

  let next = FIRST_WORD * WORD_BITS;
  for (const [position, row] of [...placed].sort(([a], [b]) => a - b)) {
    if (position > next)
      refuse(row, 'Variable', messages.gapInAlarmSheet({ expected: placeName(next), text: placeName(position) }));
    next = position + 1;
  }
  return { name: sheet.name, alarms, isSound };
}

export const alarmSideSheet: SideSheet = {
  headers: HEADERS,
  summary(sheet) {
    const { rows, cell, isSpare } = alarmSheetOf(sheet);
    const count = rows.filter((row) => /^\[\d+\]\.\d+$/.test(cell(row, 'Variable')) && !isSpare(row)).length;
    return count === 0 ? undefined : counted(count, 'alarm');
  },
  extent(sheet) {
    const { headerRow, rows, languages } = alarmSheetOf(sheet);
    const header = sheet.rows[headerRow];
    return {
      rows: header ? [header, ...rows] : rows,
      columns: [...HEADERS.keys(), ...languages.map(({ index }) => index)],
    };
  },
  spoken(sheet) {
    const { headerRow, rows, cell, indexOf } = alarmSheetOf(sheet);
    return rows.flatMap((row) => {
      const name = cell(row, 'Alarm number');
      const text = { name, row, column: indexOf('Text/File'), headerRow: headerRow < 0 ? undefined : headerRow };
      const help = { name: `${name} help`, row, column: indexOf('Alarm Helptext'), headerRow: undefined };
      return /^$|\.txt$/i.test(cell(row, 'Alarm Helptext')) ? [text] : [text, help];
    });
  },
};
