import type { Message } from '../base/message.ts';
import * as messages from '../base/messages.ts';
import { nameKey } from '../base/name-key.ts';
import { cellOf, type Sheet } from '../project/document.ts';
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
  const report = (severity: Severity, message: Message, object?: ObjectRow, column = layout.columns.Object): void => {
    findings.push({ severity, message, at: cellRef(sheet, object?.row, column) });
  };

  if (!startPageOf(structure)) report('error', messages.noPage());
  if (budget.overdraft) report('error', budget.overdraft.message, budget.overdraft.row);
  const seen = new Set<string>();
  for (const { kind, name, head, members } of containers) {
    const key = `${kind} ${nameKey(name)}`;
    if (name === '') report('error', messages.missingName({ kind }), head);
    else if (seen.has(key)) report('error', messages.duplicateContainer({ kind, text: name }), head);
    seen.add(key);
    for (const object of kind !== 'group' ? [head, ...withPlaceholders(members)] : []) {
      for (const column of ARGUMENT_COLUMNS) {
        if (column === 'Comment' || placeholdersIn(object.cells[column]).length === 0) continue;
        const message = (kind === 'page' ? messages.placeholderOnPage : messages.placeholderInList)({ column, name });
        report(column === 'Text' ? 'warning' : 'error', message, object, layout.columns[column]);
      }
    }
    for (const object of kind === 'group' ? [head, ...members] : []) {
      for (const column of GEOMETRY_COLUMNS.filter((geometry) => placeholdersIn(object.cells[geometry]).length > 0)) {
        const message = messages.placeholderInGeometry({ column });
        report('warning', message, object, layout.columns[column]);
      }
    }
  }
  for (const [instance, circle] of groups.cycles) {
    report('error', messages.groupCycle({ circle: circle.join(' -> ') }), instance);
  }
  for (const stray of strays) {
    const message = stray.cells.Object.trim().startsWith('$')
      ? messages.unknownDefinition({ text: `$${stray.type}` })
      : messages.strayRow();
    report('warning', message, stray);
  }
  return findings;
}

const mayHavePlaceholder = (cell: string): boolean => cell.length >= '{%1}'.length && cell.includes('{%');

const placeholderRows = new WeakMap<readonly ObjectRow[], readonly ObjectRow[]>();

function withPlaceholders(members: readonly ObjectRow[]): readonly ObjectRow[] {
  const rows = placeholderRows.get(members) ?? members.filter(({ row }) => row.cells.some(mayHavePlaceholder));
  placeholderRows.set(members, rows);
  return rows;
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
            const message = messages.formulaWithoutResult({ formula: note.formula });
            return {
              severity: 'error',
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
      const message = messages.duplicateSheet({ sheet: sheet.name });
      return [{ severity: 'error', message, at: cellRef(sheet, undefined, 0) }];
    }
    if (usedByObjects.has(sheet) || DEFINITION_SHEETS.some((name) => nameKey(name) === nameKey(sheet.name)))
      return checkFormulas(sheet);
    if (sheet.rows.every((row) => row.cells.length === 0)) return [];
    const message = messages.unusedSheet({ sheet: sheet.name });
    const definesRanges = sheet.rows.some((row) => nameKey(cellOf(row, 0)) === '#range1');
    return [{ severity: definesRanges ? 'warning' : 'info', message, at: cellRef(sheet, undefined, 0) }];
  });
}
