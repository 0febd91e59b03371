// Nearly every row and cell is written just so. A pattern without groups tells that, and the parts are then found by their
// places, which is several times as fast as taking elements apart, and leaves no garbage.

const TEXT = '[^<&\\r]*';
const CELL = `<c r="[A-Z]{1,2}\\d+"(?: s="\\d+")?(?: t="inlineStr"><is><t>${TEXT}</t></is></c>|(?: t="\\w+")?(?:/>|><v>${TEXT}</v></c>))`;
const USUAL_CELL = new RegExp(CELL, 'y');
const USUAL_ROW = new RegExp(`\\s*<row r="\\d{1,7}"(?: [\\w:]+="[^"<>]*"){0,20}>(?:${CELL}){0,500}</row>`, 'y');

const code = (character: string): number => character.charCodeAt(0);
const [QUOTE, SPACE, SLASH, OPEN, CLOSE] = [code('"'), code(' '), code('/'), code('<'), code('>')];
const [ZERO, A, I, S] = [code('0'), code('A'), code('i'), code('s')];

export function isUsualCell(xml: string, at: number): boolean {
  USUAL_CELL.lastIndex = at;
  return USUAL_CELL.test(xml);
}

/** The row that starts there, if it holds only usual cells: its number, where they stand, and where it ends. */
export function usualRowAt(
  xml: string,
  at: number,
): { readonly number: number; readonly from: number; readonly to: number; readonly end: number } | undefined {
  USUAL_ROW.lastIndex = at;
  if (!USUAL_ROW.test(xml)) return undefined;
  const end = USUAL_ROW.lastIndex;
  const digits = next(xml, QUOTE, at) + 1;
  return { number: numberAt(xml, digits), from: next(xml, CLOSE, digits) + 1, to: end - '</row>'.length, end };
}

/** The parts of the cell that was read last. */
export class UsualCell {
  column = 0;
  style = 0;
  /** Of a stored value. Nothing for a text that stands in the cell itself. */
  type: string | undefined = undefined;
  content = '';

  /** Reads a cell that is known to be usual, and gives its end. */
  read(xml: string, start: number): number {
    let at = start + '<c r="'.length;
    const first = xml.charCodeAt(at) - A;
    const second = xml.charCodeAt(at + 1) - A;
    this.column = second < 0 ? first : (first + 1) * 26 + second;
    at = next(xml, QUOTE, at + 2) + 1;

    const hasStyle = xml.charCodeAt(at + 1) === S;
    this.style = hasStyle ? numberAt(xml, at + ' s="'.length) : 0;
    if (hasStyle) at = next(xml, QUOTE, at + ' s="'.length) + 1;

    const typeStart = at + ' t="'.length;
    if (xml.charCodeAt(at) === SPACE) at = next(xml, QUOTE, typeStart) + 1;
    if (xml.charCodeAt(at) === SLASH) {
      this.content = '';
      return at + '/>'.length;
    }
    const isInline = xml.charCodeAt(at + '><'.length) === I;
    this.type = isInline ? undefined : at > typeStart ? xml.slice(typeStart, at - 1) : 'n';
    const from = at + (isInline ? '><is><t>' : '><v>').length;
    const to = next(xml, OPEN, from);
    this.content = xml.slice(from, to);
    return to + (isInline ? '</t></is></c>' : '</v></c>').length;
  }
}

/** Over a few characters this is quicker than `indexOf`. The patterns make sure that there is one. */
function next(xml: string, character: number, from: number): number {
  let at = from;
  while (xml.charCodeAt(at) !== character) at++;
  return at;
}

/** The digits up to the next quote. */
function numberAt(xml: string, from: number): number {
  let number = 0;
  for (let at = from; xml.charCodeAt(at) !== QUOTE; at++) number = number * 10 + xml.charCodeAt(at) - ZERO;
  return number;
}
