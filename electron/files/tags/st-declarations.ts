import { FileFault } from '../disk/fault.ts';
import {
  arrayOf,
  type Declarations,
  HIDDEN,
  MAX_NESTING,
  type Member,
  named,
  POINTER,
  type TypeSpec,
  unusable,
} from './declarations.ts';
import { elementaryType } from './elementary-types.ts';
import { type Token, tokensOf } from './st-tokens.ts';

const BLOCK_END = /^(END_(VAR|STRUCT|UNION|TYPE|DATA_BLOCK|FUNCTION_BLOCK|PROGRAM))$/;
const IS_HIDDEN = /(ExternalAccessible|S7_HMI_Accessible)\s*:=\s*'false'|attribute\s+'hide'|'symbol'\s*:=\s*'none'/i;
const IS_READ_ONLY = /ExternalWritable\s*:=\s*'false'|'symbol'\s*:=\s*'read'/i;

/** Reads `name : TYPE := value;` lines of Structured Text. A line that it cannot read spoils only itself. */
export class DeclarationReader {
  /** The program, block or list that is being read. */
  owner = '';
  private readonly tokens: readonly Token[];
  private readonly into: Declarations;
  private at = 0;

  constructor(text: string, into: Declarations, firstLine: number) {
    this.tokens = tokensOf(text, into.maker === 'siemens', firstLine);
    this.into = into;
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)] as Token;
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.at++;
    return token;
  }

  take(...keys: string[]): boolean {
    return keys.includes(this.peek().key) && this.next().kind !== 'end';
  }

  isAtBlockEnd(): boolean {
    return this.peek().kind === 'end' || BLOCK_END.test(this.peek().key);
  }

  /** Such as `Lib.Motor`, or empty. */
  dottedName(): string {
    if (!isName(this.peek()) || this.isAtBlockEnd()) return '';
    let name = this.next().text;
    while (this.take('.')) name += `.${this.next().text}`;
    return name;
  }

  /** Up to and including the end of the block. */
  members(isConstant = false, depth = 0): Member[] {
    const { line } = this.peek();
    const members: Member[] = [];
    while (!this.isAtBlockEnd()) {
      if (!this.take(';')) for (const member of this.declaration(isConstant, depth)) members.push(member);
    }
    if (!this.take('END_VAR', 'END_STRUCT', 'END_UNION'))
      this.into.skip(line, '', 'The block that starts here has no END_VAR or END_STRUCT. Is the file cut short?');
    return members;
  }

  type(depth = 0): TypeSpec {
    if (depth > MAX_NESTING * 4)
      throw new FileFault(`line ${this.peek().line}: types nest more than ${MAX_NESTING} deep, the limit.`);
    if (this.take('STRUCT', 'UNION')) return { kind: 'structure', members: this.members(false, depth + 1) };
    if (this.take('REF_TO') || (this.peek(1).key === 'TO' && this.take('POINTER', 'REFERENCE') && this.take('TO'))) {
      this.type(depth + 1);
      return POINTER;
    }
    if (this.take('ARRAY')) {
      const bounds: [string, string][] = [];
      for (let more = this.take('['); more; more = this.take(',')) {
        const low = this.textUntil('..', ',', ']');
        bounds.push([low, this.take('..') ? this.textUntil(',', ']') : '']);
      }
      if (this.take(']') && this.take('OF')) return arrayOf(this.type(depth + 1), bounds, this.owner);
      return unusable('An array is written as ARRAY[1..10] OF INT.');
    }
    if (this.take('(')) return this.enumeration();
    const name = this.dottedName();
    // The standard's own form has the type first: `INT (idle := 0, busy := 1)`.
    if (elementaryType(name) && this.peek(2).key === ':=' && this.take('(')) return this.enumeration(name);
    // A text's length, a subrange and a block's arguments do not change the type.
    while (this.take('(', '[')) {
      this.textUntil(')', ']');
      this.take(')', ']');
    }
    return name ? named(name) : unusable('Its type is missing.');
  }

  /** The text up to one of the keys outside brackets, and never past the declaration's end. */
  textUntil(...keys: string[]): string {
    let text = '';
    for (let depth = 0; !this.isAtBlockEnd() && this.peek().key !== ';'; text += this.next().text) {
      const { key, kind } = this.peek();
      if (depth <= 0 && keys.includes(key)) break;
      // Two words, as in `a OR b`, must not become one.
      if (kind === 'word' && /[\p{L}\p{N}_]$/u.test(text.slice(-1))) text += ' ';
      depth += key === '(' || key === '[' ? 1 : key === ')' || key === ']' ? -1 : 0;
    }
    return text;
  }

  private enumeration(base?: string): TypeSpec {
    const states: [string, string][] = [];
    do states.push([this.dottedName(), this.take(':=') ? this.textUntil(',', ')') : '']);
    while (this.take(','));
    this.take(')');
    return this.into.enumeration(this.owner, states, named(base ?? (this.dottedName() || 'INT')));
  }

  private declaration(isConstant: boolean, depth: number): Member[] {
    const [start, first] = [this.at, this.peek()];
    const names = [this.next()];
    while (this.take(',')) names.push(this.next());
    const address = this.take('AT') ? this.textUntil(':') : '';
    const pragmas = first.pragmas + this.peek().pragmas;
    if (!names.every(isName) || !this.take(':')) {
      while (this.peek().line === first.line && !this.isAtBlockEnd() && !this.take(';')) this.next();
      this.into.skip(first.line, '', `"${first.text.slice(0, 60)}" starts no declaration such as "speed : INT;".`);
      return [];
    }
    let type = this.type(depth);
    const value = this.take(':=', 'REF') ? this.textUntil() : '';
    const isBlock = /^END_/.test(this.tokens[this.at - 1]?.key ?? '');
    if (!this.take(';') && !isBlock) {
      const { line } = this.tokens[this.at - 1] ?? first;
      if (this.peek().line === line) this.textUntil();
      type = unusable('Its declaration does not end with a semicolon after the type.');
    }
    const own = this.tokens.slice(start, this.at).filter(({ line }) => !isBlock || line === first.line);
    const beside = own.map((token) => token.beside).join('');
    // In TIA Portal a comment above is a heading for the lines that follow.
    const comment = beside || (this.into.maker === 'siemens' ? '' : first.above);
    return names.map(({ text, line }) => ({
      file: this.into.file,
      line,
      name: text,
      type: IS_HIDDEN.test(pragmas) ? HIDDEN : type,
      comment,
      address: address.startsWith('%') ? address : '',
      isReadOnly: isConstant || IS_READ_ONLY.test(pragmas),
      ...(isConstant && { cells: { Value: value } }),
    }));
  }
}

function isName({ kind }: Token): boolean {
  return kind === 'word' || kind === 'quoted';
}

/** A type that an XML file or a table gives as text, such as `Array[0..9] of "Motor"`. */
export function typeFromText(text: string, into: Declarations, line: number): TypeSpec {
  if (/^\w+$/.test(text)) return named(text);
  const unreadable = unusable(text ? `The type "${text.slice(0, 60)}" cannot be read.` : 'Its type is missing.');
  try {
    const reader = new DeclarationReader(text, into, line);
    const type = reader.type();
    return reader.peek().kind === 'end' ? type : unreadable;
  } catch (error) {
    if (error instanceof FileFault) return unreadable;
    throw error;
  }
}
