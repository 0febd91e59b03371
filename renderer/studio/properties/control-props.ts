import { createContext, use } from 'react';
import { MAX_PIXELS } from '#shared/compile/placement.ts';
import type { Edit } from '#shared/edit/edit.ts';
import { parseBoundary } from '#shared/objects/vbar/ranges.ts';
import { nameKey, type RowId } from '#shared/project/document.ts';
import { parsePercent } from '#shared/text/numbers.ts';
import { parseTime } from '#shared/values/times.ts';
import type { ControlProps } from '../fields/control.ts';
import type { NumberRule } from '../fields/number-text.ts';
import { isVariable } from '../fields/suggestions.ts';
import { withinDefinition } from '../groups/stands-for.ts';
import { transact } from '../state/transactions.ts';
import type { Field, FieldEditor } from './field.ts';
import type { Grid } from './grid.ts';

export const GridContext = createContext<Grid>({
  subjects: [],
  ids: [],
  fields: [],
  ranges: undefined,
  messages: undefined,
  curves: undefined,
  problems: [],
});

/** The objects that the grid's fields write to. It stays the same through their edits. */
export interface Addressee {
  readonly ids: readonly RowId[];
  /** A row that looks the same after an edit is not rendered again, and so holds an earlier field. */
  latest(field: Field): Field;
}

export const AddresseeContext = createContext<Addressee>({ ids: [], latest: (field) => field });

export function commitField(field: Field, ids: readonly RowId[], text: string, mergeKey?: string): Promise<boolean> {
  return transact(
    `${text === '' ? 'Clear' : 'Set'} ${field.label}`,
    withinDefinition((project) => field.write(project, ids, text)),
    mergeKey,
  );
}

/** Gives each object the text at its place, as one undo step. */
export function commitEach(field: Field, ids: readonly RowId[], texts: readonly string[]): Promise<boolean> {
  const write = (before: Edit, text: string): Edit => {
    const { project, notices = [] } = field.write(
      before.project,
      ids.filter((_, index) => texts[index] === text),
      text,
    );
    return { project, notices: [...(before.notices ?? []), ...notices] };
  };
  return transact(`Set ${field.label}`, (project) => [...new Set(texts)].reduce(write, { project }));
}

/** A field as its control takes it. A commit goes to the objects of this render, whatever is selected by then. */
export function useControl(field: Field): ControlProps {
  const { ids, latest } = use(AddresseeContext);
  const { label, value, mixed, fallback, takesPlaceholders } = field;
  return {
    label,
    value,
    mixed,
    takesPlaceholders,
    fallback: fallback?.text,
    description: value === '' && fallback ? `${field.help} ${fallback.source}` : field.help,
    onCommit: (text, mergeKey) => commitField(latest(field), ids, text, mergeKey),
  };
}

const VARIABLE = { name: 'a variable', accepts: isVariable };

/** What the editor takes, if it is one for numbers. */
export function numberRuleOf(editor: FieldEditor): NumberRule | undefined {
  switch (editor.kind) {
    case 'number': {
      const { min, max, variable, words = [] } = editor;
      const other = {
        name: [VARIABLE.name, ...words].join(' or '),
        accepts: (text: string): boolean =>
          isVariable(text) || parseTime(text) !== undefined || words.includes(nameKey(text)),
      };
      return { min, max, whole: max !== undefined, other: variable ? other : undefined };
    }
    case 'pixels':
      return { min: editor.min, max: MAX_PIXELS, other: editor.variable ? VARIABLE : undefined };
    case 'length':
      return { min: 0, other: { name: 'a percentage', accepts: (text) => (parsePercent(text) ?? -1) >= 0 } };
    case 'step':
      return { min: 0, other: { name: 'the word Range', accepts: (text) => nameKey(text) === 'range' } };
    case 'boundary': {
      const accepts = (text: string): boolean => (parseBoundary(text)?.kind ?? 'number') !== 'number';
      return { other: { name: 'a percentage, [index], Limit1 or Limit2', accepts } };
    }
    default:
      return undefined;
  }
}
