import { nameKey } from '#shared/base/name-key.ts';
import { ARGUMENT_COLUMNS, Arguments, type FilledRow } from '#shared/compile/arguments.ts';
import type { Page, SceneNode } from '#shared/compile/scene.ts';
import { scaleBetween } from '#shared/compile/stretch.ts';
import { type Container, isInstance, type ObjectRow, placesList } from '#shared/compile/structure.ts';
import { takesTitle, templateRow } from '#shared/compile/template.ts';
import { atOrigin, type Box, type Point, translate } from '#shared/paint/geometry.ts';
import { type Column, languageOfHeader } from '#shared/project/columns.ts';
import type { RowId } from '#shared/project/document.ts';
import { placeBeside } from '#shared/runtime/stage/window-place.ts';
import { splitList } from '#shared/text/lists.ts';
import { parseNumber } from '#shared/text/numbers.ts';
import type { Draft } from './draft.ts';
import { type Argument, type Block, fieldsOf, keysOf, type Line } from './line.ts';
import { joinLocks, type Locks, NO_LOCKS } from './locks.ts';
import { identifierOf, Names } from './names.ts';
import { ObjectRewrite, type Surroundings } from './objects.ts';

/** The container whose objects are being rewritten. */
interface Holder extends Surroundings {
  /** On the screen. */
  readonly box: Box;
  /** The row whose arguments its objects take. */
  readonly instance?: FilledRow | undefined;
  /** Its own, and those of the groups around it. */
  readonly locks: Locks;
  readonly scale?: Point | undefined;
}

/** An instance that has faceplates. */
interface Device {
  readonly node: SceneNode;
  readonly holder: Holder;
  /** Their pages, by faceplate and levels. */
  readonly pages: Map<string, string>;
}

/** Rewrites the pages as they are after expansion. A faceplate becomes a page for each instance. */
export class Pages {
  readonly blocks: Block[] = [];
  /** The definitions that a page has placed. */
  readonly placed = new Set<Container>();
  readonly #draft: Draft;
  readonly #names: Names;
  readonly #rows = new Map<RowId, ObjectRow>();
  readonly #containers = new Map<RowId, Container>();
  readonly #faceplates: Block[] = [];

  constructor(draft: Draft) {
    this.#draft = draft;
    const { containers } = draft.compiled.scope.structure;
    this.#names = new Names(['Init', ...containers.flatMap(({ kind, name }) => (kind === 'page' ? name : []))]);
    for (const container of containers) {
      this.#containers.set(container.head.row.id, container);
      for (const row of [container.head, ...container.members]) this.#rows.set(row.row.id, row);
    }
  }

