import { RECIPE_FAULTS } from '../../values/recipe-file.ts';
import { DIALOG_WORDS } from '../kit/dialogs.ts';
import type { Live } from '../kit/object-type.ts';
import { phrase } from '../kit/phrase.ts';

export const RECIPE_WORDS = [
  ...DIALOG_WORDS,
  ...RECIPE_FAULTS,
  'Name of the recipe',
  'Overwrite the recipe %1?',
  'Delete the recipe %1?',
  'Import a recipe',
  'Loading %1',
  '%1 is loaded.',
  '%1 is saved.',
  '%1 is not completely loaded.',
  'Nothing was loaded.',
  'Nothing was saved.',
  'Nothing was changed.',
  'It is not known whether the change was made.',
  'Nothing was compared.',
  'Nothing was exported.',
  'Nothing was imported.',
  'No recipe is selected.',
  'A recipe is being loaded.',
  'There is no connection to the server.',
  'The connection or the user has changed.',
  'The server has answered too late.',
  'The object can no longer be operated.',
  'The server says: %1',
  '%1 is part of the project, and cannot be changed here.',
  '%1 is a recipe of the type %2.',
  '%1 has no value for any variable of this recipe.',
  '%1 has no good value.',
  '%1, line %2: %3 cannot be set: %4.',
  '%1 cannot be set: %2.',
  '%1 does not match this version of the project. Load it anyway?',
  '%1 does not match this version of the project. Import it anyway?',
  '%1 is no longer in the recipe, and is skipped.',
  '%1 is not in the file, and stays as it is.',
  '%1 was %2, and is now %3.',
  'Not written: %1',
  'May or may not be written: %1',
  'Written, but not read back as written: %1',
  'Written: %1',
  '%1: %2',
  '%1: the recipe has %2, the machine has %3.',
  '%1: the recipe has %2, the machine has no good value.',
  'The status %1 was not set: %2',
  '%1 matches the machine.',
  '%1 differs from the machine in %2 of %3 values.',
] as const;

export type Phrase = readonly [words: (typeof RECIPE_WORDS)[number], ...values: (string | number)[]];

/** From which value on a phrase holds reasons or numbers, not names. */
const WORDED_FROM: Partial<Record<Phrase[0], number>> = {
  'The server says: %1': 0,
  '%1: %2': 1,
  '%1 cannot be set: %2.': 1,
  '%1, line %2: %3 cannot be set: %4.': 3,
  'The status %1 was not set: %2': 1,
  '%1: the recipe has %2, the machine has %3.': 1,
  '%1: the recipe has %2, the machine has no good value.': 1,
};

export function say(live: Pick<Live, 'text' | 'locale'>, [words, ...values]: Phrase): string {
  const { locale } = live;
  const worded = values.map((value, index) =>
    index >= (WORDED_FROM[words] ?? Infinity) ? locale.number(locale.reason(String(value))) : value,
  );
  return phrase(live, words, ...worded);
}

/** Why a task stops before it has changed anything. */
export class Stop extends Error {
  readonly lines: readonly Phrase[];
  /** No answer came, so the change may have been made all the same. */
  isInDoubt = false;

  constructor(...lines: Phrase[]) {
    super(lines.map((line) => phrase({ text: ({ base }) => base.slice('T{'.length, -1) }, ...line)).join(' '));
    this.lines = lines;
  }
}
