import { addressOf, CONTROLS } from '#shared/atvise/controls.ts';
import { nameKey } from '#shared/base/name-key.ts';
import { Arguments, type FilledRow } from '#shared/compile/arguments.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { allBelow, labelOf, type SceneNode } from '#shared/compile/scene.ts';
import type { Container, ObjectRow } from '#shared/compile/structure.ts';
import { templateRow } from '#shared/compile/template.ts';
import { styleOf } from '#shared/objects/kit/styles.ts';
import { GROUP_TYPE, PAGE_TYPE } from '#shared/objects/registry.ts';
import { atOrigin, type Box, type Size } from '#shared/paint/geometry.ts';
import type { TextFiles } from '#shared/runtime/stage/appearance.ts';
import { parseOptions } from '#shared/text/options.ts';
import { type Argument, controlArguments } from './base/control-arguments.ts';
import { type Drawing, drawingOf, type Images, linesOf } from './base/drawing.ts';
import { type Lose, type Loss, loseSettings } from './base/losses.ts';
import { libraryObjectOf, lockedControl } from './library-control.ts';
import { DisplayNames, elementIds } from './names.ts';
import { type Code, isSlot, lines } from './scripts/code.ts';
import { type Lock, locksOf } from './scripts/locks.ts';
import type { Scripted } from './scripts/look.ts';
import { HIDDEN } from './scripts/markup.ts';
import { scriptedObject, stateOf, stillLook } from './scripts/object.ts';
import { scrollingOf } from './scripts/scrolling.ts';
import { type Subject, Untranslatable } from './scripts/subject.ts';

interface Placed {
  readonly id: string;
  readonly box: Box;
  /** Its row as it is written, placeholders and all. */
  readonly source: ObjectRow;
}

export type Part =
  | (Placed &
      Drawing & {
        readonly kind: 'drawing';
        readonly code: Code;
        /** Those that the code opens, by their names there. */
        readonly faceplates: ReadonlyMap<string, Use>;
      })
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
  /** They differ in nothing but arguments, texts, colours and the constants of their scripts. */
  readonly uses: Use[];
}

/** Where a page's or instance's objects stand. */
export interface Around {
  /** The page or group that the report names. */
  readonly page: string;
  readonly isInWindow: boolean;
  readonly locks: readonly Lock[];
  /** The instance whose faceplates they open, the locks in force there, and the faceplates that are open on the way. */
  readonly opener?: {
    readonly instance: SceneNode;
    readonly locks: readonly Lock[];
    readonly open: readonly SceneNode[];
  };
}

const LOCKING_COLUMNS = ['VarState', 'Option', 'Action', 'Limit1', 'Limit2'] as const;

function shapeOf(part: Part): unknown {
  if (part.kind !== 'drawing')
    return [part.id, part.box, part.kind === 'control' ? [part.address, part.given.size] : part.inner.display.name];
  const opened = [...part.faceplates.values()].map(({ display }) => display.name);
  return [part.id, part.frame, part.code.map((piece) => (isSlot(piece) ? [piece.kind] : piece)), opened];
}

function drawn({ id, source, node }: Subject, { elements, code }: Scripted, faceplates = new Map<string, Use>()): Part {
  return { kind: 'drawing', id, box: node.box, source, ...drawingOf(elements), code, faceplates };
}

/** A placeholder means something else in another display. */
function passedDown(locks: readonly Lock[]): Lock[] {
  return locks.map((lock) => {
    if (lock.kind === 'lost') return lock;
    if (lock.kind === 'right') return { ...lock, right: { ...lock.right, written: [] } };
    const address = { ...lock.address, written: [] };
    return lock.kind === 'state' ? { ...lock, address } : { ...lock, address, value: { ...lock.value, written: [] } };
  });
}

/** Sorts pages and instances into displays. A group has one more for each size, picture or script that its instances differ in. */
export class Displays {
  /** Each comes after those that it refers to. */
  readonly all: Display[] = [];
  readonly losses: Loss[] = [];
  readonly names: DisplayNames;
  readonly #byShape = new Map<string, Display>();
  readonly #compiled: CompiledProject;
  readonly #images: Images;
  readonly #files: TextFiles | undefined;
  /** The rows that need a right in at least one instance. */
  readonly #withRight: ReadonlySet<unknown>;
  readonly #levelsHide: boolean;
  /** By the locks that they were opened under. */
  readonly #faceplates = new Map<SceneNode, Map<string, Use>>();

