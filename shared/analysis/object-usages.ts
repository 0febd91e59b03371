import { nameKey } from '../base/name-key.ts';
import { GEOMETRY_COLUMNS } from '../compile/arguments.ts';
import { RowReading } from '../compile/cell-context.ts';
import { Collector } from '../compile/collector.ts';
import { cellRef } from '../compile/problems.ts';
import { BOX_KEYS } from '../compile/read-properties.ts';
import type { SceneNode } from '../compile/scene.ts';
import type { Scope } from '../compile/scope.ts';
import { type Container, isInstance, type ObjectRow, placesList } from '../compile/structure.ts';
import * as common from '../objects/kit/common-properties.ts';
import type { ObjectType } from '../objects/kit/object-type.ts';
import type { Editor, Property, ReadContext } from '../objects/kit/property.ts';
import { operandProperty } from '../objects/kit/property-kinds.ts';
import { defaultOf, styleOf } from '../objects/kit/styles.ts';
import type { Column } from '../project/columns.ts';
import type { RowId } from '../project/document.ts';
import { eachInSteps, type Steps } from '../project/steps.ts';
import { optionValue, parseOptions } from '../text/options.ts';
import { accessOf } from './access.ts';
import { type Mention, offsetsOf, propertyText, readMentions } from './mentions.ts';
import { type Placement, placementsOf, type Variant, variantsOf } from './placements.ts';
import type { Target } from './targets.ts';
import { slicePieces, textOf, trace, traceSide } from './tracing.ts';
import { cellKey, type Occurrence, occurrenceAt, occurrencesInSide, type Usage, type UsingObject } from './usage.ts';

const GEOMETRY = GEOMETRY_COLUMNS.map((column) =>
  operandProperty({ label: column, column, category: 'Geometry', help: '' }),
);

const ACTIONS = common.action('');

/** What these columns mean on any row. A name there counts even if the type ignores it, since EPAM may not. */
const USUAL: readonly Property[] = [
  common.font,
  common.color('Color', ''),
  common.backcolor(),
  ACTIONS,
  common.value(''),
  common.access.state,
  ...Object.values({ ...common.limits, ...common.lifecycle }).filter(({ option }) => !option),
];

interface Reader {
  readonly property: Property;
  readonly label: string;
  readonly isDeclared: boolean;
  /** Only a default of these kinds can be a name. */
  readonly readsDefault: boolean;
}

const NAMING_KINDS: readonly Editor['kind'][] = ['color', 'font', 'text', 'stateTexts'];
const readers = new WeakMap<ObjectType, ReadonlyMap<Column, readonly Reader[]>>();

/** The type's properties by column, and the usual one for each column that it has none for. */
function readersOf(type: ObjectType): ReadonlyMap<Column, readonly Reader[]> {
  const known = readers.get(type);
  if (known) return known;
  const own = [...Object.values(type.properties), ...GEOMETRY];
  const byColumn = new Map<Column, Reader[]>();
  for (const property of [...own, ...USUAL.filter((usual) => !own.some(({ column }) => column === usual.column))]) {
    const { column, editor } = property;
    const isDeclared = own.includes(property);
    const label = isDeclared ? property.label : `${column} (not used here)`;
    const readsDefault = isDeclared && property.default !== undefined && NAMING_KINDS.includes(editor.kind);
    byColumn.set(column, [...(byColumn.get(column) ?? []), { property, label, isDeclared, readsDefault }]);
  }
  readers.set(type, byColumn);
  return byColumn;
}

/** All that one page or definition names, itself included. `isWanted` picks objects, and also gets the container's row that holds each. */
export function* usagesIn(
  scope: Scope,
  container: Container,
  root: SceneNode,
  isWanted?: (node: SceneNode, rowId: RowId) => boolean,
): Steps<Usage[]> {
  const usages: Usage[] = [];
  const collected = new Collector();
  let { id: rowId } = container.head.row;
  yield* eachInSteps(placementsOf(scope, container, root), (placement) => {
    const { node, own } = placement;
    if (!own.instance) rowId = own.object.row.id;
    if (isWanted && !isWanted(node, rowId)) return;
    const object = { container, node, rowId };
    if (isInstance(own.object)) usages.push({ ...namedBy(scope, own.object, 'group'), access: 'uses', object });
    if (placesList(own.object)) usages.push({ ...namedBy(scope, own.object, 'scrollist'), access: 'uses', object });
    // The cells of an instance without a definition are arguments to nothing.
    if (isInstance(own.object) && placement.body === own) return;
    const site = { scope, object, placement };
    const context = contextOf(site, collected);
    for (const [column, properties] of readersOf(node.type)) {
      const isEmpty =
        own.object.cells[column] === '' && node.cells[column] === '' && !placement.body.object.translations;
      if (isEmpty && !properties.some(({ readsDefault }) => readsDefault)) continue;
      readColumn(site, context, column).forEach(
        (usage, index) => void usages.push(new KeptUsage(usage, site, column, index)),
      );
    }
  });
  return usages;
}

/** An object whose cells are read. */
interface Site {
  readonly scope: Scope;
  readonly object: UsingObject;
  readonly placement: Placement;
}

