import { relatedXml, type Workbook } from './workbook.ts';
import { findElement, findElements } from './xml.ts';

/** What a cell's format makes of a number. Digits, separators and units are only looks, and count as `plain`. */
export type NumberKind = 'plain' | 'percent' | 'date' | 'time';

const DAY_SECONDS = 86_400;
const LAST_DAY = 2_957_003;
const INTEGER = /^(?:0|-?[1-9]\d*)$/;

export class NumberFormats {
  private readonly kinds: readonly NumberKind[];
  private readonly from1904: boolean;

  constructor(workbook: Workbook) {
    const styles = relatedXml(workbook, 'styles');
    const itemsOf = (list: string, item: string): ReturnType<typeof findElements> =>
      findElements(findElement(styles, list)?.content ?? '', item);
    const codes = new Map([...itemsOf('numFmts', 'numFmt')].map((f) => [f.get('numFmtId'), f.get('formatCode')]));
    this.kinds = [...itemsOf('cellXfs', 'xf')].map((style) => {
      const code = codes.get(style.get('numFmtId'));
      return code === undefined ? builtInKind(Number(style.get('numFmtId'))) : kindOfCode(code);
    });
    this.from1904 = findElement(workbook.parts.text(workbook.main), 'workbookPr')?.isOn('date1904') ?? false;
  }

  kindOf(style: string | number | undefined): NumberKind {
    return this.kinds[Number(style ?? 0)] ?? 'plain';
  }

  /** The text of a stored number. */
  textOf(stored: string, kind: NumberKind): string {
    return numberText(stored, kind, this.from1904);
  }
}

export function numberText(stored: string, kind: NumberKind, from1904 = false): string {
  if (kind === 'plain' && INTEGER.test(stored)) return stored;
  const value = Number(stored);
  if (!Number.isFinite(value) || stored.trim() === '') return stored;
  if (kind === 'percent') return `${withoutNoise(value * 100)}%`;
  if (kind === 'plain' || value < 0 || value > LAST_DAY) return withoutNoise(value);
  const seconds = Math.round(value * DAY_SECONDS);
  if (kind === 'time') return clockText(seconds);
  // Excel counts a 29 February 1900 that never was.
  const dayZero = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, value < 60 ? 31 : 30);
  const date = new Date(dayZero + seconds * 1000).toISOString().slice(0, 10);
  return seconds % DAY_SECONDS ? `${date} ${clockText(seconds % DAY_SECONDS)}` : date;
}

export function isoDateText(stored: string): string {
  return stored
    .replace(/T00:00:00(\.0+)?Z?$|Z$/, '')
    .replace('T', ' ')
    .trim();
}

/** Whether Excel would hold this text as a number and show every character of it again. */
export function isExactNumber(text: string): boolean {
  return /^-?[\d.]{1,17}$/.test(text) && withoutNoise(Number(text)) === text;
}

/** Excel keeps 15 digits; the rest of `0.30000000000000004` is binary noise. */
function withoutNoise(value: number): string {
  return String(Number(value.toPrecision(15)));
}

function clockText(seconds: number): string {
  const fields = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return fields.map((field) => String(field).padStart(2, '0')).join(':');
}

function builtInKind(id: number): NumberKind {
  if (id === 9 || id === 10) return 'percent';
  if ((id >= 14 && id <= 17) || id === 22) return 'date';
  return (id >= 18 && id <= 21) || (id >= 45 && id <= 47) ? 'time' : 'plain';
}

export function kindOfCode(code: string): NumberKind {
  const symbols = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^[\]]*\]|General/gi, '');
  if (symbols.includes('%')) return 'percent';
  if (/[dy]/i.test(symbols)) return 'date';
  if (/[hs]/i.test(symbols)) return 'time';
  return /m/i.test(symbols) ? 'date' : 'plain';
}
