import { sameFields, sameItems } from '../base/same-items.ts';
import type { Collector, Note } from './collector.ts';
import { fits, type Load } from './load.ts';
import { pageRowsOf } from './page-rows.ts';
import { type Placed, samePlacing } from './placement.ts';
import type { SceneNode } from './scene.ts';
import type { Scope } from './scope.ts';
import { screenOf } from './screen.ts';
import { type Container, type ObjectRow, sameRows } from './structure.ts';

/** One compiled container, with all that it was made from. */
export interface Unit {
  readonly container: Container;
  readonly root: SceneNode;
  readonly collected: Collector;
  readonly members: readonly CompiledMember[];
  readonly load: Load;
  /** Its load did not fit, so it has no objects. */
  readonly isCut?: true;
}

/** One of a container's own rows. An instance stands for all that is inside it. */
export interface CompiledMember {
  readonly source: ObjectRow;
  readonly placed: Placed;
  readonly node: SceneNode;
  /** Its stretch of the collector's notes. */
  readonly from: number;
  readonly to: number;
  readonly objectCount: number;
  /** Its share of the load's characters and mentions. */
  readonly filled: number;
  readonly mentions: number;
}

/** Tells what of an earlier compilation would come out the same now. */
export class Reuse {
  readonly #scope: Scope;
  readonly #sameScreen: boolean;
  readonly #sameSheetNames: boolean;
  readonly #samePages: boolean;
  readonly #sameGroups: boolean;
  readonly #groupsKept = new Map<Container, boolean>();
  /** Every note holds, unless it is about the rows of other pages. */
  readonly #sameSurroundings: boolean;

  /** Nothing when what every row depends on has changed. */
  static after(before: Scope, scope: Scope): Reuse | undefined {
    const common = ({ definitions, given, budget, structure, groups }: Scope): unknown[] => [
      definitions.sources,
      given,
      budget.overdraft,
      structure.sheet.id,
      ...groups.cycles.keys(),
    ];
    return sameItems(common(before), common(scope)) ? new Reuse(before, scope) : undefined;
  }

  private constructor(before: Scope, scope: Scope) {
    const same = (list: (of: Scope) => readonly unknown[]): boolean => sameItems(list(before), list(scope));
    this.#scope = scope;
    this.#sameScreen = sameFields(screenOf(before.structure), screenOf(scope.structure));
    this.#sameSheetNames = same(({ definitions }) => definitions.sheets.map(({ name }) => name));
    this.#samePages = same(({ pageNames }) => [...pageNames.values()]);
    this.#sameGroups =
      same(({ groups }) => groups.definitions.map(({ name }) => name)) &&
      before.groups.definitions.every((one) => this.#isKept(one));
    this.#sameSurroundings = this.#samePages && this.#sameGroups && same(({ definitions }) => definitions.sheets);
  }

  keeps(unit: Unit, container: Container, remaining: Load): boolean {
    if (unit.isCut || !fits(unit.load, remaining)) return false;
    const inDoubt = this.#sameSurroundings ? unit.collected.onOtherRows : unit.collected.conditions;
    return this.#sameScreen && sameRows(unit.container, container) && this.#allHold(inDoubt);
  }

  membersOf(unit: Unit, container: Container): MemberFinder | undefined {
    if (unit.container.name !== container.name || unit.container.kind !== container.kind) return undefined;
    const bySource = new Map(unit.members.map((member) => [member.source, member]));
    return (source, placed, address) => {
      const member = bySource.get(source);
      if (member?.node.address !== address || !samePlacing(member.placed, placed)) return undefined;
      const notes = unit.collected.notes.slice(member.from, member.to);
      return this.#allHold(notes) ? { member, notes } : undefined;
    };
  }

  #allHold(notes: readonly Note[]): boolean {
    return notes.every((note) => (this.#sameSurroundings && note.kind !== 'rows') || this.#holds(note));
  }

  #holds(note: Note): boolean {
    if (note.kind === 'group') return this.#isKept(note.group);
    if (note.kind === 'rows') return sameItems(note.rows, pageRowsOf(this.#scope.structure, note.typeName));
    if (note.kind === 'page') return this.#scope.pageNames.has(note.key);
    if (note.kind === 'sheet') return this.#sameSheetNames && this.#scope.definitions.sheets.includes(note.sheet);
    return note.kind !== 'miss' || (this.#sameSheetNames && this.#samePages && this.#sameGroups);
  }

  #isKept(group: Container): boolean {
    let isKept = this.#groupsKept.get(group);
    if (isKept === undefined) {
      const now = this.#scope.groups.namesakeOf(group);
      isKept = now !== undefined && sameRows(group, now);
      this.#groupsKept.set(group, isKept);
    }
    return isKept;
  }
}

/** Gives what a row was compiled to last time, if that still holds. */
export type MemberFinder = (
  source: ObjectRow,
  placed: Placed,
  address: string,
) => { readonly member: CompiledMember; readonly notes: readonly Note[] } | undefined;
