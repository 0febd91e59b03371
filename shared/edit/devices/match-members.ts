// A PLC seldom names a structure's members as a group does, and may lack some. This makes the group fit the PLC.

import { membersOf, type VariableNode } from '../../analysis/variable-tree.ts';
import { nameKey } from '../../base/name-key.ts';
import { groupsOf } from '../../compile/groups.ts';
import { parametersOf } from '../../compile/parameters.ts';
import type { Container, ObjectRow } from '../../compile/structure.ts';
import type { Cells, Column } from '../../project/columns.ts';
import type { Project, RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { joinList, splitList } from '../../text/lists.ts';
import { entriesOf, isNamed, parseOptions } from '../../text/options.ts';
import { literalPattern } from '../../text/patterns.ts';
import { containerIn, type Edit, structureIn } from '../core/edit.ts';
import { deleteObjects, setCells } from '../core/objects.ts';
import { changeEach, withArgument } from '../core/properties.ts';
import { duplicateContainer } from '../pages/containers.ts';
import { bindInstance } from '../structures/structures.ts';
import { withoutLibraryMark } from './add-device.ts';
import { isHeadingOf } from './parts.ts';

/** `{%1}.running`. What follows it, such as a bit or an index, stays. */
const MEMBER = /(?<![\p{L}\p{N}_/.}])\{%1\}((?:\.[\p{L}_][\p{L}\p{N}_]*)+)/gu;
const COLUMNS: readonly Column[] = ['VarValue', 'VarState', 'Option', 'Action', 'Limit1', 'Limit2'];
const GAP = 10;

/** For each of the group's members the PLC's, such as `.Start` for `.command`. An empty one is left out. */
export type MemberChoice = Readonly<Record<string, string>>;

const membersIn = (text: string): string[] => Array.from(text.matchAll(MEMBER), ([, member = '']) => member);

function instanceIn(project: Project, id: RowId): { instance?: ObjectRow; family: Container[] } {
  const structure = structureIn(project);
  const instance = structure.containers.flatMap(({ members }) => members).find(({ row }) => row.id === id);
  const definition = instance && groupsOf(structure).placedBy(instance);
  return instance && definition ? { instance, family: groupsOf(structure).withFaceplates(definition) } : { family: [] };
}

