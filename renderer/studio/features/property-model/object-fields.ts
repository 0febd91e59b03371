import { ARGUMENT_COLUMNS, GEOMETRY_COLUMNS } from '#shared/compile/arguments.ts';
import { LOOK_COLUMNS, MAX_PIXELS, type Placed } from '#shared/compile/placement.ts';
import { BOX_KEYS } from '#shared/compile/read-properties.ts';
import { containerBox } from '#shared/compile/screen.ts';
import type { Container } from '#shared/compile/structure.ts';
import { changeEach, propertyText, setProperty, wholeGroupArgument } from '#shared/edit/core/properties.ts';
import { otherOptions, setObjectCell, withOtherOptions } from '#shared/edit/other-cells.ts';
import type { Property, Style } from '#shared/objects/kit/property.ts';
import { defaultOf, styleOf } from '#shared/objects/kit/styles.ts';
import { objectTypeNamed } from '#shared/objects/registry.ts';
import type { Column } from '#shared/project/columns.ts';
import type { RowId } from '#shared/project/document.ts';
import { brace } from '#shared/text/lists.ts';
import { parseOptions } from '#shared/text/options.ts';
import { cellField, type FieldSpec, flagText, plainField, translationFields } from './cell-field.ts';
import { defaultFallback, type Field, type FieldEditor, type Subject } from './field.ts';

const GEOMETRY = {
  X: { label: 'X', help: 'Pixels from the left.' },
  Y: { label: 'Y', help: 'Pixels from the top.' },
  DX: { label: 'Width', help: 'The width in pixels.' },
  DY: { label: 'Height', help: 'The height in pixels.' },
} as const;

type Placement = Placed & { readonly index: number };

const placements = new WeakMap<Container, Map<RowId, Placement>>();

/** The row after inheritance, with its placeholders still in it. A page's or definition's own row inherits nothing. */
function placementOf({ compiled, container, object }: Subject, id = object.row.id): Placement | undefined {
  const { groups, structure } = compiled.scope;
  const rows =
    placements.get(container) ??
    new Map(
      groups
        .placeAll(container.head, containerBox(structure, container), container.members)
        .map((placed, index) => [placed.row.id, { ...placed, index }]),
    );
  placements.set(container, rows);
  return rows.get(id);
}

function originOf(subject: Subject, column: Column): string | undefined {
  const { scene, container } = subject;
  const origin = placementOf(subject)?.origins?.[column];
  if (!origin) return undefined;
  const giver = scene.children[placementOf(subject, origin.id)?.index ?? -1];
  return `Inherited from ${giver?.address ?? `the ${container.kind}`}.`;
}

export function geometryFields(subject: Subject): Field[] {
  const { container, object, node } = subject;
  const isHead = object === container.head;
  const isPage = container.kind === 'page';
  return GEOMETRY_COLUMNS.slice(isHead && !isPage ? 2 : 0).map((column) => {
    const isSize = column.startsWith('D');
    const ofHead = !isSize ? 'The default.' : isPage ? 'Reaches the edge of the screen.' : 'Fits its objects.';
    const ofMember = isSize
      ? (originOf(subject, column) ?? 'The size of the definition.')
      : 'Flows after the object before it.';
    return cellField(subject, {
      ...GEOMETRY[column],
      key: column,
      section: 'Geometry',
      editor: { kind: 'pixels', min: isSize ? 0 : -MAX_PIXELS, variable: !isHead },
      column,
      value: object.cells[column],
      fallback: { text: String(node.box[BOX_KEYS[column]]), source: isHead ? ofHead : ofMember },
      write: (project, ids, text) => setProperty(project, ids, { column }, text),
    });
  });
}

function editorOf({ object }: Subject, property: Property): FieldEditor {
  const { editor, column } = property;
  if (editor.kind === 'text' && column !== 'Text') return { kind: 'plain' };
  const isLabel = editor.kind === 'stateTexts' && editor.needsVariable && object.cells.VarValue.trim() === '';
  return isLabel ? { kind: 'text' } : editor;
}

function propertyField(subject: Subject, property: Property, style: Style): Field {
  const { label, help, category, column, option, editor } = property;
  const value = propertyText(subject.object.cells, property);
  const placed = LOOK_COLUMNS.some((look) => look === column) ? placementOf(subject) : undefined;
  const source = placed?.cells[column].trim() && originOf(subject, column);
  const inherited = placed && source ? { text: placed.cells[column], source } : undefined;
  const unset = defaultOf(property, style);
  const spec: FieldSpec = {
    key: `${column} ${option} ${editor.kind}`,
    section: category,
    label,
    help,
    editor: editorOf(subject, property),
    column,
    option,
    value,
    fallback: inherited ?? defaultFallback(unset),
    write: (project, ids, text) =>
      column === 'Object'
        ? setObjectCell(project, ids, text)
        : setProperty(project, ids, property, editor.kind === 'flag' ? flagText(text, unset) : text),
  };
  if (column === 'Object') return cellField(subject, { ...spec, section: 'Data' });
  if (option) {
    const field = cellField(subject, spec, { argument: brace(value) });
    const { container, object } = subject;
    // The instances set it already, and a second way would contradict the first.
    const isPassed = object === container.head && wholeGroupArgument(container, property) !== undefined;
    return isPassed ? { ...field, constant: undefined } : field;
  }
  const passed = inherited && !inherited.text.includes('{%') ? inherited.text : value;
  return cellField(subject, spec, {
    argument: passed,
    translations: (placed ?? subject.object).translations?.[column],
  });
}

function otherOptionsField(subject: Subject, column: Column, known: readonly string[]): Field {
  const value = otherOptions(subject.object.cells[column], known);
  const spec: FieldSpec = {
    key: `${column} other than ${known}`,
    section: 'Advanced',
    label: `${column} cell`,
    help: `The entries of the ${column} cell that have no field of their own, with commas between.`,
    editor: { kind: 'plain' },
    column,
    value,
    write: (project, ids, text) =>
      changeEach(project, ids, ({ cells }) => ({ [column]: withOtherOptions(cells[column], known, text) })),
  };
  return cellField(subject, spec, { argument: value });
}

/** The type's properties, then whatever else the row can hold. */
export function objectFields(subject: Subject): Field[] {
  const { node, object } = subject;
  const properties = Object.values(node.type.properties);
  const isKnown = objectTypeNamed(node.type.name) !== undefined;
  const rest = ARGUMENT_COLUMNS.flatMap((column) => {
    const covering = properties.filter((property) => property.column === column);
    const options = covering.flatMap(({ option }) => option ?? []);
    if (covering.length > options.length) return [];
    if (options.length > 0) return [otherOptionsField(subject, column, options)];
    if (!isKnown) return [plainField(subject, column, 'Data')];
    return object.cells[column] === '' ? [] : [plainField(subject, column, 'Advanced')];
  });
  const style = styleOf(parseOptions(object.cells.Option));
  // What only the other style uses is left out, unless the row holds it or a parameter chooses the style.
  const shown = properties.filter(
    (property) =>
      (property.onlyInStyle ?? style) === style ||
      propertyText(object.cells, property) !== '' ||
      propertyText(object.cells, { column: 'Option', option: 'Style' }).includes('{%'),
  );
  return [...shown.map((property) => propertyField(subject, property, style)), ...rest].flatMap((field) => [
    field,
    ...translationFields(subject, field),
  ]);
}
