import type { Message } from '../base/message.ts';
import * as messages from '../base/messages.ts';
import type { ObjectType } from '../objects/kit/object-type.ts';
import type { CommonProps } from '../objects/kit/property-values.ts';
import {
  FACEPLATE_TYPE,
  GROUP_TYPE,
  OBJECT_TYPES,
  objectTypeNamed,
  PAGE_TYPE,
  UNKNOWN_TYPE,
} from '../objects/registry.ts';
import type { Size } from '../paint/geometry.ts';
import { atOrigin, type Point } from '../paint/geometry.ts';
import { type Cells, copyCells } from '../project/columns.ts';
import { cellsKey } from '../project/player-document.ts';
import { closest } from '../text/suggest.ts';
import { addressKey } from '../values/address.ts';
import { isBelow } from '../values/bounds.ts';
import { type Value, valueText } from '../values/value.ts';
import { memberNames } from './addresses.ts';
import { Arguments, type FilledRow, hasPlaceholders, MAX_CELL_LENGTH } from './arguments.ts';
import { RowReading } from './cell-context.ts';
import { Collector } from './collector.ts';
import { MAX_GROUP_DEPTH } from './groups.ts';
import { fits, type Load, NO_LOAD, overloadMessage, remainingAfter } from './load.ts';
import { MAX_OBJECTS_PER_PAGE, pageExcessMessage } from './object-budget.ts';
import { type Placed, pixelsOf } from './placement.ts';
import { checkProtection } from './protection.ts';
import { checkUnusedCells, readGeometry, readProperties } from './read-properties.ts';
import type { CompiledMember, MemberFinder, Unit } from './reuse.ts';
import type { SceneNode } from './scene.ts';
import { labelOf } from './scene.ts';
import type { Scope } from './scope.ts';
import { containerBox } from './screen.ts';
import { scaleBetween, stretched, stretchedBox } from './stretch.ts';
import { type Container, isInstance, type ObjectRow, placesList } from './structure.ts';
import { takesTitle, templateRow } from './template.ts';

/** A node until it is handed on. It is changed in place, since a copy would have another hidden class and slow every reader. */
type Draft = { -readonly [Key in keyof SceneNode]: SceneNode[Key] };

const NONE: readonly never[] = [];
/** The player has it only once it has loaded the project's types. */
const listType = (): ObjectType | undefined => objectTypeNamed('Scrollist');

/** Turns one page or definition into its tree of objects. Runtime, editor and checks all see this one expansion. */
export class Expansion {
  readonly #scope: Scope;
  #collected = new Collector();
  readonly #root: Container;
  readonly #findKnown: MemberFinder | undefined;
  readonly #compiled: CompiledMember[] = [];
  readonly #remaining: Load;
  /** Of each definition's members, which are the same in every instance. */
  readonly #names = new Map<Container, readonly string[]>();
  #filled = 0;
  /** The faceplates that the objects of the instance which is being expanded open. */
  #opens: RowReading['opens'] = [];
  /** The faceplates that are being expanded, from the outermost in, with the instance of each. */
  readonly #faceplates: { readonly definition: Container; readonly owner: string }[] = [];

  constructor(scope: Scope, root: Container, findKnown?: MemberFinder, remaining = remainingAfter(NO_LOAD)) {
    this.#remaining = remaining;
    this.#scope = scope;
    this.#findKnown = findKnown;
    this.#root = root;
  }

