import { nameKey } from '../base/name-key.ts';
import { splitActions } from '../objects/kit/actions.ts';
import { boundsOf, type Size } from '../paint/geometry.ts';
import { optionValue, parseFlag, parseOptions } from '../text/options.ts';
import type { FilledRow } from './arguments.ts';
import { advanceFlow, type Placed, pixelsOf, place, placeAgain, startFlow } from './placement.ts';
import { type Container, isInstance, type ObjectRow, placesList, type Structure } from './structure.ts';

/** With more, placing them all anew would slow each edit of their page. */
const MANY_MEMBERS = 500;

export const MAX_GROUP_DEPTH = 32;

/** How much one instance of a group expands to. */
export interface Extent {
  readonly objects: number;
  readonly depth: number;
}

/** A list may have the name of a group, so its key is one that no name has. */
const listKey = (name: string): string => `\0${nameKey(name)}`;
const keyOf = ({ kind, name }: Container): string => (kind === 'scrollist' ? listKey(name) : nameKey(name));

/** The definitions of a project's groups and scroll lists, and how they contain each other. */
export class Groups {
  readonly #byName = new Map<string, Container>();
  /** Each `#Group` row that closes a circle, with the names around that circle. Such a row is not expanded. */
  readonly cycles = new Map<ObjectRow, string[]>();
  readonly #extents = new Map<Container, Extent>();
  readonly #sizes = new Map<Container, Size>();

