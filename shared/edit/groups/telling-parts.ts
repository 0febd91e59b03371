import { ARGUMENT_COLUMNS } from '../../compile/arguments.ts';
import type { ObjectRow } from '../../compile/structure.ts';
import { objectTypeNamed } from '../../objects/registry.ts';
import { literalPattern } from '../../text/patterns.ts';
import { findPart, type Part, patternOf } from './common-parts.ts';
import { variablesIn } from './variable-spans.ts';

// Which part of some objects' variables would tell one instance of them from the next.

/** A word and its number: `pump1`, the `Pump1` of `mainPump1Run`, `pump[1]`, `P_101`. */
const NUMBERED = /(\p{Lu}?\p{Ll}+|\p{Lu}+|\p{Lo}+)(?:([_-]?)(\d+)|(\[)(\d+)\])/gu;
/** These number a place in the controller, not a thing in the plant. */
const PLUMBING = /^(plc|sps|cpu|db[xbwd]?|s|ns|host|server|gvl|[iqm][xbwd])$/i;

interface Candidate {
  readonly text: string;
  readonly word: string;
  readonly number?: string;
  readonly after?: readonly string[];
}

export interface TellingParts {
  /** The likeliest first. */
  readonly parts: readonly Part[];
  /** The one that the evidence speaks for, if any, and the captions that go with it. */
  readonly likely: readonly Part[];
}

/** `known` are the project's variables. A `/PLC/pump2/run` among them speaks for `pump1`. */
export function tellingParts(objects: readonly ObjectRow[], known: readonly string[] = []): TellingParts {
  const columns = ARGUMENT_COLUMNS.filter((column) => column !== 'Text');
  const all = objects.flatMap(({ cells }) => columns.flatMap((column) => variablesIn(cells[column], column)));
  const names = [...new Set(all.map((name) => name.trim()))];
  const captions = captionsOf(objects);
  const ranked = candidatesIn(names)
    .map((candidate) => ({ candidate, ...weigh(candidate, names, captions, known) }))
    .filter(({ candidate, evidence }) => candidate.number !== undefined || evidence > 0)
    .sort((a, b) => b.score - a.score)
    .flatMap(({ candidate, evidence }) => {
      const { text, after, word } = candidate;
      const part = findPart(objects, { text, after, name: nameFor(candidate) }, columns);
      return part ? [{ part, candidate, isLikely: evidence > 0 || !PLUMBING.test(word) }] : [];
    });
  const [best] = ranked;
  const parts = ranked.map(({ part }) => part);
  if (!best?.isLikely) return { parts, likely: [] };
  const own = captions.filter((caption) => counts(caption, best.candidate) || mentions(caption, best.candidate));
  const named = own.map((text, index) => ({ text, name: index === 0 ? 'Caption' : `Caption ${index + 1}` }));
  return { parts, likely: [best.part, ...named.flatMap((caption) => findPart(objects, caption, ['Text']) ?? [])] };
}

function nameFor({ word, number, after }: Candidate): string {
  if (after) return 'Number';
  return number === undefined || word.length < 3 ? 'Tag' : word.charAt(0).toUpperCase() + word.slice(1);
}

/** Texts that are read as they stand: no format, sheet or image. */
function captionsOf(objects: readonly ObjectRow[]): string[] {
  const isCaption = ({ type, translations }: ObjectRow): boolean => {
    const property = Object.values(objectTypeNamed(type)?.properties ?? {}).find(({ column }) => column === 'Text');
    return !translations?.Text && ['text', 'stateTexts', undefined].includes(property?.editor.kind);
  };
  const texts = objects.filter(isCaption).map(({ cells }) => cells.Text.trim());
  return [...new Set(texts)].filter((text) => !/\.[a-z]{3,4}$/i.test(text));
}

function candidatesIn(names: readonly string[]): Candidate[] {
  const numbered = names.map((name) =>
    [...name.matchAll(NUMBERED)].map(([text, word = '', joint, plain, bracket, index]) => ({
      text,
      word,
      number: plain ?? index ?? '',
      lead: word + (joint ?? bracket),
    })),
  );
  // `run1` and `speed1` have only the number in common.
  const bare = [...new Set(numbered.flat().map(({ number }) => number))].flatMap((number): Candidate[] => {
    const lasts = numbered.flatMap((tokens) => tokens.findLast((token) => token.number === number) ?? []);
    const after = [...new Set(lasts.filter(({ word }) => !PLUMBING.test(word)).map(({ lead }) => lead))];
    return after.length > 1 ? [{ text: number, word: '', number, after }] : [];
  });
  const folders = names.flatMap((name) => name.split(/[/.]/).slice(2, -1)).filter((text) => /^[\p{L}_]+$/u.test(text));
  const all: Candidate[] = [...numbered.flat(), ...bare, ...folders.map((text) => ({ text, word: text }))];
  return [...new Map(all.map((candidate) => [candidate.text, candidate])).values()];
}

/** `Pump 1` and `P1` count something. `1/min`, `1.5 bar` and `1 bar` do not. */
function counts(caption: string, { number }: Candidate): boolean {
  const digits = number?.replace(/^0+(?=\d)/, '');
  return (
    digits !== undefined &&
    new RegExp(`^0*${digits}$|\\p{L}[\\s.#_-]*0*${digits}(?![\\d/%]|[.,]\\d)`, 'u').test(caption)
  );
}

/** The caption has its word, or begins it as `P 1` does `pump1`. */
function mentions(caption: string, candidate: Candidate): boolean {
  const word = candidate.word.toLowerCase();
  const words: readonly string[] = caption.toLowerCase().match(/\p{L}+/gu) ?? [];
  if (candidate.number === undefined) return words.includes(word);
  return word !== '' && counts(caption, candidate) && words.some((one) => one.startsWith(word) || word.startsWith(one));
}

function weigh(
  candidate: Candidate,
  names: readonly string[],
  captions: readonly string[],
  known: readonly string[],
): { evidence: number; score: number } {
  const pattern = patternOf(candidate);
  const holders = names.filter((name) => name.search(pattern) >= 0);
  const hasSibling = (name: string): boolean => {
    const other = candidate.number === undefined ? '[^/.]+' : literalPattern(candidate.text).replace(/\d+/, '\\d+');
    const sibling = new RegExp(`^${name.split(pattern).map(literalPattern).join(other)}$`, 'i');
    return known.some((one) => one.toLowerCase() !== name.toLowerCase() && sibling.test(one));
  };
  const share = (count: number): number => count / Math.max(1, names.length);
  const evidence =
    8 * Number(captions.some((caption) => mentions(caption, candidate))) +
    2 * Number(!PLUMBING.test(candidate.word) && captions.some((caption) => counts(caption, candidate))) +
    2 * share(holders.filter(hasSibling).length);
  // What all the variables have comes first, and of that the innermost: the pump, not its line.
  const depth = Math.max(0, ...holders.map((name) => name.search(pattern) / name.length));
  const score = evidence + 4 * share(holders.length) + depth - 4 * Number(PLUMBING.test(candidate.word));
  return { evidence, score };
}
