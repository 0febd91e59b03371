import { parseNumber } from '#shared/text/numbers.ts';

/** What every form control takes. Values are the text of cells. */
export interface ControlProps {
  /** Its accessible name. */
  readonly label: string;
  readonly value: string;
  /** What applies while the value is empty. It shows muted. */
  readonly fallback?: string | undefined;
  /** Said to a screen reader after the name. */
  readonly description?: string | undefined;
  /** The selected objects differ. */
  readonly mixed?: boolean | undefined;
  /** The value may hold `{%n}`. */
  readonly takesPlaceholders?: boolean | undefined;
  /** Resolves to whether the value was taken. Commits with one `mergeKey` are one undo step. */
  onCommit(text: string, mergeKey?: string): Promise<boolean>;
}

/** Typed text as it goes into the cell, or why it cannot. */
export type Checked = string | { readonly fault: string };

export interface Suggestion {
  readonly value: string;
  /** Shown in place of the value. */
  readonly label?: string | undefined;
  readonly detail?: string | undefined;
  /** Shown after the name, and found by typing too. */
  readonly about?: string | undefined;
  /** It stands over this suggestion and those next to it that have the same one. */
  readonly heading?: string | undefined;
  /** The CSS font that it is shown in. */
  readonly font?: string | undefined;
}

/** The word at the caret, and what may take its place. */
export interface Completion {
  readonly start: number;
  readonly end: number;
  readonly typed: string;
  readonly suggestions: readonly Suggestion[];
}

let gestureCount = 0;

/** A `mergeKey` for one drag or one run of arrow keys. */
export function newGesture(): string {
  return `field-${++gestureCount}`;
}

const MAX_SUGGESTIONS = 100;

/** Those that hold the typed text, the ones that start with it first. */
export function matching(suggestions: readonly Suggestion[], typed: string): Suggestion[] {
  const word = typed.trim().toLowerCase();
  // A number is meant as one, though many names hold its digits.
  if (parseNumber(word) !== undefined) return [];
  const starting: Suggestion[] = [];
  const holding: Suggestion[] = [];
  for (const one of suggestions) {
    const place = (one.about ? `${one.value} ${one.about}` : one.value).toLowerCase().indexOf(word);
    if (place >= 0) (place === 0 ? starting : holding).push(one);
    if (starting.length === MAX_SUGGESTIONS) break;
  }
  return starting.concat(holding).slice(0, MAX_SUGGESTIONS);
}
