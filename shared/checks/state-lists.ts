import * as messages from '../base/messages.ts';
import type { CompiledProject } from '../compile/compile.ts';
import type { Finding } from '../compile/problems.ts';
import { elementOf } from '../compile/project-variable.ts';
import { hasTextPerValue, retiredRows, stateTableOf } from '../compile/state-table.ts';
import type { Sheet } from '../project/document.ts';
import { sheetNamedBy } from '../project/sheet-names.ts';
import { splitList } from '../text/lists.ts';
import { integerOf } from '../values/value.ts';
import type { Survey, Visit } from './visit.ts';

export function noteStateList(visit: Visit): void {
  const { type, props, cells } = visit.node;
  if (!props.value || !cells.Text.includes(',')) return;
  const { variables } = visit.compiled.scope.definitions;
  const stateSheet = (variables.get(props.value.key) ?? elementOf(props.value.name, variables))?.stateSheet;
  if (stateSheet && hasTextPerValue(type))
    visit.survey.stateLists.push({ ...visit.spot('Text'), stateSheet, texts: splitList(cells.Text) });
}

/** The numbers that each text has. That of a state which the PLC no longer has, has none. */
function numbersByText(sheet: Sheet): Map<string, bigint[]> {
  const table = stateTableOf(sheet);
  const numbers = new Map<string, bigint[]>();
  for (const row of [...table.rows, ...retiredRows(table)]) {
    const [text, number] = [table.cell(row, 'Text').trim(), integerOf(table.cell(row, 'Number'))];
    if (text !== '') numbers.set(text, (numbers.get(text) ?? []).concat(number ?? []));
  }
  return numbers;
}

/** A list has a copy of the names. Once the PLC counts anew, it shows and writes the wrong state. */
export function checkStateLists({ project }: CompiledProject, surveys: readonly Survey[]): Finding[] {
  const known = new Map<Sheet, ReadonlyMap<string, readonly bigint[]>>();
  return surveys
    .flatMap(({ stateLists }) => stateLists)
    .flatMap(({ stateSheet, texts, ...spot }): Finding[] => {
      const sheet = sheetNamedBy(project.sheets, stateSheet);
      if (!sheet) return [];
      const numbers = known.get(sheet) ?? numbersByText(sheet);
      known.set(sheet, numbers);
      const value = texts.findIndex((text, index) => numbers.get(text.trim())?.includes(BigInt(index)) === false);
      if (value < 0) return [];
      const message = messages.wrongState({ text: texts[value], value, sheet: sheet.name });
      return [{ severity: 'warning', message, ...spot }];
    });
}