function contextOf({ scope, placement: { own, node } }: Site, collected = new Collector()): ReadContext {
  const { row, type, name, translations } = own.object;
  const entry = { row, type, name, translations, cells: node.cells };
  return new RowReading(scope, collected, entry, undefined, true).cell('Object');
}

function readColumn({ scope, object, placement }: Site, context: ReadContext, column: Column): Usage[] {
  const usages: Usage[] = [];
  for (const variant of variantsOf(placement, column)) readCell({ scope, object, context, column }, variant, usages);
  return usages;
}

/** A large project has hundreds of thousands, so each lets go of what it was read with, and reads its cell again if asked. */
class KeptUsage implements Usage {
  readonly kind: Usage['kind'];
  readonly name: string;
  readonly access: Usage['access'];
  readonly property: string;
  readonly object: UsingObject;
  readonly column: Usage['column'];
  readonly language: Usage['language'];
  readonly through: Usage['through'];
  readonly wholeOf: Usage['wholeOf'];
  readonly #site: Site;
  readonly #readFrom: Column;
  readonly #index: number;

  constructor(usage: Usage, site: Site, readFrom: Column, index: number) {
    this.kind = usage.kind;
    this.name = usage.name;
    this.access = usage.access;
    this.property = usage.property;
    this.object = site.object;
    this.column = usage.column;
    this.language = usage.language;
    this.through = usage.through;
    this.wholeOf = usage.wholeOf;
    this.#site = site;
    this.#readFrom = readFrom;
    this.#index = index;
  }

  occurrences(): readonly Occurrence[] {
    return readColumn(this.#site, contextOf(this.#site), this.#readFrom)[this.#index]?.occurrences() ?? [];
  }
}

/** The name after `=` in a row's first cell. */
export function namedBy({ structure }: Scope, object: ObjectRow, kind: Target['kind']): Omit<Usage, 'access'> {
  const { name, row, cells } = object;
  const at = cellRef(structure.sheet, row, structure.layout.columns.Object);
  const occurrences = (): Occurrence[] => [occurrenceAt(at, cells.Object.lastIndexOf(name), name)];
  return { kind, name, property: isInstance(object) || placesList(object) ? 'Instance' : 'Name', occurrences };
}

interface CellReading {
  readonly scope: Scope;
  readonly object: UsingObject;
  readonly context: ReadContext;
  readonly column: Column;
}

function readCell({ scope, object, context, column }: CellReading, variant: Variant, usages: Usage[]): void {
  const [{ node }, { source, language, isInherited }] = [object, variant];
  const typed = source.object.cells[column];
  const isPlain = language === undefined && !typed.includes('{%');
  const cell = isPlain ? typed : textOf(trace(scope.structure, source, column, language));
  const properties = readersOf(node.type).get(column) ?? [];
  const options = properties[0]?.property.option ? parseOptions(cell) : [];

  if (column in BOX_KEYS && !context.isVariable(cell)) return;

  for (const { property, label, isDeclared, readsDefault } of properties) {
    if (!isDeclared && isInherited) continue;
    const own = property.option ? optionValue(options, property.option) : cell;
    const isDefault = own.trim() === '';
    if (isDefault && !readsDefault) continue;
    const text = isDefault ? (defaultOf(property, styleOf(parseOptions(node.cells.Option))) ?? '') : own;
    const [mentions, value] = readMentions(property, text, context);

    const seen = new Map<string, number>();
    for (const mention of mentions) {
      const { kind, name, side, wholeOf } = mention;
      const filled = side?.text.includes('{%') ? traceSide(scope.structure, source, side.at, side.text) : undefined;
      const isWritten = side ? (filled ? textOf(filled) : side.text).includes(name) : !isDefault && cell.includes(name);
      if (name === '' || name.includes('{%') || (!isWritten && !isDefined(scope, mention))) continue;
      const access = accessOf(mention, node, property, value);
      const key = `${kind} ${name} ${wholeOf} ${side ? cellKey(side.at) : ''}`;
      const index = seen.get(key) ?? usages.length;
      seen.set(key, index);
      usages[index] = {
        kind,
        name,
        access: (usages[index]?.access ?? access) === access ? access : 'reads and writes',
        property: label,
        object,
        column: side ? undefined : column,
        language,
        through: !isWritten ? 'default' : isInherited ? 'inheritance' : undefined,
        wholeOf,
        occurrences() {
          if (!isWritten) return [];
          if (filled) {
            const start = textOf(filled).indexOf(name);
            return [{ start, pieces: slicePieces(filled, start, start + name.length) }];
          }
          if (side) return occurrencesInSide(mention, side, (marked) => readMentions(ACTIONS, marked, context)[0]);
          const pieces = trace(scope.structure, source, column, language);
          const read = (marked: string): Mention[] =>
            readMentions(property, propertyText(property, marked), context)[0];
          return offsetsOf(mention, cell, read).map((start) => ({
            start,
            pieces: slicePieces(pieces, start, start + name.length),
          }));
        },
      };
    }
  }
}

/** A default counts only where the project gives its name a meaning: nobody looks for every `transparent`. */
function isDefined({ definitions: { colors, fonts, texts } }: Scope, { kind, name }: Target): boolean {
  if (kind === 'text') return texts.has(name);
  return (kind === 'color' && colors.has(nameKey(name))) || (kind === 'font' && fonts.has(nameKey(name)));
}
