import { cellsOf } from '../analysis/usage.ts';
import { VariableFinder } from '../analysis/variable-finder.ts';
import type { Message } from '../base/message.ts';
import * as messages from '../base/messages.ts';
import type { CompiledProject } from '../compile/compile.ts';
import type { Finding } from '../compile/problems.ts';
import { type Steps, stretch } from '../project/steps.ts';
import { closest } from '../text/suggest.ts';
import { addressKey, splitBit } from '../values/address.ts';
import { bitsOf } from '../values/data-types.ts';
import { PROVIDED_VARIABLES, providedTypeOf } from '../values/operand.ts';

/** Together these keep a project with thousands of undeclared names quick. */
const MAX_COMPARISONS = 200_000;
const MAX_REPORTED = 200;
const NAMES_PER_STEP = 2000;

const finder = new VariableFinder();

/** `pump1` and `pump2` are two pumps, so only names with the same numbers are compared. */
const numbersIn = (name: string): string => name.replace(/\D+/g, ' ').trim();

/** They differ in one part, by a slip that is small for that part's length. `min` and `max` are two words. */
function isSlip(typed: string, known: string): boolean {
  if (Math.abs(typed.length - known.length) > 2) return false;
  const [a = [], b = []] = [typed, known].map((name) => name.toLowerCase().split(/[/.]/));
  if (a.length !== b.length) return a.join('').replaceAll('_', '') === b.join('').replaceAll('_', '');
  const differing = a.flatMap((part, index) => (part === b[index] ? [] : [[part, b[index] ?? ''] as const]));
  const [[mine, theirs] = ['', '']] = differing;
  if (differing.length !== 1) return differing.length === 0;
  // `valveA` and `valveB` are two valves.
  const isSibling = mine.length === theirs.length && mine.slice(0, -1) === theirs.slice(0, -1);
  return theirs.length >= 4 && !isSibling && closest(mine, [theirs], theirs.length >= 10 ? 2 : 1) !== undefined;
}

/** Variables that are used and not declared, where that looks like a mistake. */
export function* checkUndeclared(compiled: CompiledProject): Steps<Finding[]> {
  const declared = compiled.scope.definitions.variables;
  const undeclared: string[] = [];
  compiled.variables.forEach(({ name, isElement, expression }, key) => {
    if (!declared.has(key) && !isElement && !expression) undeclared.push(name);
  });
  if (undeclared.length === 0) return [];
  const byNumbers = new Map<string, string[]>();
  for (const name of [...Array.from(declared.values(), (one) => one.name), ...Object.keys(PROVIDED_VARIABLES)]) {
    const names = byNumbers.get(numbersIn(name)) ?? [];
    byNumbers.set(numbersIn(name), names);
    names.push(name);
  }
  let comparisons = 0;
  const doubtAbout = (text: string): Message | undefined => {
    const word = declared.get(addressKey(splitBit(text)?.word ?? ''));
    if (word?.type?.kind === 'integer')
      return messages.missingBit({ text, word: word.name, type: word.type.name, last: bitsOf(word.type) - 1 });
    const similar = byNumbers.get(numbersIn(text)) ?? [];
    comparisons += similar.length;
    const meant = comparisons > MAX_COMPARISONS ? undefined : similar.find((known) => isSlip(text, known));
    return meant === undefined ? undefined : messages.misspeltVariable({ text }, { typed: text, meant });
  };
  const doubts = new Map<string, Message>();
  for (let index = 0; index < undeclared.length && doubts.size < MAX_REPORTED; index++) {
    if (index % NAMES_PER_STEP === 0) yield (0.5 * index) / undeclared.length;
    const name = undeclared[index] as string;
    const message = providedTypeOf(name) ? undefined : doubtAbout(name);
    if (message) doubts.set(name, message);
  }
  const found = yield* stretch(finder.find(compiled, [...doubts.keys()]), 0.5, 1);
  const findings: Finding[] = [];
  for (const [index, message] of [...doubts.values()].entries()) {
    for (const usage of found[index] ?? [])
      for (const at of cellsOf(usage).slice(0, 1)) findings.push({ severity: 'warning', message, at });
    yield 1;
  }
  return findings;
}
