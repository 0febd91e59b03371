import { ARGUMENT_COLUMNS } from '#shared/compile/arguments.ts';
import type { Container } from '#shared/compile/structure.ts';
import type { Edit } from '#shared/edit/core/edit.ts';
import {
  argumentText,
  changeEach,
  instanceAccessText,
  propertyText,
  setArgument,
  setInstanceAccess,
  valueArgument,
  wholeGroupArgument,
  withArgument,
} from '#shared/edit/core/properties.ts';
import type { Slot } from '#shared/edit/groups/parameter-reach.ts';
import { otherOptions, withOtherOptions } from '#shared/edit/other-cells.ts';
import { access } from '#shared/objects/kit/common-properties.ts';
import type { Property } from '#shared/objects/kit/property.ts';
import type { Column } from '#shared/project/columns.ts';
import { brace, splitList } from '#shared/text/lists.ts';
import { cellField, type FieldSpec, flagText, translationFields } from './cell-field.ts';
import { defaultFallback, type Field, type Subject } from './field.ts';
import { type NamedParameter, namedParameters } from './named-parameters.ts';

const ACCESS: readonly Property[] = Object.values(access);
const ACCESS_OPTIONS = ACCESS.flatMap(({ option }) => option ?? []);

type Wording = Pick<Field, 'section' | 'label' | 'help' | 'editor' | 'note' | 'fallback'>;

function argumentField(subject: Subject, column: Column, number: number, wording: Wording): Field {
  const value = argumentText(subject.object.cells, column, number);
  const spec: FieldSpec = {
    ...wording,
    key: `${subject.object.name.toLowerCase()} ${column} ${number}`,
    column,
    value,
    write: (project, ids, text) => setArgument(project, ids, column, number, text),
  };
  return cellField(subject, spec, { argument: brace(value) });
}

function accessField(subject: Subject, definition: Container, property: Property): Field {
  const { label, help, editor, column, option } = property;
  const value = instanceAccessText(definition, subject.object.cells, property);
  const fixed = valueArgument(definition, property) === undefined ? propertyText(definition.head.cells, property) : '';
  const spec: FieldSpec = {
    key: `${definition.name} ${label}`,
    section: 'Security',
    label,
    help: `For the whole instance. ${help}`,
    editor,
    column,
    option,
    value,
    fallback: fixed ? { text: fixed, source: `From the definition of ${definition.name}.` } : undefined,
    write: (project, ids, text) =>
      setInstanceAccess(project, ids, definition.name, property, editor.kind === 'flag' ? flagText(text, fixed) : text),
  };
  return cellField(subject, spec, { argument: value });
}

/** What the argument that carries the lock holds besides. */
function otherGroupOptions(subject: Subject, number: number): Field[] {
  const value = otherOptions(argumentText(subject.object.cells, 'Option', number), ACCESS_OPTIONS);
  const spec: FieldSpec = {
    key: `${subject.object.name.toLowerCase()} other options`,
    section: 'Advanced',
    label: 'Option cell',
    help: 'More options for the whole instance, with commas between.',
    editor: { kind: 'plain' },
    column: 'Option',
    value,
    write: (project, ids, text) =>
      changeEach(project, ids, ({ cells }) => {
        const options = withOtherOptions(argumentText(cells, 'Option', number), ACCESS_OPTIONS, text);
        return { Option: withArgument(cells.Option, number, options) };
      }),
  };
  return [cellField(subject, spec, { argument: brace(value) })];
}

/** Placeholders that are one parameter have one field, and each its own under Advanced to set them apart. */
function parameterFields(subject: Subject, parameter: NamedParameter): Field[] {
  const { column, number, label, where, editor, unset, slots } = parameter;
  const field = argumentField(subject, column, number, {
    section: 'Parameters',
    label,
    help: `${slots.map((slot) => `{%${slot.number}} of the ${slot.column} column`).join(', ')}.`,
    ...(where !== label && { note: where }),
    editor: editor.kind === 'text' && column !== 'Text' ? { kind: 'path' } : editor,
    fallback: defaultFallback(unset),
  });
  if (slots.length === 1) return [field, ...translationFields(subject, field, number)];
  const write: Field['write'] = (project, ids, text) =>
    slots.reduce<Edit>((edit, slot) => setArgument(edit.project, ids, slot.column, slot.number, text), { project });
  return [
    { ...field, key: `${field.key} linked`, constant: undefined, write },
    ...slots.map((slot) =>
      argumentField(subject, slot.column, slot.number, {
        section: 'Advanced',
        label: `${label} in ${slot.column}`,
        help: `Only {%${slot.number}} of the ${slot.column} column.`,
        editor: { kind: 'path' },
      }),
    ),
  ];
}

/** One field for each placeholder of the definition, the lock of the whole, and the arguments that nothing takes. */
export function instanceFields(subject: Subject, definition: Container): Field[] {
  const named = namedParameters(subject.compiled.scope, definition);
  const parameters = named.flatMap(({ slots }) => slots);
  const optionsArgument = wholeGroupArgument(definition, { column: 'Option' });
  const isUnderSecurity = ({ column, number }: Slot): boolean =>
    (column === 'Option' && number === optionsArgument) ||
    ACCESS.some((property) => property.column === column && valueArgument(definition, property) === number);

  const given = named
    .filter((parameter) => !isUnderSecurity(parameter))
    .flatMap((parameter) => parameterFields(subject, parameter));
  const unused = ARGUMENT_COLUMNS.flatMap((column) =>
    splitList(subject.object.cells[column]).flatMap((text, index) => {
      const number = index + 1;
      if (text === '' || parameters.some((known) => known.column === column && known.number === number)) return [];
      return argumentField(subject, column, number, {
        section: 'Advanced',
        label: `${column} {%${number}}`,
        help: `Kept, but ${definition.name} has no {%${number}} in its ${column} column.`,
        editor: { kind: 'plain' },
      });
    }),
  );
  return [
    ...given,
    ...ACCESS.map((property) => accessField(subject, definition, property)),
    ...(optionsArgument === undefined ? [] : otherGroupOptions(subject, optionsArgument)),
    ...unused,
  ];
}
