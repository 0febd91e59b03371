// From a PLC's structures to instances of a group, each bound to one of them.

import { membersOf, shapeOf, type VariableNode } from '../analysis/variable-tree.ts';
import { compileProject } from '../compile/compile.ts';
import { readDefinitions } from '../compile/definitions.ts';
import { groupsOf } from '../compile/groups.ts';
import { withNames } from '../compile/parameter-names.ts';
import { type Parameter, parametersOf } from '../compile/parameters.ts';
import { allBelow } from '../compile/scene.ts';
import { containerBox } from '../compile/screen.ts';
import { type Container, containerOfRow } from '../compile/structure.ts';
import { templateOf } from '../objects/registry.ts';
import type { Point } from '../paint/geometry.ts';
import { parseFormat } from '../paint/number-format.ts';
import type { Cells } from '../project/columns.ts';
import { COLUMNS } from '../project/columns.ts';
import type { Project, RowId } from '../project/document.ts';
import { EditRefused } from '../project/edit-refused.ts';
import { brace, splitList } from '../text/lists.ts';
import { literalPattern } from '../text/patterns.ts';
import { addressKey, splitBit, splitElement } from '../values/address.ts';
import { formatFor, ON_OFF_LOOK } from './binding.ts';
import { valuesIn } from './copies/needs.ts';
import { readyForCommas } from './core/argument-lists.ts';
import { wouldContainItself } from './core/create.ts';
import { containerIn, type Edit, someOf, structureIn } from './core/edit.ts';
import { appendObjects, setCells } from './core/objects.ts';
import { argumentText, changeEach, withArgument } from './core/properties.ts';
import { MAX_STAMPED, stampInstances } from './groups/stamp.ts';
import { addContainer } from './pages/containers.ts';

/** Stands for the parameter with that index while a definition is expanded. */
const FIRST_MARK = 0xe000;
const MARK = /([\ue000-\uf8ff])/;
const GAP = 16;
const CARD = { label: 136, value: 96, row: 28, margin: 8, mostRows: 24 };

/** How a group suits a structure. */
export interface Fit {
  /** For each of the group's parameters. */
  readonly values: readonly string[];
  /** The structure's variables that the instance would use. */
  readonly hits: readonly string[];
  /** The same, for each column that names them. */
  readonly uses: readonly { readonly name: string; readonly column: string }[];
  /** What the instance would use that the structure lacks. */
  readonly missing: readonly string[];
}

/** A group with the names of variables that its parameters make. */
class Binder {
  readonly parameters: readonly Parameter[];
  /** Texts in turn with the marks between them. */
  readonly #patterns: readonly (readonly string[])[];
  readonly #declared: ReadonlyMap<string, unknown>;

