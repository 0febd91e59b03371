import { nameKey } from '../base/name-key.ts';
import { Keys } from '../project/text-form/keys.ts';
import { openSection, parseRow } from '../project/text-form/parse.ts';
import { LineFault } from '../project/text-form/words.ts';
import { isHeading } from './spans.ts';

export interface Fault {
  /** From 0. */
  readonly line: number;
  readonly message: string;
  readonly word?: string | undefined;
}

export interface ReadSheet {
  readonly name: string;
  readonly line: number;
  /** The first row, when the `[Name]` line gives it. */
  readonly header: readonly string[] | undefined;
  /** The cells of the lines below, down to the last filled one. */
  readonly rows: (readonly string[])[];
}

/** What is known of a sheet from its `[Name]` line. Throws a LineFault. */
export function readHeading(
  text: string,
  standardHeader?: readonly string[],
): Omit<ReadSheet, 'line'> & { keys: Keys } {
  const { section, keys } = openSection({ text, end: '' });
  const { name, form, rows } = section;
  if (form !== 'standard' || !standardHeader) return { name, header: rows[0]?.cells, rows: [], keys };
  // In a file, language columns stand in order of first use. Here that would move whole columns with one keystroke.
  const header = [...standardHeader];
  return { name, header, rows: [], keys: new Keys(name, header, true) };
}

/** Reads the text form again and again while it is typed. It finds every faulty line, and parses only the new ones. */
export class LineReader {
  #known = new Map<string, Map<string, readonly string[]>>();

  read(lines: readonly string[], standardHeader?: readonly string[]): { sheets: ReadSheet[]; faults: Fault[] } {
    const [sheets, faults]: [ReadSheet[], Fault[]] = [[], []];
    const known = this.#known;
    this.#known = new Map();
    let open: (ReadSheet & { keys: Keys }) | 'faulty' | undefined;
    for (const [line, text] of lines.entries()) {
      const content = text.trim();
      try {
        if (isHeading(content)) {
          open = 'faulty';
          const sheet = { ...readHeading(text, standardHeader), line };
          if (sheets.some(({ name }) => nameKey(name) === nameKey(sheet.name)))
            throw new LineFault(`there is already a sheet "${sheet.name}".`, sheet.name);
          open = sheet;
          sheets.push(sheet);
        } else if (content && !open) {
          open = 'faulty';
          throw new LineFault('this line is in no sheet. Open one above it, with a line such as [Project].');
        } else if (content && typeof open === 'object') {
          const cells = this.#cellsOf(content, open.keys, known);
          while (open.rows.length < line - open.line - 1) open.rows.push([]);
          open.rows.push(cells);
          open.keys.follow(cells);
        }
      } catch (error) {
        if (!(error instanceof LineFault)) throw error;
        faults.push({ line, message: error.message.replace(/^./, (first) => first.toUpperCase()), word: error.word });
      }
    }
    return { sheets, faults };
  }

  #cellsOf(content: string, keys: Keys, known: ReadonlyMap<string, Map<string, readonly string[]>>): readonly string[] {
    const { signature } = keys;
    const cells = known.get(signature)?.get(content) ?? parseRow(content, keys);
    // A line that adds a language column, or takes a column by its letter, must do so each time.
    if (keys.signature === signature && !content.includes(' @')) {
      const lines = this.#known.get(signature);
      if (lines) lines.set(content, cells);
      else this.#known.set(signature, new Map([[content, cells]]));
    }
    return cells;
  }
}
