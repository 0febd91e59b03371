import * as refusals from '../base/refusals.ts';
import { PLAYER_WORDS } from '../locale/player-words.ts';
import { PLACEHOLDER } from '../locale/reason-patterns.ts';
import { PLAIN_REASONS, REASON_TEMPLATES } from '../locale/reasons.ts';
import { OBJECT_TYPES } from '../objects/registry.ts';

/** All that the player can say of its own accord, in English. Each is a key that the Text sheet can override. */
export function ownPhrases(): Set<string> {
  const templates = Object.values(refusals).map((refusal) => refusal({} as never).template);
  const words = OBJECT_TYPES.flatMap((type) => type.words ?? []);
  const all = [...PLAYER_WORDS, ...words, ...templates, ...PLAIN_REASONS, ...REASON_TEMPLATES];
  return new Set(all.filter((phrase) => /\p{L}/u.test(phrase.replace(PLACEHOLDER, ''))));
}
