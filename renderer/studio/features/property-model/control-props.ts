import { createContext, use } from 'react';
import type { Edit } from '#shared/edit/core/edit.ts';
import type { RowId } from '#shared/project/document.ts';
import type { Session } from '../../core/project/session.ts';
import { useSession } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import type { ControlProps } from '../fields/control.ts';
import type { Field } from './field.ts';
import type { Grid } from './grid.ts';
import { withinDefinition } from './stands-for.ts';

export const GridContext = createContext<Grid>({
  subjects: [],
  ids: [],
  fields: [],
  ranges: undefined,
  form: undefined,
  problems: [],
});

/** The objects that the grid's fields write to. It stays the same through their edits. */
export interface Addressee {
  readonly ids: readonly RowId[];
  /** A row that looks the same after an edit is not rendered again, and so holds an earlier field. */
  latest(field: Field): Field;
}

export const AddresseeContext = createContext<Addressee>({ ids: [], latest: (field) => field });

export function commitField(
  session: Session,
  field: Field,
  ids: readonly RowId[],
  text: string,
  mergeKey?: string,
): Promise<boolean> {
  return transact(
    session,
    `${text === '' ? 'Clear' : 'Set'} ${field.label}`,
    withinDefinition(session, (project) => field.write(project, ids, text)),
    mergeKey,
  );
}

/** Gives each object the text at its place, as one undo step. */
export function commitEach(
  session: Session,
  field: Field,
  ids: readonly RowId[],
  texts: readonly string[],
): Promise<boolean> {
  const write = (before: Edit, text: string): Edit => {
    const { project, notices = [] } = field.write(
      before.project,
      ids.filter((_, index) => texts[index] === text),
      text,
    );
    return { project, notices: [...(before.notices ?? []), ...notices] };
  };
  return transact(session, `Set ${field.label}`, (project) => [...new Set(texts)].reduce(write, { project }));
}

/** A field as its control takes it. A commit goes to the objects of this render, whatever is selected by then. */
export function useControl(field: Field): ControlProps {
  const session = useSession();
  const { ids, latest } = use(AddresseeContext);
  const { label, value, mixed, fallback, takesPlaceholders } = field;
  return {
    label,
    value,
    mixed,
    takesPlaceholders,
    fallback: fallback?.text,
    description: value === '' && fallback ? `${field.help} ${fallback.source}` : field.help,
    onCommit: (text, mergeKey) => commitField(session, latest(field), ids, text, mergeKey),
  };
}
