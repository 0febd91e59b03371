import type { CompiledProject } from '../../compile/compile.ts';
import type { Finding } from '../../compile/problems.ts';
import { checkNames } from './names.ts';
import { checkRows } from './rows.ts';
import { checkSheets } from './sheets.ts';

/** What works here, but is unknown to EPAM or means something else there. */
export function epamFindings(compiled: CompiledProject): Finding[] {
  return [...checkRows(compiled), ...checkNames(compiled), ...checkSheets(compiled)];
}
