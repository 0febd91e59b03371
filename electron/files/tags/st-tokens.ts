import { FileFault } from '../disk/fault.ts';

export interface Token {
  readonly kind: 'word' | 'quoted' | 'other' | 'end';
  /** Without the double quotes of a quoted name. */
  readonly text: string;
  /** In capitals. It is empty for a quoted name, which is never a keyword. */
  readonly key: string;
  readonly line: number;
  /** The pragmas in braces that precede it. */
  readonly pragmas: string;
  /** The comment on the lines just above it. */
  readonly above: string;
  /** The comment that follows it on its line. */
  beside: string;
}

export const MAX_TOKENS = 3_000_000;
const COMMON = String.raw`\s+|//.*|\(\*|/\*|\{|'[^'$\n]*(?:\$.[^'$\n]*){0,999}'?|%[\w*]+(?:\.\d+){0,9}|:=|\.\.`;
const WORD = String.raw`[\p{L}\p{N}_#]+|[^]`;
const IEC = String.raw`${COMMON}|"[^"$\n]*(?:\$.[^"$\n]*){0,999}"?|${WORD}`;
const SIEMENS = String.raw`${COMMON}|"[^"\n]*"?|TITLE[ \t]*=.*|(?:DB|UDT|S?FB) +\d+|${WORD}`;

/** Splits Structured Text. Comments and pragmas hang on the tokens, and the last token is of the kind `end`. */
export function tokensOf(text: string, isSiemens: boolean, firstLine: number): Token[] {
  const pattern = new RegExp(isSiemens ? SIEMENS : IEC, 'iuy');
  const tokens: Token[] = [];
  let [line, pragmas, above] = [firstLine, '', ''];
  for (let at = 0; at < text.length; ) {
    pattern.lastIndex = at;
    let piece = pattern.exec(text)?.[0] ?? text.charAt(at);
    if (piece === '(*' || piece === '/*' || piece === '{') piece = text.slice(at, endOfBlock(text, at, piece, line));
    at += piece.length;
    const breaks = piece.includes('\n') ? piece.split('\n').length - 1 : 0;
    const last = tokens.at(-1);
    if (/^(\/\/|\(\*|\/\*)/.test(piece)) {
      const comment = piece.startsWith('//') ? piece.replace(/^\/+/, '') : piece.slice(2, -2);
      if (last?.line === line) last.beside += ` ${comment}`;
      else above += ` ${comment}`;
    } else if (piece.startsWith('{')) pragmas += piece;
    else if (/^(\s|TITLE\s*=)/i.test(piece)) above = breaks > 1 ? '' : above;
    else {
      const kind = piece.startsWith('"') ? 'quoted' : /^[\p{L}\p{N}_]/u.test(piece) ? 'word' : 'other';
      const own = kind === 'quoted' ? piece.replace(/^"|"$/g, '') : kind === 'word' ? piece.replaceAll(' ', '') : piece;
      tokens.push({
        kind,
        text: own,
        key: kind === 'quoted' ? '' : own.toUpperCase(),
        line,
        pragmas,
        above,
        beside: '',
      });
      if (tokens.length > MAX_TOKENS)
        throw new FileFault(`too large: a source holds at most ${MAX_TOKENS.toLocaleString('en')} words and signs.`);
      [pragmas, above] = ['', ''];
    }
    line += breaks;
  }
  tokens.push({ kind: 'end', text: '', key: '', line, pragmas, above, beside: '' });
  return tokens;
}

function endOfBlock(text: string, start: number, opening: '(*' | '/*' | '{', line: number): number {
  const marks = { '(*': /\(\*|\*\)/g, '/*': /\*\//g, '{': /'[^'\n]{0,999}'|\}/g }[opening];
  marks.lastIndex = start + opening.length;
  let depth = 1;
  for (let found = marks.exec(text); found; found = marks.exec(text)) {
    if (!found[0].startsWith("'")) depth += found[0] === '(*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  throw new FileFault(`line ${line}: the ${opening} that starts here is never closed.`);
}
