import { changeSheet } from '#shared/edit/core/side-sheets.ts';
import type { SheetField, SheetForm, SheetItem } from '#shared/objects/kit/property.ts';
import { cellOf, type Sheet } from '#shared/project/document.ts';
import { defaultFallback, type Field, type Subject } from './field.ts';
import { type NamedSheet, sheetNamedByAll } from './sheet-fields.ts';

/** The form that a type describes for its sheet, in the grid's own fields. */
export interface Form extends NamedSheet, Omit<SheetForm, 'items' | 'settings'> {
  readonly rows: readonly (Omit<SheetItem, 'fields'> & { readonly fields: readonly Field[] })[];
  readonly settings: readonly Field[];
}

function fieldOf({ id }: Sheet, { category, default: unset, write, ...field }: SheetField): Field {
  return {
    ...field,
    section: category,
    value: cellOf(field.cell.row, field.cell.index),
    fallback: defaultFallback(unset),
    write: (project, _ids, text) => changeSheet(project, id, (sheet) => write(sheet, text)),
  };
}

export function formOf(subjects: readonly Subject[]): Form | undefined {
  const named = sheetNamedByAll(subjects);
  const form = subjects[0] && named?.kind.form?.(named.sheet, subjects[0].node.cells);
  if (!named || !form) return undefined;
  const { items, settings, ...others } = form;
  const fieldsOf = (fields: readonly SheetField[]): Field[] => fields.map((field) => fieldOf(named.sheet, field));
  return {
    ...named,
    ...others,
    rows: items.map((item) => ({ ...item, fields: fieldsOf(item.fields) })),
    settings: fieldsOf(settings),
  };
}