  constructor(project: Project, definition: Container) {
    this.parameters = parametersOf(groupsOf(structureIn(project)), definition);
    this.#declared = readDefinitions(project.sheets).variables;
    const blank = Object.fromEntries(COLUMNS.map((column) => [column, ''])) as Cells;
    const namesWith = (lead: string): string[] => {
      const marks = this.parameters.map((_, index) => lead + String.fromCharCode(FIRST_MARK + index));
      const cells = { ...blank, ...this.cellsFor(blank, marks), Object: `#Group=${definition.name}` };
      return valuesIn(project)
        .expanded({ ...definition.head, type: 'Group', cells, translations: undefined })
        .flatMap(({ text, role }) => (role === 'variable' && MARK.test(text) ? text : []));
    };
    // Only after a slash is `{%1}.max` a variable where a number could stand, and `{%1}.m[1,2]` no list.
    const certain = new Set(namesWith(''));
    const names = namesWith('/')
      .map((name) => name.replace(/\/(?=[\ue000-\uf8ff])/g, ''))
      .filter((name) => certain.has(name) || /[./[]\D|\[/.test(name));
    this.#patterns = [...new Set(names)].map((name) => name.split(MARK));
  }

  get makesVariables(): boolean {
    return this.#patterns.length > 0;
  }

  cellsFor(cells: Cells, values: readonly string[]): Partial<Cells> {
    const changed: { -readonly [Key in keyof Cells]?: string } = {};
    for (const [index, { column, number }] of this.parameters.entries())
      if (values[index]) changed[column] = withArgument(changed[column] ?? cells[column], number, values[index]);
    return changed;
  }

  leadsToVariable(index: number): boolean {
    return this.#patterns.some((parts) => parts.includes(String.fromCharCode(FIRST_MARK + index)));
  }

  /** Nothing unless it finds at least half of its variables there. */
  fit(structure: VariableNode): Fit | undefined {
    const values = this.parameters.map(() => '');
    for (const pattern of this.#patterns) {
      const indices = pattern.filter((_, at) => at % 2).map(indexOf);
      const found = this.#argumentsOf(pattern, structure, this.parameters[indices[0] ?? 0]);
      for (const [at, index] of indices.entries()) values[index] ||= found?.[at] ?? '';
    }
    // Placeholders of one name are one parameter, also where only a faceplate uses one of them.
    for (const [index, { name }] of this.parameters.entries())
      values[index] ||= values.find((value, at) => value && name && this.parameters[at]?.name === name) ?? '';
    const members = new Set(structure.variables.map(({ name }) => addressKey(name)));
    const made = this.#patterns.map((parts) =>
      parts.map((part, at) => (at % 2 ? values[indexOf(part)] || '…' : part)).join(''),
    );
    const names = [...new Set(made)];
    const isMember = (name: string): boolean =>
      [name, splitBit(name)?.word, splitElement(name)?.array].some((one) => one && members.has(addressKey(one)));
    const [hits, missing] = [names.filter(isMember), names.filter((name) => !isMember(name))];
    // A group for two pumps, `{%1}.start` and `{%2}.start`, would start this one with both buttons.
    const columnOf = (at: number): string => this.parameters[indexOf(this.#patterns[at]?.[1] ?? '')]?.column ?? '';
    const uses = made.flatMap((name, at) => (isMember(name) ? { name, column: columnOf(at) } : []));
    if (new Set(uses.map(({ name, column }) => `${column} ${name}`)).size < uses.length) return undefined;
    // A member that got a number when it was taken has left its name to another variable.
    if (missing.some((name) => this.#declared.has(addressKey(name)) && isMember(`${name}_2`))) return undefined;
    const caption = this.parameters.findIndex(({ isSpoken }) => isSpoken);
    if (caption >= 0) values[caption] = captionOf(structure);
    return hits.length > 0 && hits.length >= missing.length ? { values, hits, uses, missing } : undefined;
  }

  #argumentsOf(pattern: readonly string[], { path, variables }: VariableNode, first?: Parameter): string[] | undefined {
    if (pattern.length === 3 && pattern[0] === '' && pattern[2] === '') {
      // A parameter that is a whole variable goes by its own name, or by that of the object that it feeds.
      const words = [first?.name, ...(first?.uses.map(({ object }) => object.split('/').at(-1)) ?? [])];
      const memberOf = (word = ''): string | undefined =>
        variables.find(({ name }) => word !== '' && plain(name.slice(path.length)) === plain(word))?.name;
      const name = words.map(memberOf).find(Boolean);
      return name === undefined ? undefined : [name];
    }
    const end = pattern.at(-1) ?? '';
    const source = pattern.slice(0, -1).map((part, at) => (at % 2 ? '(.+)' : literalPattern(part)));
    const start = new RegExp(`^${source.join('')}$`, 'i');
    for (const { name } of variables) {
      const tail = [end, splitBit(`x${end}`)?.word.slice(1), splitElement(`x${end}`)?.array.slice(1)].find(
        (one) => one !== undefined && name.toLowerCase().endsWith(one.toLowerCase()),
      );
      // An argument that reached past the structure's own name would bind one of its parts in its place.
      if (tail === undefined || name.length - tail.length > path.length) continue;
      const found = start.exec(name.slice(0, name.length - tail.length));
      if (found) return found.slice(1);
    }
    return undefined;
  }
}

const indexOf = (mark: string): number => mark.charCodeAt(0) - FIRST_MARK;
const plain = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** `pumps 2` for `/PLC/GVL.pumps[2]`. */
function captionOf({ path }: VariableNode): string {
  return (/[^/.]*$/.exec(path.replace(/\[([^\]]*)\]/g, ' $1'))?.[0] ?? '').replace(/["{}]/g, '').replaceAll(',', ' ');
}

/** The groups that can go into the container and use the most of this structure. */
export function groupsFor(project: Project, containerId: RowId, sample: VariableNode): string[] {
  const structure = structureIn(project);
  const container = containerIn(structure, containerId);
  const groups = groupsOf(structure);
  const faceplates = new Set(groups.all.flatMap((group) => groups.withFaceplates(group).slice(1)));
  const scored = groups.all.flatMap((group) => {
    if (faceplates.has(group)) return [];
    const fit = !wouldContainItself(structure, container, group.name) && new Binder(project, group).fit(sample);
    return fit ? { name: group.name, score: fit.hits.length - fit.missing.length / 2 } : [];
  });
  const best = Math.max(...scored.map(({ score }) => score));
  return scored.filter(({ score }) => score === best).map(({ name }) => name);
}

function fitsOf(
  binder: Binder,
  group: string,
  structures: readonly VariableNode[],
): Pick<Edit, 'notices'> & { fits: Fit[] } {
  const fits = structures.map((structure) => {
    const fit = binder.fit(structure);
    if (!fit) throw new EditRefused(`The parameters of ${group} do not lead to the variables of ${structure.path}.`);
    return fit;
  });
  const missing = fits.flatMap((fit) => fit.missing);
  return { fits, notices: missing.length > 0 ? [`${group} also uses ${someOf(missing)}, which is not there.`] : [] };
}

/** A structure's name in a definition would stand for every instance, in place of each one's own. */
function refuseDefinition(project: Project, container: Container | undefined): void {
  if (container?.kind === 'group' && new Binder(project, container).makesVariables)
    throw new EditRefused(`Every instance of ${container.name} would use this one structure. Drop it onto a page.`);
}

/** In an action, `&`, `=` and commas end a name, and what is left of it may be another variable. */
function refuseMisread(project: Project, containerId: RowId, ids: readonly RowId[], fits: readonly Fit[]): void {
  const values = valuesIn(project);
  const rows = new Map(containerIn(structureIn(project), containerId).members.map((one) => [one.row.id, one]));
  for (const [index, id] of ids.entries()) {
    const row = rows.get(id);
    const read = (row ? values.expanded(row) : []).filter(({ role }) => role === 'variable');
    for (const { name, column } of fits[index]?.uses ?? []) {
      // Most objects take their VarValue whole, but it is listed here by its commas.
      const wanted = column === 'VarValue' ? [name, splitList(name)[0]?.trim()] : [name];
      if (!read.some((one) => one.column === column && wanted.includes(one.text)))
        throw new EditRefused(`The ${column} of ${row?.name} cannot hold the name ${name}. Rename the variable first.`);
    }
  }
}

/** A group's formats spell their units, which need not be those of these variables. */
function unitNotices(project: Project, containerId: RowId, ids: readonly RowId[]): string[] {
  const compiled = compileProject(project);
  const placed = compiled.units.get(containerId)?.root.children.filter(({ rowId }) => ids.includes(rowId)) ?? [];
  const wrong = placed.flatMap(allBelow).flatMap(({ cells, props }) => {
    const variable = compiled.variables.get(props.value?.key ?? '');
    const shown = parseFormat(cells.Text)?.after.trim();
    return variable?.unit && shown && shown !== variable.unit
      ? `${variable.name} in ${shown}, not ${variable.unit}`
      : [];
  });
  return wrong.length > 0 ? [`The group shows ${someOf(wrong, 2)}. Make the unit a parameter.`] : [];
}

/** Gives an instance the arguments that lead to the structure, in place of those that it has. */
export function bindInstance(project: Project, id: RowId, structure: VariableNode): Edit {
  const container = containerOfRow(structureIn(project), id);
  const object = container?.members.find(({ row }) => row.id === id);
  const definition = object && valuesIn(project).definitionOf(object);
  if (!container || !object || !definition)
    throw new EditRefused(`${object?.name || object?.type || 'It'} is no group. Drop one variable on it.`);
  refuseDefinition(project, container);
  const binder = new Binder(project, definition);
  const { fits, notices = [] } = fitsOf(binder, definition.name, [structure]);
  const values = fits[0]?.values ?? [];
  // What stayed would still lead to the old structure, under the new one's caption.
  const stale = binder.parameters.find(
    ({ column, number }, index) =>
      !values[index] && binder.leadsToVariable(index) && argumentText(object.cells, column, number),
  );
  if (stale)
    throw new EditRefused(
      `${structure.path} has nothing for ${stale.name ?? `{%${stale.number}} of ${stale.column}`}.`,
    );
  const ready = binder.parameters.reduce((sofar, { column, number }, index) => {
    const value = values[index] ?? '';
    return brace(value) === value ? sofar : readyForCommas(sofar, definition.head.row.id, column, number);
  }, project);
  const edit = changeEach(ready, [id], ({ cells }) => binder.cellsFor(cells, values));
  refuseMisread(edit.project, container.head.row.id, [id], fits);
  return {
    ...edit,
    created: [id],
    notices: [...(edit.notices ?? []), ...notices, ...unitNotices(edit.project, container.head.row.id, [id])],
  };
}

/** One instance for each structure, in rows from `at`. Without a group, one is made that shows the members. */
export function placeStructures(
  given: Project,
  containerId: RowId,
  structures: readonly VariableNode[],
  at: Point,
  wanted?: string,
): Edit {
  refuseDefinition(given, containerIn(structureIn(given), containerId));
  const { project, group } = wanted === undefined ? withCard(given, structures) : { project: given, group: wanted };
  const structure = structureIn(project);
  const definition = groupsOf(structure).named(group);
  if (!definition) throw new EditRefused(`There is no group ${group}.`);
  if (structures.length > MAX_STAMPED) throw new EditRefused(`At most ${MAX_STAMPED} are placed at once, the limit.`);
  const binder = new Binder(project, definition);
  const { fits, notices = [] } = wanted === undefined ? { fits: [] } : fitsOf(binder, group, structures);
  const cardRow = (one: VariableNode): string[] =>
    binder.parameters.map(({ column }) => (column === 'Text' ? captionOf(one) : one.path));
  const room = containerBox(structure, containerIn(structure, containerId)).width - at.x + GAP;
  const columns = Math.max(1, Math.floor(room / (groupsOf(structure).sizeOf(definition).width + GAP)));
  const edit = stampInstances(project, containerId, {
    group,
    rows: wanted === undefined ? structures.map(cardRow) : fits.map(({ values }) => values),
    targets: binder.parameters.map((parameter) => [parameter]),
    lattice: { start: at, columns, gap: { x: GAP, y: GAP } },
  });
  refuseMisread(edit.project, containerId, edit.created ?? [], fits);
  const shown = structures[0] ? membersOf(structures[0]).length : 0;
  const units = wanted === undefined ? [] : unitNotices(edit.project, containerId, edit.created ?? []);
  const cut =
    wanted === undefined && shown > CARD.mostRows
      ? [`${group} shows the first ${CARD.mostRows} of ${shown} members.`]
      : [];
  return { ...edit, notices: [...(edit.notices ?? []), ...notices, ...cut, ...units] };
}

/** It only displays, so that a drop never makes a way to write. */
function withCard(project: Project, structures: readonly VariableNode[]): { project: Project; group: string } {
  const [sample] = structures;
  if (!sample) throw new EditRefused('There is no structure in it.');
  const shape = shapeOf(sample);
  const other = structures.find((one) => shapeOf(one) !== shape);
  if (other)
    throw new EditRefused(`${sample.path} and ${other.path} have different members. Place one kind at a time.`);
  const { label, value, row, margin, mostRows } = CARD;
  const members = membersOf(sample).slice(0, mostRows);
  const line = (
    type: string,
    index: number,
    x: number,
    width: number,
    cells: Partial<Cells>,
  ): { cells: Partial<Cells> } => ({
    cells: {
      ...templateOf(type),
      X: String(x),
      Y: String(margin + index * row),
      DX: String(width),
      DY: String(row - 4),
      ...cells,
    },
  });
  const rows = members.flatMap((member, index) => {
    const tail = member.name.slice(sample.path.length);
    // All instances show this text, so it must not be that of one of them.
    const twins = structures.map(({ path, variables }) =>
      variables.find(({ name }) => name.slice(path.length).toLowerCase() === tail.toLowerCase()),
    );
    const shared = (key: 'unit' | 'description'): string =>
      twins.every((twin) => twin?.[key] === member[key]) && !member[key].includes('{%') ? member[key] : '';
    const type = member.type?.kind === 'array' ? member.type.element : member.type;
    const bound = { VarValue: `{%1}${tail}${type === member.type ? '' : '[0]'}`, VarType: type?.name ?? '' };
    const shown =
      type?.kind === 'boolean'
        ? line('Signal', index + 1, margin + label, value, { ...bound, ...ON_OFF_LOOK, Text: 'Off,On' })
        : line('Variable', index + 1, margin + label, value, {
            ...bound,
            Text: formatFor({ ...member, unit: shared('unit') }),
          });
    const caption = shared('description') || tail.replace(/^[/.]/, '');
    return [line('Signal', index + 1, margin, label, { Text: caption, Option: 'Pos=Left' }), shown];
  });
  const made = addContainer(
    project,
    'group',
    captionOf(sample).replace(/[\d _]+$|[^\p{L}\p{N}_]/gu, '') || 'structure',
  );
  const id = made.container ?? '';
  const Comment = withNames('', [
    { column: 'Text', number: 1, name: 'Caption' },
    { column: 'VarValue', number: 1, name: 'Structure' },
  ]);
  const size = { DX: String(label + value + 2 * margin), DY: String((members.length + 1) * row + 2 * margin - 4) };
  const framed = setCells(
    made.project,
    new Map([[id, { ...size, Backcolor: '#f4f5f6', Format: 'Border=Standard', Comment }]]),
  );
  const title = line('Signal', 0, margin, label + value, { Text: '{%1}', Font: 'Arial14F.FNT', Option: 'Pos=Left' });
  const filled = appendObjects(framed.project, id, [title, ...rows]).project;
  return { project: filled, group: containerIn(structureIn(filled), id).name };
}