  constructor({ containers }: Structure) {
    for (const group of containers) {
      if (group.kind !== 'page' && !this.#byName.has(keyOf(group))) this.#byName.set(keyOf(group), group);
    }
    for (const group of this.#byName.values()) this.#measure(group);
  }

  get all(): Container[] {
    return this.definitions.filter(({ kind }) => kind === 'group');
  }

  get lists(): Container[] {
    return this.definitions.filter(({ kind }) => kind === 'scrollist');
  }

  /** Groups and scroll lists. */
  get definitions(): Container[] {
    return [...this.#byName.values()];
  }

  /** The definition that counts for this one's kind and name. */
  namesakeOf(definition: Container): Container | undefined {
    return this.#byName.get(keyOf(definition));
  }

  /** The group or scroll list that a row places. */
  definitionOf(object: ObjectRow): Container | undefined {
    return placesList(object) ? this.#byName.get(listKey(object.name)) : this.placedBy(object);
  }

  named(name: string): Container | undefined {
    return this.#byName.get(nameKey(name));
  }

  /** The definition that a row places, if it is a `#Group` row and that exists. */
  placedBy(object: ObjectRow): Container | undefined {
    return isInstance(object) ? this.named(object.name) : undefined;
  }

  extentOf(group: Container): Extent {
    return this.#extents.get(group) ?? { objects: 1, depth: 1 };
  }

  /** Its DX and DY, or, where it has none, just enough for its objects. */
  sizeOf(group: Container): Size {
    return this.#sizes.get(group) ?? this.#fit(group);
  }

  /** Every definition that the container places, directly or not. */
  reachedFrom(container: Container): Set<Container> {
    const reached = new Set<Container>();
    const visit = (holder: Container): void => {
      for (const key of placingRowsOf(holder).keys()) {
        const group = this.#byName.get(key);
        if (group) reached.add(group);
      }
    };
    visit(container);
    // A set's iterator also visits what is added on the way.
    for (const group of reached) visit(group);
    return reached;
  }

  /** The definition, then the faceplates that it opens, directly or not. They all take the same arguments. */
  withFaceplates(definition: Container): Container[] {
    const all = new Set([definition]);
    for (const holder of all) for (const opened of faceplateNamesIn(holder)) all.add(this.named(opened) ?? definition);
    return [...all];
  }

  /** The rows of one container, placed in their order. */
  placeAll(head: FilledRow, size: Size, members: readonly FilledRow[]): Placed[] {
    const placeRow = members.length > MANY_MEMBERS ? placeAgain : place;
    let flow = startFlow(head, size);
    return members.map((member) => {
      const group = this.placedBy(member);
      const placed = placeRow(member, flow, group && this.#sizes.get(group));
      flow = advanceFlow(flow, placed);
      return placed;
    });
  }

  /** Depth first, with a stack of its own, since a chain of groups can be longer than the call stack. */
  #measure(root: Container): void {
    if (this.#extents.has(root)) return;
    const path = [{ group: root, next: 0 }];
    const onPath = new Map([[root, 0]]);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const member = step.group.members[step.next++];
      const inner = member && this.definitionOf(member);
      if (!member) {
        this.#finish(step.group);
        onPath.delete(step.group);
        path.pop();
      } else if (inner && onPath.has(inner)) {
        const from = onPath.get(inner) ?? 0;
        const circle = path.slice(from, from + MAX_GROUP_DEPTH).map(({ group }) => group.name);
        this.cycles.set(member, [...circle, ...(from + circle.length < path.length ? ['...'] : []), inner.name]);
      } else if (inner && !this.#extents.has(inner)) {
        onPath.set(inner, path.length);
        path.push({ group: inner, next: 0 });
      }
    }
  }

  #finish(group: Container): void {
    let [objects, depth] = [1, 1];
    for (const member of group.members) {
      const inner = this.cycles.has(member) ? undefined : this.definitionOf(member);
      objects += inner ? this.extentOf(inner).objects : 1;
      if (inner) depth = Math.max(depth, this.extentOf(inner).depth + 1);
    }
    this.#extents.set(group, { objects, depth });
    this.#sizes.set(group, this.#fit(group));
  }

  #fit({ kind, head, members }: Container): Size {
    const [width, height] = [pixelsOf(head.cells.DX), pixelsOf(head.cells.DY)];
    const grows = kind === 'scrollist' && !parseFlag(optionValue(parseOptions(head.cells.Option), 'FixedSize'));
    if (!grows && width !== undefined && height !== undefined)
      return { width: Math.max(0, width), height: Math.max(0, height) };
    const placed = this.placeAll(head, { width: width ?? 0, height: height ?? 0 }, members);
    const { x, y, ...content } = boundsOf(placed.map(({ box }) => box)) ?? { x: 0, y: 0, width: 0, height: 0 };
    if (grows)
      return {
        width: Math.max(0, width ?? 0, x + content.width),
        height: Math.max(0, height ?? 0, y + content.height),
      };
    return { width: Math.max(0, width ?? x + content.width), height: Math.max(0, height ?? y + content.height) };
  }
}

const placingRows = new WeakMap<Container['members'], ReadonlyMap<string, readonly ObjectRow[]>>();

/** The container's `#Group` and `#Scrollist` rows by the definition that they name, under a key that `named` takes. */
export function placingRowsOf({ members }: Container): ReadonlyMap<string, readonly ObjectRow[]> {
  const known = placingRows.get(members);
  if (known) return known;
  const rows = new Map<string, ObjectRow[]>();
  for (const member of members) {
    const key = isInstance(member) ? nameKey(member.name) : placesList(member) ? listKey(member.name) : undefined;
    if (key !== undefined && !rows.get(key)?.push(member)) rows.set(key, [member]);
  }
  placingRows.set(members, rows);
  return rows;
}

export const ACTION_COLUMNS = ['Action', 'ActionLimit1', 'ActionLimit2', 'InitAction', 'ExitAction'] as const;
const faceplateNames = new WeakMap<Container['members'], readonly string[]>();

/** What a cell of actions names in `Open=`. */
export function openedBy(cell: string): string[] {
  const actions = /open/i.test(cell) ? splitActions(cell).flat() : [];
  return actions.flatMap((action) => /^open\s*=(.*)$/is.exec(action)?.[1]?.trim() ?? []);
}

/** What its own objects name in `Open=`. The cells of an instance are arguments, and open nothing here. */
function faceplateNamesIn({ members }: Container): readonly string[] {
  const names =
    faceplateNames.get(members) ??
    members
      .flatMap((member) => (isInstance(member) ? [] : ACTION_COLUMNS.map((column) => member.cells[column])))
      .flatMap(openedBy);
  faceplateNames.set(members, names);
  return names;
}

const indices = new WeakMap<Structure, Groups>();

export function groupsOf(structure: Structure): Groups {
  const groups = indices.get(structure) ?? new Groups(structure);
  indices.set(structure, groups);
  return groups;
}
