import { csvOf, separatorFor } from '../../text/csv.ts';
import type { Operation } from '../kit/object-type.ts';
import { phrase } from '../kit/phrase.ts';

/** As CSV for a spreadsheet in the operator's language. `titles` are phrases. */
export function saveTable(
  operation: Operation,
  name: string,
  titles: readonly string[],
  rows: readonly string[][],
): void {
  const { live } = operation;
  const header = titles.map((title) => phrase(live, title));
  operation.saveFile({ name, text: csvOf([header, ...rows], separatorFor(live.locale.decimal)) });
}
