import { editElements, findElements, unescapeXml } from './xml.ts';

// What XML cannot carry, and the carriage return, which it would turn into a line feed.
const UNWRITABLE = '(?![\\t\\n\\x7f-\\x9f])[\\p{Cc}\\p{Cs}\\ufffe\\uffff]';
const NEEDS_ESCAPE = new RegExp(`${UNWRITABLE}|_(?=x[\\da-fA-F]{4}(?:_|${UNWRITABLE}))`, 'gu');
const PLAIN_STRING = /^<t(?: xml:space="preserve")?>([^<]*)<\/t>$/;

/** Workbooks write a character as `_x000D_`, so text that looks like that has its underscore escaped in turn. */
export function escapeCellText(text: string): string {
  return text.replace(NEEDS_ESCAPE, (found) => `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`);
}

export function unescapeCellText(text: string): string {
  if (text.length < '_x000D_'.length || !text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** The text of a shared or inline string: all of its runs, without their phonetic hints. */
export function stringText(xml: string): string {
  const plain = PLAIN_STRING.exec(xml)?.[1];
  if (plain !== undefined) return unescapeCellText(unescapeXml(plain));
  const runs = editElements(xml, 'rPh', (hint) => hint.remove());
  return [...findElements(runs, 't')].map((run) => unescapeCellText(run.text)).join('');
}
