import type { ObjectType } from '../objects/object-type.ts';
import type { Font } from '../paint/font.ts';
import type { Sheet } from '../project/document.ts';
import type { GivenCells } from '../project/player-document.ts';
import type { DataType } from '../values/data-types.ts';
import type { VariableRef } from '../values/operand.ts';
import type { Definitions } from './definitions.ts';
import type { Groups } from './groups.ts';
import type { ObjectBudget } from './object-budget.ts';
import type { CellRef, Finding } from './problems.ts';
import type { PropertyReader } from './property-reader.ts';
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
  /** Only in the player. */
  readonly given?: GivenCells | undefined;
}

/** What compiling one container finds beside its objects. */
export class Harvest {
  readonly findings: Finding[] = [];
  /** By key: the first use, with the first type that any use gives. */
  readonly variables = new Map<string, { readonly ref: VariableRef; type: DataType | undefined }>();
  /** The keys of variables into which passwords are typed. */
  readonly secrets = new Set<string>();
  readonly images = new Map<string, CellRef>();
  readonly languages = new Set<string>();
  readonly sheets = new Set<Sheet>();
  /** Emptied when the container is compiled. */
  readonly readers = new Map<ObjectType, PropertyReader>();
  objectCount = 0;

  noteVariable(ref: VariableRef, type: DataType | undefined): void {
    const known = this.variables.get(ref.key);
    if (known) known.type ??= type;
    else this.variables.set(ref.key, { ref, type });
    for (const part of ref.parts ?? []) if (typeof part !== 'string') this.noteVariable(part, undefined);
  }
}
