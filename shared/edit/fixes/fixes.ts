import type { CompiledProject } from '../../compile/compile.ts';
import type { Problem } from '../../compile/problems.ts';
import { cellOf } from '../../project/document.ts';
import * as cell from './cell-fixes.ts';
import type { Fix, Fixer } from './fix.ts';
import * as layout from './layout-fixes.ts';
import * as outline from './structure-fixes.ts';

/** By problem code. A suggestion can be taken whatever the code. */
const FIXERS: Readonly<Record<string, readonly Fixer[]>> = {
  'no-page': [outline.createPage],
  'missing-page': [outline.createPage],
  'missing-group': [outline.createGroup],
  'unknown-symbol': [cell.takeRelatedSymbol],
  'missing-list': [outline.createList],
  'missing-sheet': [outline.createSheet],
  'duplicate-name': [outline.renameDuplicate],
  'unused-protection': [outline.passProtectionOn],
  'stray-row': [outline.joinContainerAbove],
  'unused-group': [outline.removeGroup],
  'unused-sheet': [outline.removeSheet],
  'off-page': [layout.moveInside],
  'clipped-instance': [layout.restoreSize],
  'text-overflow': [layout.enlargeToFit],
  'bad-ranges': [cell.swapLimits],
  'bad-placeholder': [cell.removePlaceholder],
  'unused-argument': [cell.removeArguments],
  'unknown-option': [cell.removeOption],
  'idle-option': [cell.removeOption],
  'type-mismatch': [cell.correctType],
  'percent-as-number': [cell.storeAsText],
  'ambiguous-number': [cell.dropSeparator],
  'raises-level': [cell.requireLevel],
};

/** The likeliest comes first. */
export function fixesFor(problem: Problem, compiled: CompiledProject): Fix[] {
  const { at } = problem;
  const sheet = compiled.project.sheets.find(({ id }) => id === at?.sheetId);
  if (!at || !sheet) return [];
  const row = sheet.rows.find(({ id }) => id === at.rowId);
  const found = { problem, compiled, at, sheet, row, text: cellOf(row, at.column) };
  return [cell.takeSuggestion, ...(FIXERS[problem.code] ?? [])].flatMap((fixer) => fixer(found) ?? []);
}
