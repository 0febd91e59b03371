import { cellOf, nameKey, type Sheet } from '../project/document.ts';
import { ARGUMENT_COLUMNS, GEOMETRY_COLUMNS, placeholdersIn } from './arguments.ts';
import { DEFINITION_SHEETS } from './definitions.ts';
import { cellRef, type Finding, type Severity } from './problems.ts';
import type { Scope } from './scope.ts';
import { startPageOf } from './screen.ts';
import type { ObjectRow } from './structure.ts';

/** The problems of the Project sheet's outline: its containers, and the rows outside them. */
export function checkStructure({ structure, groups, budget }: Scope): Finding[] {
  const { sheet, layout, containers, strays } = structure;
  const findings: Finding[] = [];
  const report = (
    severity: Severity,
    code: string,
    message: string,
    object?: ObjectRow,
    column = layout.columns.Object,
  ): void => {
    findings.push({ severity, code, message, at: cellRef(sheet, object?.row, column) });
  };

  if (!startPageOf(structure))
    report('error', 'no-page', 'The project has no page to show. A page starts with a row such as #Page=start.');
  if (budget.overdraft) report('error', 'too-many-objects', budget.overdraft.message, budget.overdraft.row);
  const seen = new Set<string>();
  for (const { kind, name, head, members } of containers) {
    const key = `${kind} ${nameKey(name)}`;
    if (name === '') report('error', 'missing-name', `This ${kind} needs a name after "=".`, head);
    else if (seen.has(key))
      report('error', 'duplicate-name', `There is already a ${kind} "${name}". The first one counts.`, head);
    seen.add(key);
    for (const object of kind === 'page' ? [head, ...members] : []) {
      for (const column of ARGUMENT_COLUMNS) {
        if (column === 'Comment' || placeholdersIn(object.cells[column]).length === 0) continue;
        const message = `${column} has a placeholder, but only a group's instances fill one, and this is on the page ${name}.`;
        report(column === 'Text' ? 'warning' : 'error', 'bad-placeholder', message, object, layout.columns[column]);
      }
    }
    for (const object of kind === 'group' ? [head, ...members] : []) {
      for (const column of GEOMETRY_COLUMNS.filter((geometry) => placeholdersIn(object.cells[geometry]).length > 0)) {
        const message = `${column} of a #Group row places the instance, so this placeholder is always empty.`;
        report('warning', 'bad-placeholder', message, object, layout.columns[column]);
      }
    }
  }
  for (const [instance, circle] of groups.cycles) {
    report('error', 'group-cycle', `A group contains itself: ${circle.join(' -> ')}.`, instance);
  }
  for (const stray of strays) {
    const message = stray.cells.Object.trim().startsWith('$')
      ? `$${stray.type} is kept, but not understood.`
      : `From here, objects stand outside any page or group and are not shown. A row without # ends a page; start a comment with //.`;
    report('warning', 'stray-row', message, stray);
  }
  return findings;
}

const formulaFindings = new WeakMap<Sheet, readonly Finding[]>();

/** A formula that was never calculated reads as empty, and an empty X would move its object. */
export function checkFormulas(sheet: Sheet): readonly Finding[] {
  const findings =
    formulaFindings.get(sheet) ??
    sheet.rows
      .filter((row) => row.notes)
      .flatMap((row) =>
        Object.entries(row.notes ?? {})
          .filter(([, note]) => note.noResult)
          .map(([column, note]): Finding => {
            const message = `The formula =${note.formula} has no stored result. Open the workbook in Excel and save it.`;
            return {
              severity: 'error',
              code: 'formula-without-result',
              message,
              at: cellRef(sheet, row, Number(column)),
            };
          }),
      );
  formulaFindings.set(sheet, findings);
  return findings;
}

/** The side sheets: those that the project reads are checked, the others are named once. */
export function checkSideSheets(sheets: readonly Sheet[], usedByObjects: ReadonlySet<Sheet>): Finding[] {
  return sheets.flatMap((sheet): readonly Finding[] => {
    if (sheets.find(({ name }) => nameKey(name) === nameKey(sheet.name)) !== sheet) {
      const message = `There is already a sheet ${sheet.name}. The first one counts.`;
      return [{ severity: 'error', code: 'duplicate-name', message, at: cellRef(sheet, undefined, 0) }];
    }
    if (usedByObjects.has(sheet) || DEFINITION_SHEETS.some((name) => nameKey(name) === nameKey(sheet.name)))
      return checkFormulas(sheet);
    if (sheet.rows.every((row) => row.cells.length === 0)) return [];
    const message = `The sheet ${sheet.name} is kept, but nothing here uses it.`;
    const definesRanges = sheet.rows.some((row) => nameKey(cellOf(row, 0)) === '#range1');
    return [
      { severity: definesRanges ? 'warning' : 'info', code: 'unused-sheet', message, at: cellRef(sheet, undefined, 0) },
    ];
  });
}
