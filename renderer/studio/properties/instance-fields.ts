import { ARGUMENT_COLUMNS } from '#shared/compile/arguments.ts';
import type { Groups } from '#shared/compile/groups.ts';
import { type Parameter, parametersOf } from '#shared/compile/parameters.ts';
import type { Container } from '#shared/compile/structure.ts';
import { otherOptions, withOtherOptions } from '#shared/edit/other-cells.ts';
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
} from '#shared/edit/properties.ts';
import { access } from '#shared/objects/common-properties.ts';
import type { Property } from '#shared/objects/property.ts';
import type { Column } from '#shared/project/columns.ts';
import { brace, splitList } from '#shared/text/lists.ts';
import { cellField, type FieldSpec, flagText, translationFields } from './cell-field.ts';
import type { Field, Subject } from './field.ts';

const ACCESS: readonly Property[] = Object.values(access);
const ACCESS_OPTIONS = ACCESS.flatMap(({ option }) => option ?? []);

export interface NamedParameter extends Parameter {
  readonly label: string;
  /** Such as `Text of start, stop`. */
  readonly where: string;
}

function usesText({ uses }: Parameter): string {
  return [...new Set(uses.map(({ property }) => property))]
    .map((property) => {
      const objects = new Set(uses.filter((use) => use.property === property).map(({ object }) => object));
      return `${property} of ${[...objects].join(', ')}`;
    })
    .join('; ');
}

const parameterLists = new WeakMap<Container, NamedParameter[]>();

/** A parameter is called after the property that it fills, with its placeholder where that is not enough. */
export function namedParameters(groups: Groups, definition: Container): NamedParameter[] {
  const known = parameterLists.get(definition);
  if (known) return known;
  const parameters = parametersOf(groups, definition);
  const names = parameters.map(({ uses, column }) => uses[0]?.property ?? column);
  const taken = [...names, ...ACCESS.map(({ label }) => label)];
  const list = parameters.map((parameter, index) => {
    const name = names[index] ?? '';
    const isShared = taken.indexOf(name) !== taken.lastIndexOf(name);
    return { ...parameter, label: isShared ? `${name} {%${parameter.number}}` : name, where: usesText(parameter) };
  });
  parameterLists.set(definition, list);
  return list;
}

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

/** One field for each placeholder of the definition, the lock of the whole, and the arguments that nothing takes. */
export function instanceFields(subject: Subject, definition: Container): Field[] {
  const parameters = namedParameters(subject.compiled.scope.groups, definition);
  const optionsArgument = wholeGroupArgument(definition, { column: 'Option' });
  const isUnderSecurity = ({ column, number }: Parameter): boolean =>
    (column === 'Option' && number === optionsArgument) ||
    ACCESS.some((property) => property.column === column && valueArgument(definition, property) === number);

  const given = parameters
    .filter((parameter) => !isUnderSecurity(parameter))
    .flatMap(({ column, number, label, where, editor, unset }) => {
      const field = argumentField(subject, column, number, {
        section: 'Parameters',
        label,
        help: `{%${number}} of the ${column} column.`,
        note: where,
        editor: editor.kind === 'text' && column !== 'Text' ? { kind: 'plain' } : editor,
        fallback: unset ? { text: unset, source: 'The default.', isDefault: true } : undefined,
      });
      return [field, ...translationFields(subject, field, number)];
    });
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
