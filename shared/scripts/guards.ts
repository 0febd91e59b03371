/** The function in the sandbox that notes where a script is, and ends it when its time is up. */
export const GUARD = '__passing';
/** The function in the sandbox that hears of each exception that leaves an `async` function. */
export const ESCAPE = '__escaping';

const TOKEN =
  /\s+|\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\[\s\S])*'|[\p{ID_Continue}$#]+|\+\+|--|[\s\S]/uy;
const TEMPLATE_PART = /[`}](?:[^`\\$]|\\[\s\S]|\$(?!\{))*(?:`|\$\{)/y;
const REGULAR_EXPRESSION = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
const ENDS_VALUE = /(?:[\p{ID_Continue}$)\]"'`]|\+\+|--|.\/)$/u;
const BEFORE_VALUE = /^(?:return|typeof|case|in|of|void|delete|throw|new|else|do|yield|await|instanceof)$/;

interface Token {
  readonly text: string;
  readonly end: number;
  readonly line: number;
  /** How many brackets are open after it. */
  readonly depth: number;
}

/** Without spaces and comments. A string, a regular expression or a part of a template is one token. */
function tokensOf(source: string): Token[] {
  const tokens: Token[] = [];
  /** The open brackets; for a round one, the word before it. */
  const open: string[] = [];
  let [end, line, valueMayStart] = [0, 1, true];
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = end;
    return pattern.exec(source)?.[0];
  };
  while (end < source.length) {
    let text = match(TOKEN) ?? source.slice(end);
    if (text === '/' && valueMayStart) text = match(REGULAR_EXPRESSION) ?? text;
    else if (text === '`' || (text === '}' && open.at(-1) === '${')) text = match(TEMPLATE_PART) ?? text;
    end += text.length;
    if (!/^(\s|\/[/*])/.test(text)) {
      const closed = /^[)\]}]/.test(text) ? open.pop() : undefined;
      if (text.endsWith('${')) open.push('${');
      else if (/^[([{]$/.test(text)) open.push(text === '(' ? (tokens.at(-1)?.text ?? '') : text);
      valueMayStart = /^(if|while|for)$/.test(closed ?? '') || BEFORE_VALUE.test(text) || !ENDS_VALUE.test(text);
      tokens.push({ text, end, line, depth: open.length });
    }
    line += text.split('\n').length - 1;
  }
  return tokens;
}

/**
 * Puts a call of the guard into each loop's condition, `throw` and `async` function, on the same line.
 * QuickJS can interrupt a loop but not say where it was, looks at the time too seldom in a loop of slow calls, and knows
 * no line for a thrown text. Nor does it tell of a rejected promise that is dropped, so `async` bodies get a `catch`.
 */
export function withGuards(source: string, fileNumber: number): string {
  const tokens = tokensOf(source);
  /** The lines of the `for` heads that have not reached their condition, by depth. */
  const heads = new Map<number, number>();
  let [result, copied] = ['', 0];
  /** The depth of an `async` whose function has not reached its body. */
  let asyncDepth: number | undefined;
  /** The depths of the `async` bodies that are open. */
  const bodies = new Set<number>();
  const insert = (at: number, code: string): void => {
    result += source.slice(copied, at) + code;
    copied = at;
  };
  for (const [index, { text, end, line, depth }] of tokens.entries()) {
    if (text === '}' && bodies.delete(depth + 1)) insert(end - 1, `} catch (error) { throw ${ESCAPE}(error); }`);
    const [before, next] = [tokens[index - 1]?.text, tokens[index + 1]?.text ?? ''];
    const keyword = text === '(' && tokens[index - 2]?.text !== '.' ? before : undefined;
    if (keyword === 'for') heads.set(depth, line);
    if (text === ')') heads.delete(depth + 1);
    const headLine = text === ';' ? heads.get(depth) : undefined;
    const throws = text === 'throw' && before !== '.' && !/^[:(=,;}]$/.test(next);
    const opensBody = text === '{' && depth - 1 === asyncDepth && (before === ')' || before === '>');
    if (text === 'async' && before !== '.' && /^[(*\p{ID_Start}_$]/u.test(next)) asyncDepth = depth;
    else if (opensBody || (depth === asyncDepth && (text === ';' || (text === '>' && next !== '{'))))
      asyncDepth = undefined;
    // 'use strict' must stay the first statement.
    const startsAsync = opensBody && !/^["']/.test(next);
    if (keyword !== 'while' && headLine === undefined && !throws && !startsAsync) continue;
    if (headLine !== undefined) heads.delete(depth);
    if (startsAsync) bodies.add(depth);
    insert(end, ` ${GUARD}(${fileNumber},${headLine ?? line})${startsAsync ? '; try {' : next === ';' ? '' : ','}`);
  }
  return result + source.slice(copied);
}
