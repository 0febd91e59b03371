import type { LanguageCode } from './language-code.ts';
import { de } from './phrasebooks/de.ts';
import { es } from './phrasebooks/es.ts';
import { fr } from './phrasebooks/fr.ts';
import { it } from './phrasebooks/it.ts';

/** From the English phrase to its translation. */
export type Phrasebook = Readonly<Record<string, string>>;

/** The player's build starts with none, and the player adds those of its project. */
export const PHRASEBOOKS: Partial<Record<LanguageCode, Phrasebook>> = { de, fr, it, es };
