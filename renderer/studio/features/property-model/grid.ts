import type { CompiledProject } from '#shared/compile/compile.ts';
import { sceneOf } from '#shared/compile/container-scene.ts';
import type { Problem } from '#shared/compile/problems.ts';
import type { Container } from '#shared/compile/structure.ts';
import type { Column } from '#shared/project/columns.ts';
import type { RowId } from '#shared/project/document.ts';
import { type Field, formulaOf, type Subject } from './field.ts';
import { type Form, formOf } from './form-fields.ts';
import { instanceFields } from './instance-fields.ts';
import { geometryFields, objectFields } from './object-fields.ts';
import { type Ranges, rangesOf } from './sheet-fields.ts';

/** All that the property grid shows for a selection or, without one, for the page or definition. */
export interface Grid {
  readonly subjects: readonly Subject[];
  readonly ids: readonly RowId[];
  readonly fields: readonly Field[];
  readonly ranges: Ranges | undefined;
  readonly form: Form | undefined;
  /** Those of the subjects and their sheet that belong to no field. */
  readonly problems: readonly Problem[];
}

export function gridOf(
  compiled: CompiledProject,
  container: Container,
  selection: readonly RowId[],
  problems: readonly Problem[] = compiled.problems,
  entered: readonly RowId[] = [],
): Grid {
  const scene = sceneOf(compiled, container, entered);
  const selected = new Set(selection);
  const chosen = container.members.flatMap((object, index) => {
    const node = scene.children[index];
    return node && selected.has(object.row.id) ? [{ compiled, container, object, node, scene }] : [];
  });
  const subjects = chosen.length > 0 ? chosen : [{ compiled, container, object: container.head, node: scene, scene }];
  const ids = subjects.map(({ object }) => object.row.id);
  const ranges = rangesOf(subjects);
  const form = formOf(subjects);
  const table = ranges ?? form;
  const settings = table?.settings ?? [];
  const lists = subjects.map(fieldsOf);
  const sheetFields = [...(table?.rows.flatMap(({ fields }) => fields) ?? []), ...settings];

  const rows = new Set<RowId | undefined>(ids);
  const own = problems.filter(({ at }) => at && (rows.has(at.rowId) || at.sheetId === table?.sheet.id));
  const fieldsByRow = new Map<RowId | undefined, Field[]>(ids.map((id, index) => [id, lists[index] ?? []]));
  const owners = new Map(own.map((one) => [one, ownerOf(one, fieldsByRow.get(one.at?.rowId) ?? sheetFields)?.key]));
  const problemsOf = (isOwner: (key: string | undefined) => boolean): Problem[] => [
    ...new Map(own.filter((one) => isOwner(owners.get(one))).map((one) => [one.message, one])).values(),
  ];
  const withProblems = (field: Field): Field => ({ ...field, problems: problemsOf((key) => key === field.key) });
  const rowWithProblems = <Row extends { readonly fields: readonly Field[] }>(row: Row): Row => ({
    ...row,
    fields: row.fields.map(withProblems),
  });

  const common = commonFields(lists);
  const shown = new Set<string | undefined>([...common, ...sheetFields].map(({ key }) => key));
  return {
    subjects,
    ids,
    fields: [...common, ...settings].map(withProblems),
    ranges: ranges && { ...ranges, rows: ranges.rows.map(rowWithProblems) },
    form: form && { ...form, rows: form.rows.map(rowWithProblems) },
    problems: problemsOf((key) => !shown.has(key)),
  };
}

/** Those of the sheet's table too. */
export function allFields({ fields, ranges, form }: Grid): Field[] {
  return [...fields, ...((ranges ?? form)?.rows.flatMap((row) => row.fields) ?? [])];
}

function fieldsOf(subject: Subject): Field[] {
  const definition = subject.compiled.scope.groups.placedBy(subject.object);
  return [...geometryFields(subject), ...(definition ? instanceFields(subject, definition) : objectFields(subject))];
}

/** Several fields can share a cell. The problem's parameters then tell which of them it is about. */
function ownerOf({ at, params }: Problem, fields: readonly Field[]): Field | undefined {
  const sharing = fields.filter(({ cell }) => cell.row && cell.row.id === at?.rowId && cell.index === at.column);
  return (
    sharing.find(({ option }) => option && option === params.option) ??
    sharing.find(({ value }) => value !== '' && value === params.text) ??
    sharing.findLast(({ option, value }) => !option && value !== '') ??
    sharing[0]
  );
}

function commonFields(lists: readonly (readonly Field[])[]): readonly Field[] {
  const [first = [], ...others] = lists;
  if (others.length === 0) return first;
  const indices = others.map((fields) => new Map(fields.map((field) => [field.key, field])));
  return first.flatMap((field) => {
    const peers = indices.flatMap((index) => index.get(field.key) ?? []);
    return peers.length === others.length ? [merged(field, peers)] : [];
  });
}

/** For a cell that the selected types have different names for. */
const COLUMN_LABELS: Partial<Record<Column, string>> = {
  Color: 'Colour',
  Backcolor: 'Background',
  VarValue: 'Variable',
  Limit1: 'Lower limit',
  Limit2: 'Upper limit',
};

function sharedLabel({ column, label }: Field): string {
  return column ? (COLUMN_LABELS[column] ?? column) : label;
}

function merged(field: Field, peers: readonly Field[]): Field {
  const agree = (part: (one: Field) => unknown): boolean => peers.every((peer) => part(peer) === part(field));
  const applied = ({ value, fallback }: Field): string => value || (fallback?.text ?? '');
  const mixed = !agree(applied);
  const fallback =
    field.fallback && !agree((one) => one.fallback?.source)
      ? { ...field.fallback, source: 'Each object has it from another place.' }
      : field.fallback;
  const { kind } = field.editor;
  // Where one has a list and another has not, only a single item suits both.
  const single = kind === 'color' ? { kind } : ({ kind: 'plain' } as const);
  return {
    ...field,
    ...(!agree(({ label }) => label) && { label: field.option ?? sharedLabel(field) }),
    ...(!agree(({ help }) => help) && { help: 'For all the selected objects.' }),
    editor: agree(({ editor }) => JSON.stringify(editor)) ? field.editor : single,
    mixed,
    each: [field, ...peers],
    value: mixed ? '' : ([field, ...peers].find(({ value }) => value !== '')?.value ?? ''),
    fallback: mixed ? undefined : fallback,
    cell: ([field, ...peers].find((one) => formulaOf(one) !== undefined) ?? field).cell,
    constant: undefined,
  };
}
