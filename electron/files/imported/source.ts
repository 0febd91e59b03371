import type { Reading } from '../workbook/remarks.ts';

/** A type of file that is read, but never written. */
export interface ImportedSource extends Reading {
  readonly kind: 'imported';
  /** Such as `an Excel 97-2003 workbook (.xls)`. */
  readonly description: string;
  /** What the file holds beside its cells. */
  readonly extras: readonly string[];
}
