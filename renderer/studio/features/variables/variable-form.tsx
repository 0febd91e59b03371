import { Table2 } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { cellRef } from '#shared/compile/problems.ts';
import type { ProjectVariable } from '#shared/compile/project-variable.ts';
import { stateTablesIn } from '#shared/compile/state-table.ts';
import { renameEverywhere } from '#shared/edit/rename/rename.ts';
import { setVariableCells, type VariableColumn } from '#shared/edit/sheets/variables.ts';
import type { Sheet } from '#shared/project/document.ts';
import { sheetNamedBy } from '#shared/project/sheet-names.ts';
import { counted } from '#shared/text/counted.ts';
import { addressKey } from '#shared/values/address.ts';
import { MEMORY } from '#shared/values/connection.ts';
import { DATA_TYPE_NAMES } from '#shared/values/data-types.ts';
import { secrecyOf } from '../../core/project/secret-variables.ts';
import { useSession } from '../../core/project/session.ts';
import { settleNow } from '../../core/project/settling.ts';
import { useStudio } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { showCell } from '../../core/workbench/requests.ts';
import { IconButton } from '../../ui/button.tsx';
import type { Suggestion } from '../fields/control.ts';
import { named, useVariables } from '../fields/suggestions.ts';
import type { TextFieldProps } from '../fields/text-field.tsx';
import { usesOf } from './actions.ts';
import { CellField } from './cell-field.tsx';
import { declarationOf } from './declarations.ts';
import { followRename } from './editor-state.ts';
import { bracedVariables, completionAt } from './expression-completion.ts';

const MOTIONS = named(['sine(0,100,10s)', 'ramp(0,100,10s)', 'square(0,1,2s)', 'random(0,100,1s)']);

function messageSheetsIn(sheets: readonly Sheet[]): Suggestion[] {
  return stateTablesIn(sheets).map(({ sheet, rows }) => ({ value: sheet.name, detail: counted(rows.length, 'state') }));
}

/** The cells of UserVar for the selected variables. What tells variables apart is edited for one at a time. */
export function VariableForm({ variables }: { readonly variables: readonly ProjectVariable[] }): ReactElement {
  const session = useSession();
  const compiled = useStudio((studio) => studio.compiled);
  const only = variables.length === 1 ? variables[0] : undefined;
  const rows = useMemo(() => variables.map(({ name }) => declarationOf(compiled, name)), [compiled, variables]);
  const secrecy = useStudio((studio) => only && secrecyOf(studio, only.name, rows[0]?.row));
  const all = useVariables();
  const { connections, users } = compiled.scope.definitions;
  const rights = named(users.flatMap((user) => user.rights));
  // Declaring a bit or an element would cut it off from its word or array.
  const isPart = ({ isElement, expression }: ProjectVariable, at: number): boolean =>
    !rows[at] && Boolean(isElement || expression);
  const own = variables.filter((variable, at) => !isPart(variable, at));

  // A new row takes the type that the objects give its variable now, which only all pages can tell.
  const withTypeNow = (variable: ProjectVariable): ProjectVariable => {
    const [{ compiled: now }, key] = [session.state, addressKey(variable.name)];
    return now.scope.definitions.variables.has(key) ? variable : (now.variables.get(key) ?? variable);
  };
  const stateSheets = useMemo(() => messageSheetsIn(compiled.scope.definitions.sheets), [compiled.scope.definitions]);
  const stateSheet = only?.stateSheet && sheetNamedBy(compiled.project.sheets, only.stateSheet);
  const openStates = stateSheet && (
    <IconButton
      icon={Table2}
      label={`Open the sheet ${stateSheet.name}`}
      onClick={() => showCell(session, cellRef(stateSheet, undefined, 0))}
    />
  );

  const rename = async (typed: string): Promise<boolean> => {
    const name = only?.name ?? '';
    const before = session.state.compiled;
    const outcome = transact(session, `Rename ${name} to ${typed.trim()}`, () => {
      const edit = renameEverywhere(session.state.compiled, { kind: 'variable', name }, typed);
      const notes = usesOf(session.state.compiled, name) > 0 ? edit.notes : [];
      return { ...edit, notices: notes.flatMap(({ severity, text }) => (severity === 'warning' ? text : [])) };
    });
    // Unless there is a question first, the selection follows before anything is drawn without it.
    const isDone = session.state.compiled !== before || (await outcome);
    // So does the form of one that UserVar lacks, whose new name only the pages have.
    if (isDone && !rows[0]) settleNow(session);
    if (isDone) followRename(session, name, typed.trim());
    return isDone;
  };

  const field = (column: VariableColumn, span: number, more: Partial<TextFieldProps> = {}): ReactElement => {
    const value = rows[0]?.cell(column) ?? '';
    const mixed = rows.some((row) => (row?.cell(column) ?? '') !== value);
    return (
      <CellField
        label={column}
        span={span}
        problems={only && rows[0]?.problemsIn(column)}
        value={mixed ? '' : value}
        mixed={mixed}
        onCommit={(text) =>
          transact(session, `Set ${column} of ${only?.name ?? counted(own.length, 'variable')}`, (project) => ({
            project: setVariableCells(project, own.map(withTypeNow), column, text),
          }))
        }
        {...more}
      />
    );
  };

  if (own.length === 0)
    return (
      <p className="variable-form variable-muted">This is a part of a word or an array. Select that to edit it.</p>
    );
  return (
    <section
      className="variable-form"
      aria-label={only ? `The variable ${only.name}` : counted(own.length, 'variable')}
    >
      {only ? (
        <>
          {field('Name', 6, { value: only.name, onCommit: rename, showsEnd: true })}
          {field('Description', 6)}
        </>
      ) : (
        <h2>{counted(own.length, 'variable')}</h2>
      )}
      {field('Type', 3, { suggestions: named(DATA_TYPE_NAMES), fallback: only?.type?.name })}
      {field('Unit', 2)}
      {field('Min', 2)}
      {field('Max', 2)}
      {field('StateSheet', 3, { label: 'State names', hint: 'None', suggestions: stateSheets, before: openStates })}
      {field('Connection', 3, {
        hint: 'None',
        suggestions: named([...Array.from(connections.values(), ({ name }) => name), MEMORY]),
      })}
      {only && field('Item', 6, { hint: 'A node id, or a register such as hr:0', showsEnd: true })}
      {only && field('Address', 3, { label: 'webMI address', hint: 'Its name', showsEnd: true })}
      {only &&
        field('Expression', 12, {
          hint: 'Such as {/PLC/raw} * 0.1',
          complete: (text, caret) => completionAt(text, caret, bracedVariables(all, only.name)),
        })}
      {only &&
        secrecy !== 'secret' &&
        field('Value', 2, { label: 'Start value', check: undefined, isMasked: secrecy === 'unknown' })}
      {field('Simulate', only ? 4 : 3, { suggestions: MOTIONS })}
      {field('Read', 2, { label: 'Right to read', hint: 'Anyone', suggestions: rights })}
      {field('Write', 2, { label: 'Right to write', hint: 'Anyone', suggestions: rights })}
      {field('History', 2, { suggestions: named(['yes', 'no']) })}
    </section>
  );
}
