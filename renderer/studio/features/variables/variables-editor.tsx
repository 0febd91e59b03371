import { FileInput, LayoutGrid, Plus, Table2, Trash2, Variable } from 'lucide-react';
import { type ReactElement, useDeferredValue, useMemo, useRef } from 'react';
import { VariableNode } from '#shared/analysis/variable-tree.ts';
import { findSheet } from '#shared/project/document.ts';
import { counted } from '#shared/text/counted.ts';
import { addressKey } from '#shared/values/address.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { ListFilter } from '../../ui/list-parts.tsx';
import { importTags } from '../list-import/commands.ts';
import { showSheet } from '../sheets/sheet-state.ts';
import { addVariable, placeOnPage, removeVariables } from './actions.ts';
import { formKeyOf, rowsOf, selectedAmong, useVariablesEditor, variableSoFar, variablesOf } from './editor-state.ts';
import { VariableForm } from './variable-form.tsx';
import { VariableTree } from './variable-tree.tsx';
import './variables.css';

/** The project's variables as a tree, with a form for those that are selected. */
export function VariablesEditor(): ReactElement {
  const session = useSession();
  const compiled = useStudio((studio) => studio.compiled);
  const settled = useStudio((studio) => studio.settled);
  const { variables } = settled;
  const sheetId = findSheet(compiled.project, 'UserVar')?.id;
  const { search, opened, selected, current, renamed } = useVariablesEditor();
  const deferred = useDeferredValue(search);
  // A rename ends the search. Were that put off, the form would go for a moment, and the focus with it.
  const sought = search === '' ? '' : deferred;
  const rows = useMemo(() => rowsOf(variables, sought, opened), [variables, sought, opened]);
  const listed = useMemo(() => selectedAmong(rows, selected), [rows, selected]);
  // A variable that was just added or renamed has its form before the tree has its row.
  const isAhead = compiled !== settled && listed.length === 0 && sought === '' && !variables.has(current ?? '');
  const keys = useMemo(() => (isAhead ? [...selected] : listed.map(({ key }) => key)), [isAhead, selected, listed]);
  const chosen = useMemo(() => {
    if (compiled === settled) return variablesOf(listed);
    const wanted = isAhead ? keys : variablesOf(listed).map(({ name }) => addressKey(name));
    return wanted.flatMap((key) => variableSoFar({ compiled, settled }, key) ?? []);
  }, [compiled, settled, isAhead, keys, listed]);
  const nodes = isAhead ? chosen.map((one) => new VariableNode(one.name, one.name, [one])) : listed;
  const formKey = formKeyOf({ renamed }, keys);
  const canPlace = nodes.length === 1 || nodes.some((node) => !node.variable);
  const root = useRef<HTMLDivElement>(null);
  const add = async (): Promise<void> => {
    if (await addVariable(session, nodes.at(-1)))
      requestAnimationFrame(() => root.current?.querySelector<HTMLElement>('.variable-form input')?.focus());
  };

  return (
    <div className="variables-editor" ref={root}>
      <div className="list-bar">
        <ListFilter
          label="Search variables"
          value={search}
          onChange={(text) => useVariablesEditor.of(session).setState({ search: text })}
        />
        <span className="variables-count">
          {sought.trim() && `${rows.length.toLocaleString('en')} of `}
          {counted(variables.size, 'variable')}
        </span>
        <IconButton icon={Plus} label="Add a variable" onClick={add} />
        <IconButton icon={FileInput} label="Import PLC tags…" onClick={importTags} />
        <IconButton
          icon={LayoutGrid}
          label="Place on the page"
          disabled={!canPlace}
          onClick={() => placeOnPage(session, nodes)}
        />
        <IconButton
          icon={Trash2}
          label="Delete"
          disabled={nodes.length === 0}
          onClick={() => removeVariables(session, nodes)}
        />
        <IconButton
          icon={Table2}
          label="Show as a sheet"
          disabled={!sheetId}
          onClick={() => sheetId && showSheet(session, sheetId)}
        />
      </div>
      {variables.size === 0 && chosen.length === 0 ? (
        <EmptyState
          icon={Variable}
          title="No variables yet"
          hint="Take them from the export of your PLC's project, or add them one by one."
        >
          <Button variant="primary" onClick={importTags}>
            Import tags…
          </Button>
        </EmptyState>
      ) : (
        <>
          <VariableTree rows={rows} nodes={nodes} empty={`No variable matches “${sought.trim()}”.`} />
          {chosen.length > 0 && <VariableForm key={formKey} variables={chosen} />}
        </>
      )}
    </div>
  );
}
