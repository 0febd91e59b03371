import type { Font } from '../paint/font.ts';
import type { GivenCells } from '../project/player-document.ts';
import type { SymbolDrawing } from '../symbols/drawing.ts';
import type { Definitions } from './definitions.ts';
import type { Groups } from './groups.ts';
import type { ObjectBudget } from './object-budget.ts';
import type { Structure } from './structure.ts';

/** What a row can refer to. */
export interface Scope {
  readonly structure: Structure;
  readonly groups: Groups;
  readonly budget: ObjectBudget;
  readonly definitions: Definitions;
  /** By `nameKey`. */
  readonly pageNames: ReadonlyMap<string, string>;
  /** One object for each guessed font, so that a painter can remember it. */
  readonly guessedFonts: Map<string, Font>;
  /** By name. */
  readonly symbols: ReadonlyMap<string, SymbolDrawing>;
  /** Only in the player. */
  readonly given?: GivenCells | undefined;
}
