import type { Project, RowId } from '../project/document.ts';
import { type Steps, stretch } from '../project/steps.ts';
import { Expansion } from './expand.ts';
import { MAX_GROUP_DEPTH } from './groups.ts';
import { type Load, NO_LOAD, remainingAfter, sumOf } from './load.ts';
import { forgetReaders } from './read-properties.ts';
import { Reuse, type Unit } from './reuse.ts';
import type { Scope } from './scope.ts';
import type { Container } from './structure.ts';
import { type Totals, totalsOf } from './totals.ts';
import { usesIn } from './variables.ts';

/** The pages' share of the work. */
const UNITS_SHARE = 0.9;

/** A unit, with the scope in which it was last found to hold. */
interface Candidate {
  readonly unit: Unit;
  readonly scope: Scope;
}

const idOf = ({ head }: Container): RowId => head.row.id;

/**
 * The work of compiling one version of a project. It goes only as far as someone asks: `totals` and `unitOf` first do
 * whatever is still missing, so no reader can get a part for the whole.
 */
export class Compilation {
  readonly #scope: Scope;
  /** In the order of the sheet, in which they use up the project's limits. */
  readonly #units = new Map<RowId, Unit>();
  /** From earlier versions, which need not have been finished, and from `unitAhead`. */
  readonly #candidates: Map<RowId, Candidate>;
  readonly #reuses = new Map<Scope, Reuse | undefined>();
  readonly #work: Steps<Totals>;
  #loadAhead = NO_LOAD;
  /** Until the work is done, those of the last version that was finished. */
  #totals: Totals | undefined;
  #isDone = false;

  constructor(project: Project, scope: Scope, previous: Compilation | undefined) {
    this.#scope = scope;
    this.#candidates = previous ? previous.#handOn() : new Map();
    if (previous) this.#totals = previous.#totals;
    this.#work = this.#compile(project);
  }

  get isDone(): boolean {
    return this.#isDone;
  }

  get totals(): Totals {
    while (!this.#isDone) this.#advance();
    return this.#totals as Totals;
  }

  /** Without waiting: those of an earlier version while this one is not done. They are to be shown, never acted on. */
  get latestTotals(): Totals {
    return this.#totals ?? this.totals;
  }

  /** The work that is left. A reader may do some of it between two steps. */
  *steps(): Steps<void> {
    while (!this.#isDone) yield this.#advance();
  }

  /** Of a page. The pages above it are compiled first. */
  unitOf(page: Container): Unit {
    while (!this.#isDone && !this.#units.has(idOf(page))) this.#advance();
    const unit = this.#units.get(idOf(page));
    if (!unit) throw new Error(`The project has no page ${page.name}.`);
    return unit;
  }

  /** The same unit, out of its turn. The only difference is where the pages above it use up the project's limits. */
  unitAhead(page: Container): Unit {
    if (this.#isDone || this.#units.has(idOf(page))) return this.unitOf(page);
    const known = this.#candidates.get(idOf(page));
    if (known?.scope === this.#scope) return known.unit;
    const unit = this.#expand(page, remainingAfter(this.#loadAhead));
    if (unit.isCut) return this.unitOf(page);
    this.#loadAhead = sumOf(this.#loadAhead, unit.load);
    this.#candidates.set(idOf(page), { unit, scope: this.#scope });
    return unit;
  }

  #advance(): number {
    const step = this.#work.next();
    if (!step.done) return step.value;
    // A generator that has thrown ends without a value.
    if (!step.value) throw new Error('Compiling this version of the project has failed before.');
    this.#totals = step.value;
    this.#isDone = true;
    // They would keep every earlier version alive.
    this.#candidates.clear();
    this.#reuses.clear();
    forgetReaders(this.#scope);
    return 1;
  }

  *#compile(project: Project): Steps<Totals> {
    const { structure, groups } = this.#scope;
    const placed = new Set<Container | undefined>();
    let load = NO_LOAD;
    const add = (container: Container): number => {
      const unit = this.#expand(container, remainingAfter(load));
      load = sumOf(load, unit.load);
      for (const group of groups.reachedFrom(container)) placed.add(group);
      for (const group of unit.collected.groups) placed.add(groups.namesakeOf(group));
      // The totals would otherwise do this for all pages in one step.
      if (container.kind === 'page') usesIn(unit.collected);
      this.#units.set(idOf(container), unit);
      return (UNITS_SHARE * this.#units.size) / structure.containers.length;
    };
    for (const container of structure.containers) if (container.kind === 'page') yield add(container);
    // A definition that no page places is checked on its own. A chain that is too deep is so once, from its outer end.
    const depthOf = (group: Container): number => Math.max(MAX_GROUP_DEPTH, groups.extentOf(group).depth);
    for (const group of groups.definitions.sort((a, b) => depthOf(b) - depthOf(a)))
      if (!placed.has(group)) yield add(group);
    return yield* stretch(totalsOf(project, this.#scope, this.#units, this.#totals), UNITS_SHARE, 1);
  }

  #expand(container: Container, remaining: Load): Unit {
    const known = this.#candidates.get(idOf(container));
    const reuse = known && this.#reuseAfter(known.scope);
    if (known && reuse?.keeps(known.unit, container, remaining)) return known.unit;
    return new Expansion(this.#scope, container, known && reuse?.membersOf(known.unit, container), remaining).run();
  }

  #reuseAfter(before: Scope): Reuse | undefined {
    if (!this.#reuses.has(before)) this.#reuses.set(before, Reuse.after(before, this.#scope));
    return this.#reuses.get(before);
  }

  #handOn(): Map<RowId, Candidate> {
    const candidates = new Map(this.#candidates);
    for (const [id, unit] of this.#units) candidates.set(id, { unit, scope: this.#scope });
    return candidates;
  }
}