  add({ name, root, isWindow }: Page): void {
    const isAbove = isWindow && root !== this.#draft.compiled.pages[0]?.root && nameKey(name) !== 'init';
    const closer = isAbove ? { action: 'Close', isFaceplate: false } : undefined;
    const holder: Holder = { page: name, closer, inherited: NO_LOCKS, locks: NO_LOCKS, box: root.box };
    const source = this.#rows.get(root.rowId);
    const [head] = new ObjectRewrite(root, this.#draft, holder).rows(source);
    if (!head || !source) return;
    const { template } = root;
    const definition = template && this.#containers.get(template.entry.row.id);
    if (definition && takesTitle(definition))
      for (const key of keysOf('Text', this.#draft.headers)) head.cells[key] = '';
    const under = definition ? this.#group(template, templateRow(source, definition), undefined, holder) : [];
    this.blocks.push({ head: { ...head, name, box: root.box }, lines: [...under, ...this.#members(root, holder)] });
    this.blocks.push(...this.#faceplates.splice(0));
  }

  #members({ children }: SceneNode, holder: Holder): Line[] {
    const given = new Arguments(holder.instance);
    return children.flatMap((node) => {
      const source = this.#rows.get(node.rowId);
      if (source && isInstance(source)) return this.#group(node, given.fill(source), source, holder);
      if (source && placesList(source)) return this.#list(node, source, holder);
      const object = new ObjectRewrite(node, this.#draft, holder);
      return object.placed(object.rows(source));
    });
  }

  #group(
    node: SceneNode,
    instance: FilledRow,
    source: ObjectRow | undefined,
    around: Holder,
    of?: Device,
  ): readonly Line[] {
    const definition = this.#containers.get(node.entry.row.id);
    // A definition that is missing, or holds itself, is an error of the project.
    if (definition?.kind !== 'group') return [];
    this.placed.add(definition);
    const object = new ObjectRewrite(node, this.#draft, around);
    const size = this.#draft.compiled.scope.groups.sizeOf(definition);
    const scale = node.props.stretches ? scaleBetween(size, node.box) : around.scale;
    const holder: Holder = {
      ...around,
      instance,
      scale,
      box: translate(node.box, around.box),
      locks: joinLocks(around.locks, object.locks),
      faceplatePage: (group, levels) =>
        this.#faceplatePage(device, group, [...levels, ...(of ? holder.inherited.levels : [])]),
    };
    const device: Device = of ?? { node, holder, pages: new Map() };
    const [head] = object.rows(definition.head);
    if (!head) return [];
    const holds: Block = {
      head: { ...head, name: definition.name, box: atOrigin(scale ? node.box : size) },
      lines: this.#members(node, holder),
      given: new Map(ARGUMENT_COLUMNS.map((column) => [column, this.#argumentsIn(instance, column)])),
    };
    return object.placed([
      { type: 'Group', name: definition.name, cells: fieldsOf(), box: atOrigin(node.box), source, holds },
    ]);
  }

  #argumentsIn({ cells, translations }: FilledRow, column: Column): Argument[] {
    const draft = this.#draft;
    const lists = keysOf(column, draft.headers).map((key) => {
      const language = languageOfHeader(key)?.language ?? '';
      const items = splitList(translations?.[column]?.get(nameKey(language)) ?? cells[column]);
      const adapt = (item: string): string =>
        column === 'Text' ? draft.inLanguage(item, language) : draft.variables.startOf(item);
      return [key, items.map(adapt)] as const;
    });
    const length = Math.max(...lists.map(([, items]) => items.length));
    return Array.from({ length }, (_, at) => Object.fromEntries(lists.map(([key, items]) => [key, items[at] ?? ''])));
  }

  #list(node: SceneNode, source: ObjectRow, around: Holder): readonly Line[] {
    const definition = node.definition && this.#containers.get(node.definition.entry.row.id);
    if (!node.definition || !definition) return [];
    this.placed.add(definition);
    const object = new ObjectRewrite(node, this.#draft, around);
    const [[line], [head]] = [
      object.rows(source),
      new ObjectRewrite(node.definition, this.#draft, around).rows(definition.head),
    ];
    if (!line || !head) return [];
    const { x = 1, y = 1 } = around.scale ?? {};
    for (const [column, factor] of Object.entries({ DX: x, DY: y, Limit1: x, Limit2: y })) {
      const pixels = parseNumber(definition.head.cells[column as Column]);
      head.cells[column] = pixels === undefined ? '' : String(Math.round(pixels * factor));
    }
    const holder: Holder = {
      ...around,
      instance: undefined,
      box: translate(node.box, around.box),
      locks: joinLocks(around.locks, object.locks),
    };
    const holds = { head: { ...head, name: definition.name }, lines: this.#members(node, holder) };
    return object.placed([{ ...line, holds }]);
  }

  /** Panelwright closes a faceplate once its instance or its opener is locked. In EPAM, its inputs have those locks. */
  #faceplatePage(device: Device, group: string, levels: readonly number[]): string | undefined {
    const { holder, pages } = device;
    const node = device.node.faceplates?.find(({ address }) => nameKey(address) === nameKey(group));
    if (!node || !holder.instance) return undefined;
    const inherited = joinLocks(holder.inherited, holder.locks, { gates: [], levels });
    const key = `${node.address} ${inherited.levels}`;
    const known = pages.get(key);
    if (known !== undefined) return known;
    const tag = identifierOf(splitList(holder.instance.cells.Text)[0] ?? '').slice(0, 16);
    const page = this.#names.take(tag ? `${node.address}_${tag}` : node.address);
    pages.set(key, page);

    const { screen } = this.#draft.compiled;
    // A page that covers the screen would be no window.
    const size = { ...node.box, height: Math.min(node.box.height, screen.height - 1) };
    const box = { ...size, ...placeBeside(holder.box, size, screen, []) };
    const closer = { action: `Close=${page}`, isFaceplate: true };
    const around: Holder = { page, closer, inherited, locks: NO_LOCKS, box };
    const cells = fieldsOf({ Color: 'black', Backcolor: 'white' });
    const lines = this.#group(node, holder.instance, undefined, around, device);
    this.#faceplates.push({ head: { type: 'Page', name: page, cells, box: { ...size, x: box.x, y: box.y } }, lines });
    return page;
  }
}
