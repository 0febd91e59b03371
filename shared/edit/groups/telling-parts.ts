import { ARGUMENT_COLUMNS } from '../../compile/arguments.ts';
import type { ObjectRow } from '../../compile/structure.ts';
import { objectTypeNamed } from '../../objects/registry.ts';
import { literalPattern } from '../../text/patterns.ts';
import { findPart, type Part, patternOf } from './common-parts.ts';
import { variablesIn } from './variable-spans.ts';

// Which part of some objects' variables would tell one instance of them from the next.

/** A word and its number: `pump1`, the `Pump1` of `mainPump1Run`, `pump[1]`, `P_101`. */
const NUMBERED = /(\p{Lu}?\p{Ll}+|\p{Lu}+|\p{Lo}+)(?:([_\-./ ]?)(\d+)|(\[)(\d+)\])/gu;
/** These number a place in the controller, or the atoms of a gas, not a thing in the plant. */
const PLUMBING = /^(co|o|n|so|nh|plc|sps|cpu|db[xbwd]?|s|ns|host|server|gvl|[iqm][xbwd])$/i;

/** These hold variables of many things, or a part of one thing's. */
const GENERAL =
  /^(main|plc|sps|prg|gvl|db|app|application|device|program|globals?|vars?|objects|hmi|io|sys|data|status|state|sts|cmd|commands?|ctrl|control|(in|out)(puts?)?|config|cfg|params?|settings|alarms?)(_(prg|hmi|io|vars?))?$|^gvl|^plc_/i;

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
    .sort((a, b) => Number(a.isGuess) - Number(b.isGuess) || b.score - a.score)
    .flatMap(({ candidate, isLikely }) => {
      const { text, after } = candidate;
      const part = findPart(objects, { text, after, name: nameFor(candidate) }, columns);
      return part ? [{ part, candidate, isLikely }] : [];
    });
  const [best] = ranked;
  const parts = ranked.map(({ part }) => part);
  if (!best?.isLikely) return { parts, likely: [] };
  // The pump's other spellings, such as `Pump01` and `speed[1]`, must follow too.
  const isUncovered = (name: string): boolean => name.search(patternOf(best.candidate)) < 0;
  const followers = ranked.filter(({ candidate }) => {
    const { word, number, after } = candidate;
    if (
      after ||
      best.candidate.after ||
      candidate === best.candidate ||
      Number(number) !== Number(best.candidate.number)
    )
      return false;
    const holders = names.filter((name) => isUncovered(name) && name.search(patternOf(candidate)) >= 0);
    const isLeaf = (name: string): boolean => !/[/.]/.test(name.slice(name.search(patternOf(candidate))));
    return (
      holders.length > 0 && !PLUMBING.test(word) && (isSimilar(word, best.candidate.word) || holders.every(isLeaf))
    );
  });
  const variables = [best, ...followers].map(({ part }, index) =>
    index === 0 ? part : { ...part, name: `${best.part.name} (${part.text})`.replace(/[[\]]/g, '') },
  );
  const own = captions.filter((caption) => isCaptionOf(caption, best.candidate));
  const named = own.map((text, index) => ({ text, name: index === 0 ? 'Caption' : `Caption ${index + 1}` }));
  const likely = [...variables, ...named.flatMap((caption) => findPart(objects, caption, ['Text']) ?? [])];
  return { parts: parts.filter((part) => !followers.some((follower) => follower.part === part)), likely };
}

/** `pump` and `P`, or `motor` and `FBMOTOR`. */
function isSimilar(a: string, b: string): boolean {
  const [short = '', long = ''] = [a, b].map((word) => word.toLowerCase()).sort((x, y) => x.length - y.length);
  return short !== '' && (long.startsWith(short) || (short.length > 2 && long.endsWith(short)));
}

function nameFor({ word, number, after }: Candidate): string {
  if (after && word === '') return 'Number';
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
      // Beyond a separator, the number is a part of its own.
      ...(/[./ ]/.test(joint ?? '') ? { text: plain ?? '', after: [word + joint] } : { text }),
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
  const owners = [...names.flatMap(ownersIn), stemOf(names)].filter((text) => /^\p{L}[\p{L}_ -]*$/u.test(text));
  const all: Candidate[] = [...numbered.flat(), ...bare, ...owners.map((text) => ({ text, word: text }))];
  return [...new Map(all.map((candidate) => [`${candidate.text} ${candidate.after}`, candidate])).values()];
}

