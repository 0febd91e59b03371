import { excerpt } from '../../text/excerpt.ts';

/** What is wrong with one line. The parser adds the file and the line number. */
export class LineFault extends Error {
  /** The part of the line that is at fault, for an editor to mark. */
  readonly word: string | undefined;

  constructor(message: string, word?: string) {
    super(message);
    this.word = word;
  }
}

const NEEDS_QUOTES = /^$|[\s"\p{Cc}\p{Cs}]/u;
const QUOTED = /"[^"\\]*(?:\\.[^"\\]*)*"/sy;
const BARE_WORD = /[^ \t]*/y;
/** Web pages and word processors put no-break spaces where spaces were typed. */
const SPACE = /[ \t\u00a0\u2007\u202f]/;
const NO_BREAK = /[\u00a0\u2007\u202f]+(?=([^\s=]*=)?)/g;
const BARE_KEY = /[^ \t=]*/y;
const BARE_NAME = /[^\]]*/y;

export interface Word {
  readonly text: string;
  /** A quoted word is always plain text: `"@B"` is a header, `@B` a column. */
  readonly quoted: boolean;
}

/** The text as one word: bare, unless it would be misread so or matches `reserved`. */
export function formatWord(text: string, reserved?: RegExp): string {
  return NEEDS_QUOTES.test(text) || reserved?.test(text) ? JSON.stringify(text) : text;
}

/** Reads one line from left to right. */
export class WordReader {
  private readonly line: string;
  private at = 0;

  constructor(line: string) {
    this.line = line;
  }

  /** Skips spaces, and says whether anything follows them. */
  hasMore(): boolean {
    while (SPACE.test(this.line[this.at] ?? '')) this.at++;
    return this.at < this.line.length;
  }

  skip(character: string): boolean {
    if (this.line[this.at] !== character) return false;
    this.at++;
    return true;
  }

  /** A no-break space is part of a bare word, unless `endsAt` says otherwise of the `key=` after it, if there is one. */
  word(endsAt: (key: string | undefined) => boolean = () => false): Word {
    const from = this.at;
    let word = this.read(BARE_WORD);
    const hasGap = !word.quoted && SPACE.test(word.text);
    const gap = hasGap ? [...word.text.matchAll(NO_BREAK)].find(([, key]) => endsAt(key?.slice(0, -1))) : undefined;
    if (gap) [word, this.at] = [{ text: word.text.slice(0, gap.index), quoted: false }, from + gap.index];
    const rest = word.quoted && !SPACE.test(this.line[this.at] ?? '') && this.match(BARE_WORD);
    if (rest) throw new LineFault(`a space is missing before ${excerpt(rest)}.`, rest);
    if (!word.quoted && word.text.includes('"')) {
      throw new LineFault(
        `${excerpt(word.text)} holds a quote. Put the whole value in quotes, with \\" inside.`,
        word.text,
      );
    }
    return word;
  }

  key(): Word {
    return this.read(BARE_KEY);
  }

  sheetName(): Word {
    return this.read(BARE_NAME);
  }

  private read(bare: RegExp): Word {
    if (this.line[this.at] !== '"') return { text: this.match(bare) ?? '', quoted: false };
    const source = this.match(QUOTED);
    if (!source)
      throw new LineFault(
        `the closing quote of ${excerpt(this.line.slice(this.at + 1))} is missing.`,
        this.line.slice(this.at + 1),
      );
    try {
      return { text: JSON.parse(source.replaceAll('\t', '\\t')), quoted: true };
    } catch {
      throw new LineFault('quoted text holds a control character or a lone backslash. Write a backslash as \\\\.');
    }
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.line)) return undefined;
    const from = this.at;
    this.at = pattern.lastIndex;
    return this.line.slice(from, this.at);
  }
}
