import { SCRIPT_LIMITS } from './limits.ts';

export const OUT_OF_MEMORY = `It needs more memory than the limit of ${SCRIPT_LIMITS.memoryMB} MB.`;
export const OUT_OF_STACK = `It nests deeper than the stack's limit of ${SCRIPT_LIMITS.stackKB} KB. Does a function call itself without end?`;

/** QuickJS's words for passing a limit. It refuses some sizes before it asks for the memory. */
const FAULTS: readonly (readonly [RegExp, string])[] = [
  [/^(Internal|Syntax)Error: (out of memory|string too long)/, OUT_OF_MEMORY],
  [/^RangeError: invalid (string|array buffer) length$/, OUT_OF_MEMORY],
  [/^RangeError: BigInt is too large/, 'It makes a BigInt larger than the limit of a million bits.'],
  [/^(Internal|Syntax)Error: stack overflow$/, OUT_OF_STACK],
];

/** The text of an uncaught exception, or the limit that it stands for. */
export function namingLimit(exception: string): string {
  return FAULTS.find(([words]) => words.test(exception))?.[1] ?? exception;
}
