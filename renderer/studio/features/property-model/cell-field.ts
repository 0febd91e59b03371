import { nameKey } from '#shared/base/name-key.ts';
import { placeholdersIn } from '#shared/compile/arguments.ts';
import { argumentText, setProperty } from '#shared/edit/core/properties.ts';
import { setTranslation } from '#shared/edit/other-cells.ts';
import { namesSheet } from '#shared/objects/kit/property.ts';
import type { Column } from '#shared/project/columns.ts';
import { cellOf } from '#shared/project/document.ts';
import { parseFlag } from '#shared/text/options.ts';
import type { Field, Subject } from './field.ts';

export type FieldSpec = Omit<Field, 'cell' | 'column'> & { readonly column: Column };

/**
 * A field of the subject's own row. `passed` is the argument that would give its present value; without it, the
 * field cannot be made a parameter.
 */
export function cellField(
  { compiled, container, object }: Subject,
  spec: FieldSpec,
  passed?: { readonly argument: string; readonly translations?: ReadonlyMap<string, string> | undefined },
): Field {
  const { row } = object;
  const takesPlaceholders = container.kind === 'group' && passed !== undefined;
  const texts = [spec.value, passed?.argument ?? '', ...(passed?.translations?.values() ?? [])];
  const isConstant = takesPlaceholders && texts.flatMap(placeholdersIn).length === 0;
  return {
    ...spec,
    cell: { row, index: compiled.scope.structure.layout.columns[spec.column] },
    takesPlaceholders,
    constant: isConstant
      ? {
          ...passed,
          rowId: row.id,
          column: spec.column,
          replace: (project, placeholder) => spec.write(project, [row.id], placeholder),
        }
      : undefined,
  };
}

/** A whole cell as plain text. */
export function plainField(subject: Subject, column: Column, section: Field['section']): Field {
  const value = subject.object.cells[column];
  const spec: FieldSpec = {
    key: column,
    section,
    label: column,
    help: `The ${column} cell, as it is written.`,
    editor: { kind: 'plain' },
    column,
    value,
    write: (project, ids, text) => setProperty(project, ids, { column }, text),
  };
  return cellField(subject, spec, { argument: value, translations: subject.object.translations?.[column] });
}

/** A flag is written only where it differs from what applies without it, and then by its name alone if it is on. */
export function flagText(text: string, unset: string | undefined): string | true {
  const flag = text === '' ? undefined : parseFlag(text);
  if (flag === undefined) return text;
  return flag === parseFlag(unset ?? '') ? '' : flag || 'no';
}

/** The field in each language that the sheet has a column for. `argument` is its place in an instance's list. */
export function translationFields({ compiled, object }: Subject, base: Field, argument?: number): Field[] {
  const isSheet = namesSheet(base.editor);
  return compiled.scope.structure.languageColumns
    .filter(({ column, index }) => column === base.column && (!isSheet || cellOf(object.row, index) !== ''))
    .map(({ column, language, index }): Field => {
      const cell = object.translations?.[column]?.get(nameKey(language)) ?? '';
      const value = argument ? argumentText({ ...object.cells, [column]: cell }, column, argument) : cell;
      return {
        key: `${base.key} ${nameKey(language)}`,
        section: column === 'Font' ? 'Advanced' : base.section,
        label: `${base.label} (${language})`,
        help: `${base.label} while the language is ${language}.`,
        editor: isSheet ? { kind: 'plain' } : base.editor,
        value,
        fallback:
          cell === ''
            ? { text: base.value || (base.fallback?.text ?? ''), source: 'Not translated.', isDefault: true }
            : undefined,
        cell: { row: object.row, index },
        takesPlaceholders: base.takesPlaceholders ?? false,
        write: (project, ids, text) => setTranslation(project, ids, { column, language, argument }, text),
      };
    });
}
