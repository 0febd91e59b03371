import { nameKey } from '../../base/name-key.ts';
import { isLonePlaceholder } from '../../compile/arguments.ts';
import { groupsOf } from '../../compile/groups.ts';
import { type Container, isInstance, type ObjectRow, type Structure } from '../../compile/structure.ts';
import { access } from '../../objects/kit/common-properties.ts';
import type { Property } from '../../objects/kit/property.ts';
import type { Cells } from '../../project/columns.ts';
import type { Project, RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { entriesOf } from '../../text/options.ts';
import { structureIn } from '../core/edit.ts';
import { nameOf } from '../core/group-rows.ts';
import { setCells } from '../core/objects.ts';
import { instanceAccessText, propertyText, setInstanceAccess, setProperty, valueArgument } from '../core/properties.ts';

/** Each lock, with the setting that qualifies it. */
const LOCKS: readonly (readonly [Property, ...Property[]])[] = [
  [access.state, access.stateInverted],
  [access.level],
  [access.right],
  [access.activation, access.activationValue],
];

/**
 * Gives an object that leaves a group the VarState and locks of that group, whose own row had these cells. Where the
 * object cannot hold both them and its own, the edit is refused: it must not end up less protected.
 */
export function passLocks(project: Project, id: RowId, groupName: string, group: Cells): Project {
  let edited = project;
  const current = (): { structure: Structure; object: ObjectRow; definition: Container | undefined } => {
    const structure = structureIn(edited);
    const object = structure.containers.flatMap(({ members }) => members).find(({ row }) => row.id === id);
    if (!object) throw new EditRefused('That object no longer exists.');
    return { structure, object, definition: groupsOf(structure).placedBy(object) };
  };
  const refuse = (object: ObjectRow, why: string): never => {
    throw new EditRefused(`${groupName} stays a group, or ${nameOf(object)} would lose protection: ${why}.`);
  };

  for (const lock of LOCKS) {
    const [main] = lock;
    const wanted = textOf(propertyText(group, main), main);
    if (wanted === '') continue;
    const { structure, object, definition } = current();
    const own = (property: Property): string => textOf(ownText(object, definition, property), property);
    const given = (property: Property): string => textOf(propertyText(group, property), property);
    if (lock.every((property) => nameKey(own(property)) === nameKey(given(property)))) continue;
    const isLevel = main === access.level && [own(main), wanted].every((text) => /^\d+$/.test(text));
    if (own(main) !== '' && (!isLevel || isBitwise(structure)))
      refuse(object, `its ${main.label.toLowerCase()} is ${own(main)} and the group's ${wanted}, and a row holds one`);
    if (isLevel && Number(own(main)) > Number(wanted)) continue;
    if (main.option && openEntries(object.cells).length > 0)
      refuse(object, `an argument could override the group's ${main.label.toLowerCase()}`);
    for (const property of lock.filter((one) => own(one) !== given(one))) {
      const text = property.editor.kind === 'flag' && given(property) === 'yes' ? true : given(property);
      edited = (
        definition
          ? setInstanceAccess(edited, [id], definition.name, property, text)
          : setProperty(edited, [id], property, text)
      ).project;
    }
  }

  const open = openEntries(group);
  if (open.length === 0) return edited;
  const { object } = current();
  const isLocked = LOCKS.some(([main]) => main.option && propertyText(object.cells, main) !== '');
  if (isInstance(object) || isLocked || openEntries(object.cells).length > 0)
    refuse(object, `it cannot take the options of ${open.join(', ')} beside its own`);
  return setCells(edited, new Map([[id, { Option: [...entriesOf(object.cells.Option), ...open].join(',') }]])).project;
}

/** Whether a group's own row protects or hides what it holds. */
export function hasLocks(group: Cells): boolean {
  return openEntries(group).length > 0 || LOCKS.some(([main]) => textOf(propertyText(group, main), main) !== '');
}

/** Level 0 locks nothing. */
function textOf(text: string, property: Property): string {
  return property === access.level && text.trim() === '0' ? '' : text.trim();
}

function ownText({ cells }: ObjectRow, definition: Container | undefined, property: Property): string {
  if (!definition) return propertyText(cells, property);
  const passed = instanceAccessText(definition, cells, property);
  return passed || (valueArgument(definition, property) ? '' : propertyText(definition.head.cells, property));
}

/** Placeholders that stand for whole options, and so for any lock. */
function openEntries({ Option }: Cells): string[] {
  return entriesOf(Option).filter(isLonePlaceholder);
}

/** Then the higher of two levels does not include the lower. */
function isBitwise({ containers }: Structure): boolean {
  return containers.some(({ members }) => members.some(({ cells }) => /bitwise\s*=/i.test(cells.Option)));
}
