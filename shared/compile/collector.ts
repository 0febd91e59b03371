import type { Cells } from '../project/columns.ts';
import type { Sheet } from '../project/document.ts';
import type { DataType } from '../values/data-types.ts';
import type { VariableRef } from '../values/operand.ts';
import type { CellRef, Finding } from './problems.ts';
import type { Container } from './structure.ts';

export interface VariableUse {
  readonly ref: VariableRef;
  readonly type: DataType | undefined;
}

/** One thing that compiling a row found, or relied on. */
export type Note =
  | (VariableUse & { readonly kind: 'variable' })
  | { readonly kind: 'finding'; readonly finding: Finding }
  | { readonly kind: 'image'; readonly name: string; readonly at: CellRef }
  | { readonly kind: 'secret' | 'page'; readonly key: string }
  | { readonly kind: 'language' | 'symbol'; readonly name: string }
  | { readonly kind: 'rows'; readonly typeName: string; readonly rows: readonly Cells[] }
  | { readonly kind: 'sheet'; readonly sheet: Sheet }
  | { readonly kind: 'group'; readonly group: Container }
  /** A page, sheet or group was missing or refused. Any other one can change that, or the advice given. */
  | { readonly kind: 'miss' };

/** What compiling one container finds beside its objects. */
export class Collector {
  /** In their order, so that those of an unchanged row can be taken over by the next compilation. */
  readonly notes: Note[] = [];
  /** The notes without variables and findings. They tell what else in the project the rows relied on. */
  readonly conditions: Note[] = [];
  /** Those of the conditions that are about the rows of other pages. */
  readonly onOtherRows: Note[] = [];
  readonly findings: Finding[] = [];
  /** By key: the first use, with the first type that any use gives. */
  readonly variables = new Map<string, VariableUse>();
  /** The keys of variables into which passwords are typed. */
  readonly secrets = new Set<string>();
  readonly images = new Map<string, CellRef>();
  readonly languages = new Set<string>();
  readonly sheets = new Set<Sheet>();
  /** The definitions that were expanded. */
  readonly groups = new Set<Container>();
  readonly symbols = new Set<string>();
  objectCount = 0;
  /** The number of uses of variables and of findings, which `Load` limits. */
  mentions = 0;

  add(note: Note): void {
    this.notes.push(note);
    if (note.kind === 'variable' || note.kind === 'finding') this.mentions++;
    else this.conditions.push(note);
    if (note.kind === 'variable') this.#use(note);
    else if (note.kind === 'finding') this.findings.push(note.finding);
    else if (note.kind === 'rows') this.onOtherRows.push(note);
    else if (note.kind === 'secret') this.secrets.add(note.key);
    else if (note.kind === 'language') this.languages.add(note.name);
    else if (note.kind === 'group') this.groups.add(note.group);
    else if (note.kind === 'symbol') this.symbols.add(note.name);
    else if (note.kind === 'sheet') this.sheets.add(note.sheet);
    else if (note.kind === 'image' && !this.images.has(note.name)) this.images.set(note.name, note.at);
  }

  #use(use: VariableUse): void {
    const { ref, type } = use;
    const known = this.variables.get(ref.key);
    if (!known) this.variables.set(ref.key, use);
    else if (type && !known.type) this.variables.set(ref.key, { ref: known.ref, type });
    for (const part of ref.parts ?? []) if (typeof part !== 'string') this.#use({ ref: part, type: undefined });
  }
}
