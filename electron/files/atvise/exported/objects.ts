// Our export draws an object as a group of elements, with a section of the script. Element by element they would come
// back as a heap of shapes and a script. Here they become the one object again, if they are still exactly as an export
// writes them. Any other is read as every display is.
import { attempt } from '../scripts/values.ts';
import { type Drawing, Element } from '../svg/element.ts';
import { isUpright } from '../svg/matrix.ts';
import type { XmlNode } from '../svg/xml-tree.ts';
import { type ReadInput, readInput } from './actions.ts';
import { type ReadLocks, readLocks } from './locks.ts';
import { type ReadLook, readLook } from './looks.ts';
import { idOf, type Plate, plateOf } from './plate.ts';
import { insist, Section } from './section.ts';

export interface ExportedObject {
  readonly type: 'Signal' | 'Button' | 'Switch' | 'Variable' | 'Bar';
  readonly plate: Plate;
  readonly look: ReadLook;
  readonly locks: ReadLocks;
  readonly input: ReadInput;
  readonly variable: string | undefined;
  readonly low: string | undefined;
  readonly high: string | undefined;
}

export interface ExportedObjects {
  readonly byNode: ReadonlyMap<XmlNode, ExportedObject>;
  /** The display's scripts without their sections. */
  readonly scripts: Drawing['scripts'];
}

/** Whether `SetVar:` can name this variable. */
type FitsAction = (address: string) => boolean;

/** A row has only one cell for it. */
function theOne(...all: (string | undefined)[]): string | undefined {
  const [first, ...others] = new Set(all.filter((one) => one !== undefined));
  insist(others.length === 0);
  return first;
}

function objectOf(group: Element, section: Section, fitsAction: FitsAction): ExportedObject {
  const [look, locks] = [readLook(section), readLocks(section)];
  const input = readInput(section, locks);
  const plate = plateOf(group, look.bar?.id);
  const acts = input.actions.length > 0 || input.momentary !== undefined;
  insist(
    section.isDone && isUpright(group.matrix) && (acts === plate.takesClicks || (!acts && look.format !== undefined)),
  );
  // Its group's VarState would need the same cell.
  insist(locks.state ? !group.parent?.own('visibility') : !group.own('visibility'));
  const own = [plate.background, plate.bar, plate.line, ...plate.texts].map(idOf);
  const settings = [...look.states, look.below?.settings, look.above?.settings].flatMap((one) => [...(one ?? [])]);
  insist(settings.every(([key]) => own.includes(key.replace(/^\w+ /, ''))) && (!look.bar || plate.bar));

  const writes = input.actions.filter((action) => action.kind === 'write');
  const limited = writes.filter(({ limits }) => limits);
  const variable = theOne(look.variable, input.momentary?.address, ...limited.map(({ address }) => address));
  const low = theOne(look.bar?.from, look.below?.limit, ...limited.map(({ limits }) => limits?.low));
  const high = theOne(look.bar?.to, look.above?.limit, ...limited.map(({ limits }) => limits?.high));
  const shown = look.bar ? 'Bar' : look.format !== undefined ? 'Variable' : undefined;
  const type = shown ?? (!acts ? 'Signal' : look.variable === undefined ? 'Button' : 'Switch');
  // Only the steps of a switch run round, and all of those do.
  const steps = writes.filter(({ operator }) => operator === '+' || operator === '-');
  insist(steps.every(({ last }) => last === (type === 'Switch' ? look.states.length - 1 : undefined)));
  // No write may come under limits that it did not keep to.
  insist((low ?? high) === undefined || writes.every(({ limits, address }) => limits || address !== variable));
  insist(type !== 'Variable' || !acts || writes.length > 0);
  insist(type === 'Button' || (!input.momentary && !look.isTab));
  const ownVariable = variable ?? writes[0]?.address;
  insist(writes.every(({ address }) => address === ownVariable || fitsAction(address)));
  return { type, plate, look, locks, input, variable: ownVariable, low, high };
}

export function exportedObjectsIn(drawing: Drawing, fitsAction: FitsAction): ExportedObjects {
  const byNode = new Map<XmlNode, ExportedObject>();
  const [script, ...others] = drawing.scripts;
  if (!script?.text.startsWith('\n// ') || others.length > 0) return { byNode, scripts: drawing.scripts };
  const top = new Element(drawing.root, drawing).children;
  const groups = [...top, ...top.flatMap(({ children }) => children)].filter(({ node }) => node.name === 'g');
  const byId = new Map(groups.map((group) => [idOf(group), group]));
  const sections = script.text.split(/^(?=\/\/ )/m);
  // Somebody may have added code elsewhere that reaches into the object.
  const mentions = new Map<string, Set<string>>();
  for (const section of sections)
    for (const [, id = ''] of section.matchAll(/(?:gfx\.\w+|addEvent)\("([^"]+?)(?:__\w+)?"/g))
      mentions.set(id, (mentions.get(id) ?? new Set()).add(section));
  const remaining = sections.map((section) => {
    const [title = '', ...lines] = section.split('\n');
    const group = mentions.get(title.slice(3))?.size === 1 ? byId.get(title.slice(3)) : undefined;
    const isRead = group && attempt(() => byNode.set(group.node, objectOf(group, new Section(lines), fitsAction)));
    // Messages count the lines of the file.
    return isRead ? '\n'.repeat(lines.length) : section;
  });
  return { byNode, scripts: [{ ...script, text: remaining.join('') }] };
}
