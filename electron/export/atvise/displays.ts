import { addressOf, CONTROLS } from '#shared/atvise/controls.ts';
import { Arguments, type FilledRow } from '#shared/compile/arguments.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import type { Container, ObjectRow } from '#shared/compile/structure.ts';
import { templateRow } from '#shared/compile/template.ts';
import { styleOf } from '#shared/objects/kit/styles.ts';
import { atOrigin, type Box, type Size } from '#shared/paint/geometry.ts';
import { freeName } from '#shared/project/edits.ts';
import { parseOptions } from '#shared/text/options.ts';
import { type Argument, controlArguments } from './control-arguments.ts';
import { type Drawing, drawingOf, type Images } from './drawing.ts';

interface Placed {
  readonly id: string;
  readonly box: Box;
  /** Its row as it is written, placeholders and all. */
  readonly source: ObjectRow;
}

export type Part =
  | (Placed & { readonly kind: 'drawing' } & Drawing)
  | (Placed & { readonly kind: 'instance'; readonly inner: Use })
  | (Placed & {
      readonly kind: 'control';
      readonly address: string;
      readonly native: Size;
      readonly given: ReadonlyMap<string, Argument>;
      /** The same for `source`. */
      written(): ReadonlyMap<string, Argument>;
    });

/** A page, or one expanded instance of a group. */
export interface Use {
  readonly display: Display;
  readonly parts: readonly Part[];
  /** Its `#Group` row, filled in. A page has none, nor has a group that no page places. */
  readonly row: FilledRow | undefined;
  /** By parameter. Filled when its display is written. */
  readonly passed: Map<string, string>;
}

export interface Display {
  /** Fit for a file and for a node address. */
  readonly name: string;
  readonly container: Container;
  readonly size: Size;
  /** They differ in nothing but arguments, texts and colours. */
  readonly uses: Use[];
}

const LONGEST_NAME = 80;

/** A dot would part a node address, and Windows keeps some names to itself. */
function safeName(name: string): string {
  const plain = [...name.normalize('NFC').replace(/[^\p{L}\p{N}_ -]/gu, '_')].slice(0, LONGEST_NAME).join('');
  return plain.trim().replace(/^(con|prn|aux|nul|com\d|lpt\d|)$/i, '$1_');
}

function idOf({ address }: SceneNode): string {
  const own = address.slice(address.lastIndexOf('/') + 1).replace(/\[(\d+)\]$/, '_$1');
  return own.replace(/[^\p{L}\p{N}_.-]/gu, '_').replace(/^(?![\p{L}_])/u, '_');
}

function shapeOf(part: Part): unknown {
  const own = part.kind === 'drawing' ? part.frame : part.kind === 'control' ? part.address : part.inner.display.name;
  return [part.id, part.box, own];
}

/** Sorts pages and instances into displays. A group has one more for each size or picture that its instances differ in. */
export class Displays {
  /** Each comes after those that it refers to. */
  readonly all: Display[] = [];
  readonly #byShape = new Map<string, Display>();
  readonly #compiled: CompiledProject;
  readonly #images: Images;

  constructor(compiled: CompiledProject, images: Images) {
    this.#compiled = compiled;
    this.#images = images;
  }

  add(container: Container, node: SceneNode, row?: FilledRow): Use {
    const size = { width: node.box.width, height: node.box.height };
    const ids = new Set(['background', 'frame']);
    const args = new Arguments(row);
    const own = (id: string, layer: 'paint' | 'paintOver'): Part => {
      const box = atOrigin(size);
      const drawing = drawingOf({ ...node, box }, layer, id, this.#compiled, this.#images);
      return { kind: 'drawing', id, box, source: container.head, ...drawing };
    };
    const definition = node.template && this.#compiled.scope.groups.named(node.template.entry.name);
    const under: Part[] = [];
    if (node.template && definition) {
      const source = templateRow(container.head, definition);
      ids.add('template');
      under.push(this.#part(node.template, { id: 'template', box: node.template.box, source }, source));
    }
    const members = node.children.map((child, index) => {
      const source = container.members[index] ?? child.entry;
      const id = ids.has(idOf(child)) ? freeName(idOf(child), ids) : idOf(child);
      ids.add(id);
      const filled = container.kind === 'page' || row ? args.fill(source) : undefined;
      return this.#part(child, { id, box: child.box, source }, filled);
    });
    const parts = [own('background', 'paint'), ...under, ...members, own('frame', 'paintOver')];
    const shape = JSON.stringify([container.head.row.id, size, parts.map(shapeOf)]);
    const display = this.#byShape.get(shape) ?? this.#create(shape, container, size);
    const use = { display, parts, row, passed: new Map<string, string>() };
    display.uses.push(use);
    return use;
  }

  #create(shape: string, container: Container, size: Size): Display {
    const isSameKind = (other: Container): boolean => (other.kind === 'page') === (container.kind === 'page');
    const others = this.#compiled.scope.structure.containers.filter(
      (other) => isSameKind(other) && other !== container,
    );
    // Whoever has a safe name of its own keeps it.
    const taken = new Set(
      [
        ...others.filter(({ name }) => name.toLowerCase() !== container.name.toLowerCase()),
        ...this.all.filter((display) => isSameKind(display.container)),
      ].map(({ name }) => name.toLowerCase()),
    );
    const wanted = safeName(container.name);
    let name = wanted;
    for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${wanted}_${number}`;
    const display = { name, container, size, uses: [] };
    this.#byShape.set(shape, display);
    this.all.push(display);
    return display;
  }

  #part(node: SceneNode, placed: Placed, filled: FilledRow | undefined): Part {
    const compiled = this.#compiled;
    const definition = compiled.scope.groups.placedBy(placed.source);
    if (definition && node.entry.row === definition.head.row)
      return { kind: 'instance', ...placed, inner: this.add(definition, node, filled) };
    const control = CONTROLS.find(({ type }) => type === node.type);
    if (!control) return { kind: 'drawing', ...placed, ...drawingOf(node, 'paint', placed.id, compiled, this.#images) };
    return {
      kind: 'control',
      ...placed,
      address: addressOf(control, styleOf(parseOptions(node.cells.Option))),
      native: control.native,
      given: controlArguments(control, node.cells, compiled).all,
      written: () => controlArguments(control, placed.source.cells, compiled).all,
    };
  }
}
