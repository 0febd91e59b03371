import { FUNCTIONS } from '#shared/values/expression.ts';
import type { Completion, Suggestion } from '../fields/control.ts';

const WORDS: readonly Suggestion[] = [
  ...Object.keys(FUNCTIONS).map((name) => ({ value: `${name}(`, label: name, detail: 'function' })),
  ...['AND', 'OR', 'XOR', 'NOT', 'MOD'].map((name) => ({ value: `${name} `, label: name, detail: 'operator' })),
];

/** As an expression names them. It has no way to name one with a brace in it. */
export function bracedVariables(variables: readonly Suggestion[], except: string): Suggestion[] {
  return variables.flatMap((one) =>
    one.value === except || /[{}]/.test(one.value) ? [] : { ...one, value: `{${one.value}}`, label: one.value },
  );
}

/** A variable can be typed without its braces, by any part of its name. */
export function completionAt(text: string, caret: number, variables: readonly Suggestion[]): Completion | undefined {
  const [before, after] = [text.slice(0, caret), text.slice(caret)];
  const name = /\{([^{}]*)$/.exec(before);
  if (name) {
    const rest = /^[^{}]*\}/.exec(after)?.[0] ?? '';
    return { start: name.index, end: caret + rest.length, typed: name[1] ?? '', suggestions: variables };
  }
  const isInText = before.replace(/\{[^{}]*\}/g, '').split("'").length % 2 === 0;
  const word = isInText ? null : /(?<![\p{L}\p{N}_#.])\p{L}[\p{L}\p{N}_.]*$/u.exec(before);
  if (!word) return undefined;
  return { start: word.index, end: caret, typed: word[0], suggestions: [...WORDS, ...variables] };
}