/** The folders and structures around a variable, without the root that all variables of a server have. */
function ownersIn(name: string): string[] {
  const steps = name.replace(/^(\/[^/]*\/|(AGENT|SYSTEM)\.\w+\.)/i, '').split(/[/.]/);
  return steps.slice(0, -1);
}

/** The `Pump` of `PumpRun` and `PumpFault`, or of `Pump_run` and `Pump_fault`. */
function stemOf(names: readonly string[]): string {
  const [first = '', ...others] = names.map((name) => name.split(/[/.]/).at(-1) ?? '');
  const stems = Array.from(first.matchAll(/(?<=\p{Ll})(?=\p{Lu})|_/gu), ({ index }) => first.slice(0, index));
  const isShared = (text: string): boolean => others.every((other) => other.search(patternOf({ text })) === 0);
  // A shorter one marks a type, as the `b` of `bRun` does.
  return (others.length > 0 && stems.findLast((stem) => stem.length > 2 && isShared(stem))) || '';
}

/** `Pump 1` and `P1` count something. `1/min`, `1.5 bar` and `1 bar` do not. */
function counts(caption: string, { number }: Candidate): boolean {
  const digits = number?.replace(/^0+(?=\d)/, '');
  return (
    digits !== undefined &&
    new RegExp(`^0*${digits}$|\\p{L}[\\s.#_-]*0*${digits}(?![\\d/%]|[.,]\\d)`, 'u').test(caption)
  );
}

/** The caption has its word, or one like it, as `P 1` has for `pump1` and `Pump A` for `pumpA`. */
function hasWord(caption: string, { word, number }: Candidate): boolean {
  const words: readonly string[] = caption.match(/\p{L}+/gu) ?? [];
  if (number !== undefined) return words.some((one) => isSimilar(one, word));
  return [...words, words.join('')].some((one) => one.toLowerCase() === word.replaceAll('_', '').toLowerCase());
}

function isCaptionOf(caption: string, candidate: Candidate): boolean {
  return (
    counts(caption, candidate) ||
    /^\p{L}+ \d+$/u.test(caption) ||
    (candidate.number === undefined && hasWord(caption, candidate))
  );
}

function weigh(
  candidate: Candidate,
  names: readonly string[],
  captions: readonly string[],
  known: readonly string[],
): { score: number; isLikely: boolean; isGuess: boolean } {
  const pattern = patternOf(candidate);
  const holders = names.filter((name) => name.search(pattern) >= 0);
  const hasSibling = (name: string): boolean => {
    const other = candidate.number === undefined ? '[^/.]+' : literalPattern(candidate.text).replace(/\d+/, '\\d+');
    const sibling = new RegExp(`^${name.split(pattern).map(literalPattern).join(other)}$`, 'i');
    return known.some((one) => one.toLowerCase() !== name.toLowerCase() && sibling.test(one));
  };
  const share = (count: number): number => count / Math.max(1, names.length);
  const isWordOfNumbered =
    candidate.number === undefined &&
    names.some((name) => new RegExp(`${literalPattern(candidate.text)}[./]\\d`).test(name));
  const evidence =
    // A number alone is no evidence: the 1 of `Valve 1` says nothing of `Tank1`.
    4 * Number(!isWordOfNumbered && captions.some((caption) => hasWord(caption, candidate))) +
    4 * Number(captions.some((caption) => hasWord(caption, candidate) && counts(caption, candidate))) +
    2 * share(holders.filter(hasSibling).length);
  // What all the variables have comes first, and of that the innermost: the pump, not its line.
  const depth = Math.max(0, ...holders.map((name) => name.search(pattern) / name.length));
  const isPlain = candidate.number === undefined && evidence === 0;
  const isGeneral = PLUMBING.test(candidate.word) || (isPlain && (isWordOfNumbered || GENERAL.test(candidate.word)));
  return {
    score: evidence + 4 * share(holders.length) + depth - 4 * Number(isGeneral),
    isLikely: evidence > 0 || (!isGeneral && (!isPlain || share(holders.length) >= 0.5)),
    // A number speaks for itself: in `pump1/motor.run` it is the pump that differs.
    isGuess: isPlain || (isGeneral && evidence === 0),
  };
}