  constructor(compiled: CompiledProject, images: Images, files: TextFiles | undefined) {
    this.#compiled = compiled;
    this.#images = images;
    this.#files = files;
    this.names = new DisplayNames(compiled.scope.structure.containers);
    const nodes = [...compiled.pages, ...(compiled.init ? [compiled.init] : [])].flatMap(({ root }) => allBelow(root));
    this.#withRight = new Set(nodes.filter(({ props }) => props.right).map(({ entry }) => entry.row.id));
    this.#levelsHide = nodes.some(({ type, props }) => type.passwordRules?.(props).whenLocked === 'hidden');
  }

  add(container: Container, node: SceneNode, around: Around, row?: FilledRow): Use {
    const size = { width: node.box.width, height: node.box.height };
    const head = this.#subject(
      { ...node, box: atOrigin(size) },
      node.type.list ? node.entry : container.head,
      'content',
      0,
      around,
    );
    const lose = this.loser(node, around.page);
    const own = [...this.#locksOf(head, container.kind === 'page' || row !== undefined), ...this.#scriptLock(node)];
    loseSettings(node, this.#compiled, lose);
    const locks = [...passedDown(around.locks), ...own];
    const isFaceplate = around.opener?.open.at(-1) === node;
    const inside = { ...around, locks, opener: isFaceplate ? around.opener : { instance: node, locks, open: [] } };

    const args = new Arguments(row);
    const template = node.template && this.#compiled.scope.groups.named(node.template.entry.name);
    const held = node.children.map((child, index) => ({ child, source: container.members[index] ?? child.entry }));
    if (node.template && template)
      held.unshift({ child: node.template, source: templateRow(container.head, template) });
    const ids = elementIds(held.map(({ child }) => (child === node.template ? 'template' : child.address)));
    const members = held.flatMap(({ child, source }, index) => {
      const filled =
        child === node.template ? source : container.kind === 'page' || row ? args.fill(source) : undefined;
      return this.#parts(this.#subject(child, source, ids[index] ?? '', index + 1, around), filled, inside, row);
    });

    const [under, over] = this.#layers(head, own, lose);
    const parts = [under, ...members, over];
    const shape = JSON.stringify([container.head.row.id, size, parts.map(shapeOf)]);
    const display = this.#byShape.get(shape) ?? { name: this.names.next(container), container, size, uses: [] };
    if (display.uses.length === 0) this.all.push(display);
    this.#byShape.set(shape, display);
    const use = { display, parts, row, passed: new Map<string, string>() };
    display.uses.push(use);
    return use;
  }

  loser(node: SceneNode, page: string): Lose {
    const place = node.type === PAGE_TYPE ? page : `${page}, ${labelOf(node)}`;
    return (kind, detail) => this.losses.push({ kind, place, detail, row: `${node.entry.row.id}` });
  }

  #subject(node: SceneNode, source: ObjectRow, id: string, index: number, { page }: Around): Subject {
    const name = /^[a-z]\w*$/i.test(id) ? id : `_${index}`;
    return { node, source, id, name, page: nameKey(page), compiled: this.#compiled, images: this.#images };
  }

  /** The background and the border of a page or group. Its VarState hides all between them. */
  #layers(head: Subject, own: readonly Lock[], lose: Lose): [Part, Part] {
    // A faceplate's shadow is the window's matter.
    const { type: ownType, box } = head.node;
    const type = ownType.name === GROUP_TYPE.name ? GROUP_TYPE : ownType;
    const look = stillLook({ ...head, node: { ...head.node, type } });
    const layer = (id: string, which: 'paint' | 'paintOver'): string[] => {
      const elements = linesOf(id, this.#images, (painter) => type[which]?.(painter, box, look));
      return elements.length > 0 ? [`<g id="${id}" pointer-events="none">`, ...elements, '</g>'] : [];
    };
    const state = stateOf(head, own, head.id, look, lose);
    const [start, end] = state.code.length > 0 ? [[`<g id="${head.id}"${HIDDEN}>`], ['</g>']] : [[], []];
    const { before, after, code } = scrollingOf(head, lose);
    const under = [...start, ...layer('background', 'paint'), ...before];
    // A list's own bars would not move.
    const over = [...after, ...(type.list ? [] : layer('frame', 'paintOver')), ...state.elements, ...end];
    return [
      drawn({ ...head, id: 'background' }, { elements: under, code: [] }),
      drawn(head, { elements: over, code: lines(state.code, code) }),
    ];
  }

  /** Without `hasArguments`, nobody knows what a placeholder would lock or limit. */
  #locksOf(subject: Subject, hasArguments: boolean): Lock[] {
    const { node, source } = subject;
    const locks = locksOf(subject, this.#compiled, this.#withRight.has(node.entry.row.id));
    const isOpen = !hasArguments && LOCKING_COLUMNS.some((column) => source.cells[column].includes('{%'));
    const mayAct = node.children.length > 0 || node.type.input?.(node.props);
    return isOpen && mayAct ? [...locks, { kind: 'lost', reason: 'no page gives its group arguments' }] : locks;
  }

  /** A display script is not exported, and may be what disables the objects. */
  #scriptLock({ props: { script } }: SceneNode): Lock[] {
    if (!script) return [];
    const file = this.#files?.(script);
    const isHarmless = typeof file === 'object' && !/setActive|loadScript/.test(file.text);
    return isHarmless ? [] : [{ kind: 'lost', reason: `the script ${script} may disable it` }];
  }

