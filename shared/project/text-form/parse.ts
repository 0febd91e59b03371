import { excerpt } from '../../text/excerpt.ts';
import { columnLetters } from '../cell-address.ts';
import { createRow, createSheet, type Project, type Row, type Sheet, trimCells } from '../document.ts';
import { FileError } from '../file-error.ts';
import { finish, ROWS_PER_STEP, type Steps, stretch } from '../steps.ts';
import { isProjectName, Keys, STANDARD_HEADER } from './keys.ts';
import { LineFault, WordReader } from './words.ts';

/** Counts empty cells left of a filled one too, since they take memory all the same. */
export const MAX_CELLS = 6_000_000;
export const TOO_MANY_CELLS = `a project holds at most ${MAX_CELLS / 1e6} million cells.`;
const FIRST_CELL = /[ \t]*[^\s"[/][^ \t]*/y;
const PLAIN_CELL = /[ \t]+[^\s="]+=(?:[^\s"]+|"[^"\\]+")/y;

/** How a `[Name]` line gives its sheet's header: by standing alone, by spelling it out, or not at all. */
export type HeaderForm = 'standard' | 'spelled' | 'none';

export interface Line {
  readonly text: string;
  /** The line break after it; empty on a last line that has none. */
  readonly end: string;
}

/** One sheet as it stands in the text. */
export interface Section {
  readonly name: string;
  readonly form: HeaderForm;
  readonly heading: Line;
  /** Every row of the sheet. A header row has the heading as its line. */
  readonly rows: { readonly cells: readonly string[]; readonly line: Line }[];
  /** The empty lines after the last row. */
  readonly gap: Line[];
}

export interface Outline {
  /** The comments and empty lines before the first sheet. */
  readonly preamble: readonly Line[];
  readonly sections: readonly Section[];
}

export function parseText(text: string, fileName: string): Project {
  return finish(parseTextInSteps(text, fileName));
}

export function* parseTextInSteps(text: string, fileName: string): Steps<Project> {
  yield* trySize(text, fileName);
  const sheets: Sheet[] = [];
  for (const section of (yield* stretch(outlineInSteps(text, fileName), 0, 0.9)).sections) {
    const rows: Row[] = [];
    for (const { cells } of section.rows) if (rows.push(createRow(cells)) % ROWS_PER_STEP === 0) yield 0.9;
    sheets.push(createSheet(section.name, rows));
  }
  return { sheets };
}

/** Counts plainly written cells without making them, so that too many are refused at once. */
function* trySize(text: string, fileName: string): Steps<void> {
  if (text.length < MAX_CELLS * ' X=1'.length) return;
  let lineNumber = 0;
  let cellCount = 0;
  for (const { text: line } of linesOf(text)) {
    if (++lineNumber % ROWS_PER_STEP === 0) yield 0;
    FIRST_CELL.lastIndex = 0;
    if (!FIRST_CELL.test(line)) continue;
    PLAIN_CELL.lastIndex = FIRST_CELL.lastIndex;
    do cellCount++;
    while (PLAIN_CELL.test(line));
    if (cellCount > MAX_CELLS) throw new FileError(fileName, `line ${lineNumber}: ${TOO_MANY_CELLS}`);
  }
}

export function parseOutline(text: string, fileName: string): Outline {
  return finish(outlineInSteps(text, fileName));
}

function* outlineInSteps(text: string, fileName: string): Steps<Outline> {
  const preamble: Line[] = [];
  const sections: Section[] = [];
  let open: { section: Section; keys: Keys } | undefined;
  let lineNumber = 0;
  let cellCount = 0;
  let characters = 0;
  try {
    for (const line of linesOf(text.replace(/^\uFEFF/, ''))) {
      characters += line.text.length;
      if (++lineNumber % ROWS_PER_STEP === 0) yield characters / text.length;
      const content = line.text.trim();
      if (content.startsWith('[')) {
        open = openSection(line);
        sections.push(open.section);
      } else if (!open) {
        if (content && !content.startsWith('//')) {
          throw new LineFault('a sheet must be opened before the first row, with a line such as [Project].');
        }
        preamble.push(line);
      } else if (!content) {
        open.section.gap.push(line);
      } else {
        const cells = parseRow(content, open.keys);
        cellCount += cells.length;
        if (cellCount > MAX_CELLS) throw new LineFault(TOO_MANY_CELLS);
        for (const empty of open.section.gap.splice(0)) open.section.rows.push({ cells: [], line: empty });
        open.section.rows.push({ cells, line });
        open.keys.follow(cells);
      }
    }
  } catch (error) {
    throw error instanceof LineFault ? new FileError(fileName, error.message, lineNumber) : error;
  }
  return { preamble, sections };
}

function* linesOf(source: string): Generator<Line> {
  const rest = /[^\r\n]*/y;
  while (rest.lastIndex < source.length) {
    const from = rest.lastIndex;
    rest.test(source);
    const to = rest.lastIndex;
    const end = source.startsWith('\r\n', to) ? '\r\n' : source.charAt(to);
    rest.lastIndex += end.length;
    yield { text: source.slice(from, to), end };
  }
}

/** Throws a LineFault. */
export function openSection(heading: Line): { section: Section; keys: Keys } {
  const reader = new WordReader(heading.text.trim().slice(1));
  const written = reader.sheetName();
  const name = written.quoted ? written.text : written.text.trim();
  if (!reader.skip(']')) throw new LineFault("the ] after the sheet's name is missing.");
  if (!name && !written.quoted) throw new LineFault('the sheet has no name.');
  const words = [];
  while (reader.hasMore()) words.push(reader.word(() => true));

  let form: HeaderForm = 'spelled';
  if (words.length === 0) form = isProjectName(name) ? 'standard' : 'none';
  else if (words.length === 1 && words[0]?.text === '@' && !words[0].quoted) form = 'none';
  const header = { standard: [...STANDARD_HEADER], spelled: trimCells(words.map((word) => word.text)), none: [] }[form];
  return {
    section: { name, form, heading, rows: form === 'none' ? [] : [{ cells: header, line: heading }], gap: [] },
    keys: new Keys(name, header, form === 'standard'),
  };
}

/** The cells of a line that has no outer spaces. Throws a LineFault. */
export function parseRow(content: string, keys: Keys): string[] {
  if (content.startsWith('//')) return [content];
  const reader = new WordReader(content);
  const isKey = (key: string | undefined): boolean => key !== undefined && keys.has(key);
  const cells = [reader.word(isKey).text];
  while (reader.hasMore()) {
    const key = reader.key();
    if (!reader.skip('=')) {
      throw new LineFault(
        `expected Key=value, but found ${excerpt(key.text)}. Put text with spaces in double quotes.`,
        key.text,
      );
    }
    const column = keys.columnOf(key);
    if (cells[column] !== undefined) {
      throw new LineFault(`${excerpt(key.text)} gives column ${columnLetters(column)} a second value.`, key.text);
    }
    cells[column] = reader.word(isKey).text;
  }
  return trimCells(cells);
}
