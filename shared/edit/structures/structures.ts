// From a PLC's structures to instances of a group, each bound to one of them.

import { membersOf, type VariableNode } from '../../analysis/variable-tree.ts';
import { compileProject } from '../../compile/compile.ts';
import { groupsOf } from '../../compile/groups.ts';
import { allBelow } from '../../compile/scene.ts';
import { containerBox } from '../../compile/screen.ts';
import { type Container, containerOfRow } from '../../compile/structure.ts';
import type { Point, Size } from '../../paint/geometry.ts';
import { parseFormat } from '../../paint/number-format.ts';
import type { Project, RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { someOf } from '../../text/excerpt.ts';
import { brace, splitList } from '../../text/lists.ts';
import { valuesIn } from '../copies/needs.ts';
import { readyForCommas } from '../core/argument-lists.ts';
import { wouldContainItself } from '../core/create.ts';
import { containerIn, type Edit, structureIn } from '../core/edit.ts';
import { argumentText, changeEach } from '../core/properties.ts';
import { MAX_STAMPED, type Stamp, stampInstances } from '../groups/stamp.ts';
import { Binder, captionOf, type Fit } from './binder.ts';
import { CARD, withCard } from './card.ts';

const GAP = 16;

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

/** Rows from `at`, which moves left and up as far as it must for them to stay within the room. */
function latticeWithin(room: Size, at: Point, size: Size, count: number): Stamp['lattice'] {
  const [across, down] = [size.width + GAP, size.height + GAP];
  const mostColumns = Math.max(1, Math.floor((room.width + GAP) / across));
  const mostRows = Math.max(1, Math.floor((room.height + GAP) / down));
  const fromHere = Math.floor((room.width - at.x + GAP) / across);
  const columns = Math.min(count, mostColumns, Math.max(fromHere, Math.ceil(count / mostRows)));
  const within = (start: number, length: number, limit: number): number =>
    Math.max(0, Math.min(start, limit - length + GAP));
  const start = {
    x: within(at.x, columns * across, room.width),
    y: within(at.y, Math.ceil(count / columns) * down, room.height),
  };
  return { start, columns, gap: { x: GAP, y: GAP } };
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
  const room = containerBox(structure, containerIn(structure, containerId));
  const edit = stampInstances(project, containerId, {
    group,
    rows: wanted === undefined ? structures.map(cardRow) : fits.map(({ values }) => values),
    targets: binder.parameters.map((parameter) => [parameter]),
    lattice: latticeWithin(room, at, groupsOf(structure).sizeOf(definition), structures.length),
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