  /** `row` is that of the instance which holds the object. */
  #parts(subject: Subject, filled: FilledRow | undefined, around: Around, row: FilledRow | undefined): Part[] {
    const compiled = this.#compiled;
    const { node, source, id } = subject;
    const lose = this.loser(node, around.page);
    if (node.props.level && this.#levelsHide) {
      lose('hidden', `PWL=${node.props.level}`);
      return [];
    }
    const placed = { id, source, box: node.box };
    const definition = compiled.scope.groups.definitionOf(source);
    if (definition && (node.type.list || node.entry.row === definition.head.row))
      return [{ kind: 'instance', ...placed, inner: this.add(definition, node, around, filled) }];

    const own = this.#locksOf(subject, filled !== undefined);
    const control = CONTROLS.find(({ type }) => type === node.type);
    if (control) {
      const { given, before, after } = lockedControl(control, subject, own, around.locks, lose);
      const address = addressOf(control, styleOf(parseOptions(node.cells.Option)));
      const written = (): ReadonlyMap<string, Argument> => controlArguments(control, source.cells, compiled).all;
      const part: Part = { kind: 'control', ...placed, address, native: control.native, given, written };
      return [drawn(subject, before), part, drawn(subject, after)];
    }

    const counterpart = libraryObjectOf(subject, [...around.locks, ...own]);
    if (counterpart) {
      lose('library', `#${node.typeName}`);
      return [{ kind: 'control', ...placed, native: node.box, ...counterpart }];
    }

    loseSettings(node, compiled, lose);
    const faceplates = new Map<string, Use>();
    const faceplate = (name: string): Size => {
      const use = this.#faceplate(name, around, own, row);
      faceplates.set(name, use);
      return use.display.size;
    };
    const setting = { locks: [...around.locks, ...own], isInWindow: around.isInWindow, faceplate };
    return [drawn(subject, scriptedObject(subject, own, setting, lose), faceplates)];
  }

  /** Its objects keep to the instance's locks and the opener's right, since no script can close it when those lapse. */
  #faceplate(name: string, around: Around, own: readonly Lock[], row: FilledRow | undefined): Use {
    const { opener } = around;
    const node = opener?.instance.faceplates?.find(({ address }) => nameKey(address) === nameKey(name));
    const definition = this.#compiled.scope.groups.named(name);
    if (!opener || !node || !definition) throw new Untranslatable(`there is no faceplate ${name} for it`);
    if (opener.open.includes(node)) throw new Untranslatable(`it leads back to the faceplate ${name}`);
    const locks = [...opener.locks, ...own.filter(({ kind }) => kind === 'right')];
    const [known, key] = [this.#faceplates.get(node) ?? new Map<string, Use>(), JSON.stringify(locks)];
    const inside = { ...around, isInWindow: true, locks, opener: { ...opener, locks, open: [...opener.open, node] } };
    const use = known.get(key) ?? this.add(definition, node, inside, row);
    this.#faceplates.set(node, known.set(key, use));
    return use;
  }
}