  /** A definition is shown with the arguments of `example`, one of its instances. */
  run(example?: FilledRow): Unit {
    const container = this.#root;
    const root = this.#rootNode(example, fits(NO_LOAD, this.#remaining));
    const load = { characters: this.#filled, mentions: this.#collected.mentions };
    if (root.faulty) this.#collected.add({ kind: 'miss' });
    if (this.#canAdd(0, 0)) return { container, root, collected: this.#collected, members: this.#compiled, load };

    // Its objects were cut short, so they go, with all that they found.
    this.#collected = new Collector();
    const empty = this.#rootNode(example, false);
    const cell = this.#reading(container.head, container.head, '').cell('Object');
    if (fits(NO_LOAD, this.#remaining)) cell.error(overloadMessage(load, this.#remaining, container));
    return { container, root: empty, collected: this.#collected, members: [], load, isCut: true };
  }

  #canAdd(characters: number, mentions: number): boolean {
    return (
      this.#filled + characters <= this.#remaining.characters &&
      this.#collected.mentions + mentions <= this.#remaining.mentions
    );
  }

  #rootNode(example: FilledRow | undefined, withMembers: boolean): SceneNode {
    const root = this.#root;
    const isPage = root.kind === 'page';
    const args = root.kind === 'group' ? new Arguments(example, true) : undefined;
    const head = args?.fill(root.head) ?? root.head;
    const box = containerBox(this.#scope.structure, root);
    const reading = this.#reading(root.head, head, '');
    readGeometry(reading, false);
    const type = isPage ? PAGE_TYPE : (root.kind === 'scrollist' && listType()?.list?.definition) || GROUP_TYPE;
    const node = this.#node(type, reading, { ...head, box }, root.name);
    const { budget } = this.#scope;
    const excess = budget.excessOf(root);
    if (excess) this.#reading(excess.row, excess.row, '').cell('Object').error(excess.message);
    if (excess || budget.overdraft || !withMembers) return Object.assign(node, { faulty: true });
    const definition = isPage && node.props.template ? this.#scope.groups.named(node.props.template) : undefined;
    if (definition) {
      const row = templateRow(root.head, definition);
      const placed = { ...row, box: { x: 0, y: 0, ...this.#scope.groups.sizeOf(definition) } };
      node.template = this.#instance(row, this.#reading(row, row, ''), placed, definition.name, undefined, box);
      if (takesTitle(definition)) node.props = { ...node.props, title: { base: '' } } as CommonProps;
    }
    node.children = this.#members(root, head, box, args, undefined, undefined, definition?.name);
    return node;
  }

  #members(
    container: Container,
    head: FilledRow,
    size: Size,
    args: Arguments | undefined,
    instance: string | undefined,
    scale?: Point,
    taken?: string,
  ): SceneNode[] {
    const entries = args ? this.#fill(container, args) : (container.members as readonly FilledRow[]);
    const names = this.#names.get(container) ?? memberNames(this.#scope.groups, container, taken);
    this.#names.set(container, names);
    const placings = this.#scope.groups.placeAll(head, size, entries);
    const nodes = new Array<SceneNode>(placings.length);
    for (let index = 0; index < placings.length; index++) {
      if (!this.#canAdd(0, 0)) return withNeighbours(nodes.slice(0, index));
      const placed = placings[index] as Placed;
      const source = container.members[index] as ObjectRow;
      const name = names[index] as string;
      const cut = args && entries[index]?.cut;
      nodes[index] =
        instance === undefined
          ? this.#ownMember(source, placed, name, cut)
          : this.#member(source, placed, `${instance}/${name}`, cut, instance, scale);
    }
    return withNeighbours(nodes);
  }

  #fill({ members }: Container, args: Arguments): FilledRow[] {
    const entries: FilledRow[] = [];
    for (const member of members) {
      entries.push(args.fill(member));
      if (!this.#canAdd(args.filled, 0)) break;
    }
    this.#filled += args.filled;
    return entries;
  }

  /** A row of the root itself. It keeps its very objects if nothing that they were made from has changed. */
  #ownMember(source: ObjectRow, placed: Placed, address: string, cut: FilledRow['cut']): SceneNode {
    const collected = this.#collected;
    const { objectCount: objectsBefore, mentions: mentionsBefore } = collected;
    const from = collected.notes.length;
    const filledBefore = this.#filled;
    const known = this.#findKnown?.(source, placed, address);
    if (known && this.#canAdd(known.member.filled, known.member.mentions)) {
      const { member, notes } = known;
      for (const note of notes) collected.add(note);
      collected.objectCount += member.objectCount;
      this.#filled += member.filled;
      this.#compiled.push(member.from === from ? member : { ...member, from, to: collected.notes.length });
      return member.node;
    }
    const node = this.#member(source, placed, address, cut, '');
    const objectCount = collected.objectCount - objectsBefore;
    const filled = this.#filled - filledBefore;
    const mentions = collected.mentions - mentionsBefore;
    this.#compiled.push({ source, placed, node, from, to: collected.notes.length, objectCount, filled, mentions });
    return node;
  }

  #member(
    source: ObjectRow,
    unscaled: Placed,
    address: string,
    cut: FilledRow['cut'],
    instance: string,
    scale?: Point,
  ): SceneNode {
    const placed = scale ? { ...unscaled, box: stretchedBox(unscaled.box, scale) } : unscaled;
    const reading = this.#reading(source, placed, instance);
    if (cut) reading.cell(cut).error(messages.cellTooLong({ limit: MAX_CELL_LENGTH }));
    const moving = readGeometry(reading, true);
    this.#collected.objectCount++;
    const node = isInstance(placed)
      ? this.#instance(source, reading, placed, address, scale)
      : placesList(placed)
        ? this.#list(source, reading, placed, address, scale)
        : this.#object(reading, placed, address);
    if (reading.opens.length > 0) this.#opens.push(...reading.opens);
    if (scale) Object.assign(node, stretched(node, unscaled.box, scale));
    if (moving) Object.assign(node, { moving, scale, variables: [...node.variables, ...Object.values(moving)] });
    return node;
  }

  #object(reading: RowReading, placed: Placed, address: string): SceneNode {
    const type = objectTypeNamed(placed.type);
    if (type) return this.#node(type, reading, placed, address);
    const hint = closest(
      placed.type,
      OBJECT_TYPES.map(({ name }) => name),
    );
    reading.cell('Object').warnOnce(messages.unknownObject({ type: placed.type }, hint), {
      name: placed.type,
    });
    return this.#node(UNKNOWN_TYPE, reading, placed, address);
  }

  /** `outer` is the stretch of the group around it. A template that stretches fills its `page`. */
  #instance(
    source: ObjectRow,
    reading: RowReading,
    placed: Placed,
    address: string,
    outer?: Point,
    page?: Size,
  ): SceneNode {
    const { groups } = this.#scope;
    const definition = groups.placedBy(placed);
    const fault = this.#faultOf(source, definition);
    const isExpanded = definition && !fault && !groups.cycles.has(source);
    this.#collected.add(isExpanded ? { kind: 'group', group: definition } : { kind: 'miss' });
    if (fault) reading.cell('Object').error(fault, { name: source.name });
    if (!isExpanded) {
      // Its cells are arguments, which mean nothing to a placeholder.
      const bare = { ...placed, cells: { ...placed.cells, VarState: '', Option: '' } };
      const node = this.#node(UNKNOWN_TYPE, this.#reading(source, bare, ''), bare, address);
      return Object.assign(node, { typeName: GROUP_TYPE.name, faulty: true });
    }
    checkProtection(reading, definition);
    const args = new Arguments(placed);
    const head = args.fill(definition.head);
    const node = this.#node(GROUP_TYPE, this.#reading(definition.head, head, address), placed, address);
    const size = groups.sizeOf(definition);
    const box = page && node.props.stretches ? atOrigin(page) : placed.box;
    const scale = node.props.stretches ? scaleBetween(size, box) : outer;
    const around = this.#opens;
    this.#opens = [];
    node.children = this.#members(definition, head, size, args, address, scale);
    if (this.#opens.length > 0) node.faceplates = this.#faceplatesOf(placed, labelOf(node));
    this.#opens = around;
    node.box = box;
    node.faulty ||= reading.faulty;
    return node;
  }

  #list(source: ObjectRow, reading: RowReading, placed: Placed, address: string, scale?: Point): SceneNode {
    const { groups } = this.#scope;
    const definition = groups.definitionOf(placed);
    const fault = this.#faultOf(source, definition);
    const isExpanded = definition && !fault && !groups.cycles.has(source);
    this.#collected.add(isExpanded ? { kind: 'group', group: definition } : { kind: 'miss' });
    if (fault) reading.cell('Object').error(fault, { name: source.name });
    const type = listType();
    if (!isExpanded || !type?.list)
      return Object.assign(this.#node(UNKNOWN_TYPE, reading, placed, address), { faulty: true });
    const { head } = definition;
    const node = this.#node(type, reading, placed, address);
    const ofHead = this.#reading(head, head, address);
    readGeometry(ofHead, false);
    const defined = this.#node(type.list.definition, ofHead, { ...head, box: placed.box }, address);
    const children = this.#members(definition, head, groups.sizeOf(definition), undefined, address, scale);
    const stated = { width: pixelsOf(head.cells.DX) ?? 0, height: pixelsOf(head.cells.DY) ?? 0 };
    return Object.assign(node, {
      props: type.list.propsOf(node.props, defined.props, {
        boxes: children.map(({ box }) => box),
        stated,
        scale,
      }),
      variables: [...node.variables, ...defined.variables],
      faulty: node.faulty || defined.faulty,
      children,
      definition: defined,
    });
  }

  /** Each once, with the arguments of the instance. One that a faceplate opens belongs to the same instance. */
  #faceplatesOf(instance: Placed, owner: string): SceneNode[] {
    const nodes = new Map<Container, SceneNode>();
    // The loop also reaches what the faceplates add to the list.
    for (const { definition, cell } of this.#opens) {
      if (nodes.has(definition) || !this.#canAdd(0, 0)) continue;
      const { name } = definition;
      const { objects, depth } = this.#scope.groups.extentOf(definition);
      if (this.#faceplates.some((open) => open.definition === definition))
        cell.error(messages.faceplateOpensItself({ text: name }));
      else if (depth + this.#faceplates.length > MAX_GROUP_DEPTH)
        cell.error(messages.groupsTooDeep({ name, limit: MAX_GROUP_DEPTH }));
      else if (this.#collected.objectCount + objects > MAX_OBJECTS_PER_PAGE)
        cell.error(messages.tooManyFaceplates({ text: name, limit: MAX_OBJECTS_PER_PAGE }));
      else nodes.set(definition, this.#faceplate(definition, instance, owner));
    }
    return [...nodes.values()];
  }

  #faceplate(definition: Container, instance: Placed, owner: string): SceneNode {
    const { name } = definition;
    this.#collected.add({ kind: 'group', group: definition });
    this.#faceplates.push({ definition, owner });
    const args = new Arguments(instance);
    const head = args.fill(definition.head);
    const box = atOrigin(this.#scope.groups.sizeOf(definition));
    const node = this.#node(FACEPLATE_TYPE, this.#reading(definition.head, head, name), { ...instance, box }, name);
    const children = this.#members(definition, head, box, args, name);
    this.#faceplates.pop();
    return Object.assign(node, { children });
  }

  #faultOf(source: ObjectRow, definition: Container | undefined): Message | undefined {
    const { groups } = this.#scope;
    if (!definition) {
      const [{ name }, isList] = [source, placesList(source)];
      const known = (isList ? groups.lists : groups.all).map((group) => group.name);
      return (isList ? messages.missingList : messages.missingGroup)({ name }, closest(name, known));
    }
    const { objects, depth } = groups.extentOf(definition);
    if (depth > MAX_GROUP_DEPTH) return messages.groupsTooDeep({ name: definition.name, limit: MAX_GROUP_DEPTH });
    return objects > MAX_OBJECTS_PER_PAGE ? pageExcessMessage(definition.name, this.#root) : undefined;
  }

  #reading(source: ObjectRow, entry: FilledRow, address: string): RowReading {
    const owner = this.#faceplates.at(-1)?.owner;
    const instance = owner === undefined ? address : labelOf({ owner, address });
    const isOnPage = instance === '' && this.#root.kind === 'page';
    const takesArguments = !isOnPage && entry.origins !== undefined && hasPlaceholders(source);
    // A definition on its own has no arguments, so what they leave empty is no fault.
    const quiet = takesArguments && this.#root.kind !== 'page';
    const where = takesArguments && instance ? `${this.#root.name}: ${instance}` : undefined;
    const given = this.#scope.given?.[cellsKey(this.#root.head.row.id, instance, entry.row.id)];
    const bounds = this.#boundsFor(entry);
    const read = given || bounds ? { ...entry, cells: Object.assign(copyCells(entry.cells), bounds, given) } : entry;
    return new RowReading(this.#scope, this.#collected, read, where, quiet);
  }

  /** UserVar's Min and Max stand in for the limits that an object leaves empty. */
  #boundsFor({ type, cells }: FilledRow): Partial<Cells> | undefined {
    const { variables } = this.#scope.definitions;
    if (variables.size === 0) return undefined;
    const name = cells.VarValue.trim();
    if (name === '' || !objectTypeNamed(type)?.properties.limit1) return undefined;
    const array = name.endsWith(']') ? name.replace(/\[[^[\]]+\]$/, '') : undefined;
    const { min, max } =
      variables.get(addressKey(name)) ?? (array === undefined ? undefined : variables.get(addressKey(array))) ?? {};
    if ((min ?? max) === undefined) return undefined;
    const isUsable = (bound: Value | undefined): bound is Value =>
      bound !== undefined && Math.abs(Number(bound)) < Number.MAX_VALUE;
    if (isUsable(min) && isUsable(max) && !isBelow(min, max)) return undefined;
    return {
      ...(isUsable(min) && cells.Limit1.trim() === '' && { Limit1: valueText(min) }),
      ...(isUsable(max) && cells.Limit2.trim() === '' && { Limit2: valueText(max) }),
    };
  }

  #node(type: ObjectType, reading: RowReading, placed: Placed, address: string): Draft {
    const props = readProperties(type, reading);
    if (type !== UNKNOWN_TYPE) checkUnusedCells(type, reading);
    return {
      address,
      type,
      typeName: type === UNKNOWN_TYPE ? placed.type : type.name,
      rowId: placed.row.id,
      cells: reading.entry.cells,
      entry: reading.entry,
      props,
      box: placed.box,
      moving: undefined,
      variables: reading.variables.length === 0 ? NONE : reading.variables.slice(),
      faulty: reading.faulty,
      children: NONE,
      template: undefined,
      faceplates: undefined,
      definition: undefined,
      owner: this.#faceplates.at(-1)?.owner,
      scale: undefined,
    };
  }
}

/** Lets the objects that are drawn with regard to each other, as pipes that cross are, take note of that. */
function withNeighbours(nodes: SceneNode[]): SceneNode[] {
  if (!nodes.some(({ type }) => type.meet)) return nodes;
  for (const type of new Set(nodes.filter(({ type }) => type.meet).map(({ type }) => type))) {
    const places = [...nodes.keys()].filter((place) => nodes[place]?.type === type && !nodes[place].moving);
    if (places.length < 2) continue;
    const changed = type.meet?.(places.flatMap((place) => nodes[place] ?? [])) ?? [];
    for (const [index, place] of places.entries()) {
      const [node, props] = [nodes[place], changed[index]];
      if (node && props) nodes[place] = { ...node, props };
    }
  }
  return nodes;
}