/** The members that the instance's group and faceplates use. Only one of the same name is chosen, since a guess could write the wrong one. */
export function sameMembers(project: Project, id: RowId, structure: VariableNode): MemberChoice {
  const names = membersOf(structure).map(({ name }) => name.slice(structure.path.length).replace(/\[.*/, ''));
  const offered = new Map(names.map((member) => [member.toLowerCase(), member]));
  const rows = instanceIn(project, id).family.flatMap(({ members }) => members);
  const used = COLUMNS.flatMap((column) => rows.flatMap(({ cells }) => membersIn(cells[column])));
  return Object.fromEntries(used.map((member) => [member, offered.get(member.toLowerCase()) ?? '']));
}

const opening = (name: string): RegExp =>
  new RegExp(`(\\bOpen\\s*=\\s*)${literalPattern(name)}(?=\\s*($|[&,]))`, 'giu');

/** Other instances must keep their members, so this one gets copies of whatever it shares. */
function withOwnDefinitions(given: Project, id: RowId): Project {
  const { instance, family } = instanceIn(given, id);
  const others = structureIn(given).containers.filter((container) => !family.includes(container));
  const isShared = others.some(({ members }) =>
    members.some(
      (row) =>
        row !== instance &&
        family.some(({ name }) => nameKey(row.name) === nameKey(name) || opening(name).test(row.cells.Action)),
    ),
  );
  if (!isShared) return given;
  let project = given;
  const copies = family.map(({ head, name }) => {
    const copied = duplicateContainer(project, head.row.id);
    project = copied.project;
    return { old: name, copy: containerIn(structureIn(project), copied.container ?? '') };
  });
  const changes = new Map<RowId, Partial<Cells>>([[id, { Object: `#Group=${copies[0]?.copy.name}` }]]);
  for (const { row, cells } of copies.flatMap(({ copy }) => copy.members)) {
    const Action = copies.reduce(
      (text, { old, copy }) => text.replace(opening(old), (_, start: string) => start + copy.name),
      cells.Action,
    );
    if (Action !== cells.Action) changes.set(row.id, { Action });
  }
  return setCells(project, changes).project;
}

/** The cells that change. Nothing for an object that is only there for a member that is left out. */
function matched({ name, cells }: ObjectRow, choice: MemberChoice): Partial<Cells> | undefined {
  const lacks = (text: string): boolean => membersIn(text).some((member) => !choice[member]);
  const values = splitList(cells.VarValue).filter((value) => !lacks(value));
  const isShownByState = parseOptions(cells.Option).some((option) => isNamed(option, 'VarStateOnOffInverted'));
  const isHeading = Object.entries(choice).some(([member, own]) => !own && isHeadingOf(member, `.${name}`));
  const isOnlyForState = lacks(cells.VarState) && (isShownByState || cells.VarValue + cells.Action === '');
  if (isHeading || isOnlyForState || lacks(cells.Action) || (lacks(cells.VarValue) && values.length === 0))
    return undefined;
  const rest: Partial<Cells> = {
    VarValue: joinList(values),
    Option: entriesOf(cells.Option)
      .filter((entry) => !lacks(entry))
      .join(','),
  };
  return Object.fromEntries(
    COLUMNS.flatMap((column) => {
      const kept = lacks(cells[column]) ? (rest[column] ?? '') : cells[column];
      const text = kept.replace(MEMBER, (_, member: string) => `{%1}${choice[member]}`);
      return text === cells[column] ? [] : [[column, text]];
    }),
  );
}

/** Moves a faceplate's objects up into the room of those that go. One that is laid out by formulas stays as it is. */
function closedUp({ head, members }: Container, gone: ReadonlySet<RowId>): Map<RowId, Partial<Cells>> {
  const moves = new Map<RowId, Partial<Cells>>();
  if (![head.cells.DY, ...members.flatMap(({ cells }) => [cells.Y, cells.DY])].every((text) => /^\d+$/.test(text)))
    return moves;
  const spans = members.map(({ row, cells }) => ({ id: row.id, top: Number(cells.Y), height: Number(cells.DY) }));
  const emptied = spans.filter(({ id }) => gone.has(id));
  const kept = spans.filter(({ id }) => !gone.has(id)).sort((a, b) => a.top - b.top);
  let [bottom, shift] = [0, 0];
  for (const { id, top, height } of [...kept, { id: head.row.id, top: Number(head.cells.DY), height: 0 }]) {
    if (emptied.some((one) => one.top >= bottom && one.top < top)) shift += Math.max(0, top - bottom - GAP);
    bottom = Math.max(bottom, top + height);
    if (shift > 0) moves.set(id, { [id === head.row.id ? 'DY' : 'Y']: String(top - shift) });
  }
  return moves;
}

/** An argument whose parameter has gone would be reported, and one in VarState as an error. */
function withoutIdleArguments(before: Project, after: Project, id: RowId): Project {
  const [had = [], has = []] = [before, after].map((project) => {
    const [definition] = instanceIn(project, id).family;
    return definition ? parametersOf(groupsOf(structureIn(project)), definition) : [];
  });
  const idle = had.filter((old) => !has.some(({ column, number }) => column === old.column && number === old.number));
  return idle.reduce(
    (project, { column, number }) =>
      changeEach(project, [id], ({ cells }) => ({ [column]: withArgument(cells[column], number, '') })).project,
    after,
  );
}

/** Binds the instance to the structure, after its group and faceplates have taken the PLC's members. */
export function matchMembers(given: Project, id: RowId, structure: VariableNode, choice: MemberChoice): Edit {
  const chosen = Object.values(choice).filter(Boolean);
  if (chosen.length === 0) throw new EditRefused('Choose at least one member.');
  const twice = chosen.find((member, index) => chosen.indexOf(member) !== index);
  if (twice) throw new EditRefused(`${twice} is chosen twice.`);
  const project = withOwnDefinitions(given, id);
  const changes = new Map<RowId, Partial<Cells>>();
  const gone = new Set<RowId>();
  for (const [index, definition] of instanceIn(project, id).family.entries()) {
    // The palette's next device must not take this one for the library's.
    changes.set(definition.head.row.id, { Comment: withoutLibraryMark(definition.head.cells.Comment) });
    for (const member of definition.members) {
      const cells = matched(member, choice);
      if (cells) changes.set(member.row.id, cells);
      else gone.add(member.row.id);
    }
    for (const [row, cells] of index > 0 ? closedUp(definition, gone) : [])
      changes.set(row, { ...changes.get(row), ...cells });
  }
  const trimmed = deleteObjects(setCells(project, changes).project, [...gone]).project;
  return bindInstance(withoutIdleArguments(project, trimmed, id), id, structure);
}
