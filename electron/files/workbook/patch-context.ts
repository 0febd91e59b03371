import type { TabChange } from './changes.ts';
import type { NumberFormats } from './number-formats.ts';
import type { Parts } from './parts.ts';
import type { Report } from './report.ts';
import type { Shifter } from './shifter.ts';

/** What each step of patching one sheet works with. */
export interface SheetPatch {
  readonly parts: Parts;
  /** The sheet's own part. */
  readonly part: string;
  /** The sheet's new name. */
  readonly name: string;
  readonly change: TabChange;
  readonly shifter: Shifter;
  readonly formats: NumberFormats;
  readonly report: Report;
}
