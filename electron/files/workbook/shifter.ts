import type { TabChange } from './changes.ts';
import { mapReferences, type Reference } from './formula.ts';
import type { Report } from './report.ts';

export interface FormulaHome {
  /** The tab that references without a sheet point into. */
  readonly tab?: TabChange | undefined;
  /** Where the formula stands, for the user. Without it, nothing is reported. */
  readonly place?: string;
  /** In a defined name a row without `$` counts from the cell that uses the name, so it stays. */
  readonly fixedOnly?: boolean;
}

const POINTS_AT_NOTHING = 'These refer to deleted rows or sheets, and will show #REF! in Excel';
const SPLIT = 'These refer to a range whose rows were moved apart, and will cover other rows than before';
const SPANS_SHEETS = 'These refer to several sheets at once, and cannot follow the change';
const BUILT_FROM_TEXT = 'These build references from text with INDIRECT, and cannot follow the change';

/** Makes formulas follow moved rows and renamed sheets. */
export class Shifter {
  /** Whether any formula can be affected at all. */
  readonly isNeeded: boolean;
  private readonly tabs: readonly TabChange[];
  private readonly tabByName: ReadonlyMap<string, TabChange>;
  private readonly tabsReordered: boolean;
  private readonly report: Report;

  constructor(tabs: readonly TabChange[], tabsReordered: boolean, report: Report) {
    this.tabs = tabs;
    this.tabByName = new Map(tabs.map((change) => [change.tab.name.toLowerCase(), change]));
    this.tabsReordered = tabsReordered;
    this.report = report;
    this.isNeeded = tabsReordered || tabs.some(breaksAddresses);
  }

  tabNamed(oldName: string): TabChange | undefined {
    return this.tabByName.get(oldName.toLowerCase());
  }

  shift(formula: string, home: FormulaHome): string {
    if (!this.isNeeded) return formula;
    if (/\bINDIRECT\(/i.test(formula) && this.tabs.some(breaksAddresses)) this.object(BUILT_FROM_TEXT, home);
    return mapReferences(formula, (reference) => {
      const shifted =
        reference.sheets.length > 1 ? this.shiftSheetSpan(reference, home) : this.shiftReference(reference, home);
      if (!shifted) this.object(POINTS_AT_NOTHING, home);
      return shifted;
    });
  }

  private shiftReference(reference: Reference, home: FormulaHome): Reference | undefined {
    const [sheet] = reference.sheets;
    const target = sheet === undefined ? home.tab : this.tabNamed(sheet);
    if (!target) return reference;
    if (target.name === undefined) return undefined;
    const renamed = sheet && target.name !== target.tab.name ? { ...reference, sheets: [target.name] } : reference;

    const [first, last = first] = reference.rows;
    if (!first || !last || !target.rows.moves || (home.fixedOnly && !(first.fixed && last.fixed))) return renamed;
    const [top, bottom] = [Math.min(first.index, last.index), Math.max(first.index, last.index)];
    const span = target.rows.span({ top, bottom });
    if (!span) return undefined;
    if (!span.exact) this.object(SPLIT, home);
    if (span.top === top && span.bottom === bottom) return renamed;
    const rows = reference.rows.map(({ fixed, index }) => ({ fixed, index: index === top ? span.top : span.bottom }));
    return { ...renamed, rows };
  }

  private shiftSheetSpan(reference: Reference, home: FormulaHome): Reference | undefined {
    const [first, last] = reference.sheets.map((name) => this.tabNamed(name));
    if (!first || !last) return reference;
    const spanned = this.tabs.slice(this.tabs.indexOf(first), this.tabs.indexOf(last) + 1);
    const moved = spanned.some(({ rows }) => reference.rows.some(({ index }) => rows.row(index) !== index));
    if (moved || this.tabsReordered) this.object(SPANS_SHEETS, home);
    const names = spanned.flatMap(({ name }) => name ?? []);
    const [from, to] = [names[0], names.at(-1)];
    if (from === undefined || to === undefined) return undefined;
    if (from === first.tab.name && to === last.tab.name) return reference;
    return { ...reference, sheets: from === to ? [from] : [from, to] };
  }

  private object(message: string, { place }: FormulaHome): void {
    if (place) this.report.reasons.add(message, place);
  }
}

export function breaksAddresses({ tab, name, rows }: TabChange): boolean {
  return rows.moves || name !== tab.name;
}
