import { actionPropertiesOf } from '../analysis/action-lists.ts';
import type { Message } from '../base/message.ts';
import type { CompiledProject } from '../compile/compile.ts';
import { type CellRef, cellRef, type Finding, type Subject } from '../compile/problems.ts';
import type { SceneNode } from '../compile/scene.ts';
import { labelOf } from '../compile/scene.ts';
import type { Action, ActionList } from '../objects/kit/actions.ts';
import type { AddressedAction } from '../objects/kit/addressed-actions.ts';
import type { CommonProps } from '../objects/kit/property-values.ts';
import type { Column } from '../project/columns.ts';
import type { DataType } from '../values/data-types.ts';

/** A cell of an object, to report later on. */
export type Spot = Pick<Finding, 'at' | 'instance'>;

/** What one page holds that is wrong in itself, or that must be compared with the other pages. */
export class Survey {
  readonly findings: Finding[] = [];
  /** The VarType of each variable that UserVar gives none. */
  readonly statedTypes: (Spot & { readonly key: string; readonly name: string; readonly type: DataType })[] = [];
  /** The texts for each value, of variables whose states have names. */
  readonly stateLists: (Spot & { readonly stateSheet: string; readonly texts: readonly string[] })[] = [];
  readonly consistencyGroups = new Set<string>();
  /** The members of each radio group, by its name and the instance that it is kept to. */
  readonly radioGroups = new Map<string, readonly CommonProps[]>();
  /** Those that write, with the captions that their arguments give them. Equal writes have one `signature`. */
  readonly instances: (Spot & {
    readonly captions: readonly string[];
    readonly writes: readonly { readonly name: string; readonly signature: string; readonly isOwn: boolean }[];
  })[] = [];
  readonly commits: (Spot & { readonly group: string })[] = [];
  /** The objects that take addressed actions. */
  readonly addressees: (Spot & {
    readonly family: string;
    readonly name: string;
    readonly numbers: ReadonlySet<number> | undefined;
    /** Of one that must be the only one of its name. */
    readonly sheet: string | undefined;
  })[] = [];
  /** The actions and options that name one. */
  readonly addressings: (Spot & Pick<AddressedAction, 'family' | 'name' | 'argument'>)[] = [];
  readonly locks: (Spot & { readonly level: number })[] = [];
  /** The actions `PWL=n`, with the object and all around it, from the page inwards. */
  readonly levelActions: (Spot & {
    readonly level: number;
    readonly column: Column;
    readonly path: readonly SceneNode[];
  })[] = [];
}

/** One object as a check sees it. */
export class Visit {
  readonly compiled: CompiledProject;
  readonly survey: Survey;
  readonly node: SceneNode;
  /** The page, then each group instance around the object. */
  readonly enclosing: readonly SceneNode[];
  #actions: [Action, Column][] | undefined;

  constructor(compiled: CompiledProject, survey: Survey, node: SceneNode, enclosing: readonly SceneNode[]) {
    this.compiled = compiled;
    this.survey = survey;
    this.node = node;
    this.enclosing = enclosing;
  }

  get actions(): readonly (readonly [Action, Column])[] {
    if (this.#actions) return this.#actions;
    const props = this.node.props as Readonly<Record<string, ActionList | undefined>>;
    this.#actions = [];
    for (const { key, column } of actionPropertiesOf(this.node.type)) {
      if (this.node.cells[column] === '') continue;
      for (const entry of props[key] ?? []) for (const action of entry) this.#actions.push([action, column]);
    }
    return this.#actions;
  }

  /** The cell that a column's text was typed into: for an argument, that of the instance. */
  spot(column: Column, language = ''): Spot {
    const { sheet, layout, languageColumns } = this.compiled.scope.structure;
    const { origins, row: own } = this.node.entry;
    const row = origins?.[column] ?? own;
    const translated = languageColumns.find(
      (other) => other.column === column && other.language.toLowerCase() === language && row.cells[other.index],
    );
    const at: CellRef = cellRef(sheet, row, translated?.index ?? layout.columns[column]);
    const isInGroup = this.enclosing.length > 1;
    return { at, instance: isInGroup ? `${this.enclosing[0]?.address}: ${labelOf(this.node)}` : undefined };
  }

  warn(message: Message, spot: Spot, subject?: Subject): void {
    this.survey.findings.push({ severity: 'warning', message, ...spot, subject });
  }
}
