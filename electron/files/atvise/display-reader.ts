import { nameKey } from '#shared/base/name-key.ts';
import { DEFAULT_FONT_NAME } from '#shared/paint/font.ts';
import { atOrigin, boundsOf, inset, type Size } from '#shared/paint/geometry.ts';
import { isImageName } from '#shared/paint/painter.ts';
import { type ActionContext, pressCells } from './action-cells.ts';
import { placedOf } from './exported-cells.ts';
import { type DisplayFile, isResource } from './file-index.ts';
import { boxOf, frameOf, isFilledByPage } from './frames.ts';
import type { Groups, Reading, ReadOptions } from './groups.ts';
import { isPlainLabel, LABEL, labelOf } from './labels.ts';
import { addressOf, type Library } from './library.ts';
import { plainName } from './names.ts';
import type { Navigation } from './navigation.ts';
import { isFlat } from './paint.ts';
import { referenceOf } from './references.ts';
import { boxCells, optionList, type Placed, wholePixels, withCells } from './rows.ts';
import { type Made, scriptText, withScriptIds } from './script-file.ts';
import type { Behaviour } from './scripts/behaviour.ts';
import type { Press } from './scripts/presses.ts';
import { isPlainShape, SHAPES, shapesOf } from './shapes.ts';
import { Element, sizeOf } from './svg/element.ts';
import { DEFINING, DRAWN, imageOf, OWN_TARGET } from './svg/leftovers.ts';
import { boxUnder, isUpright } from './svg/matrix.ts';
import { embeddedBytes, pictureOf } from './svg/pictures.ts';
import { ADDRESS, FREE_TEXT, filled, isOpen, listItem, type Placeholders, standIn } from './svg/placeholders.ts';

export interface Parts {
  readonly library: Library;
  readonly groups: Groups;
  readonly navigation: Navigation;
}

const CONTAINERS = new Set(['svg', 'g', 'a', 'switch']);
const PLAIN_LOOK = { Font: DEFAULT_FONT_NAME, Color: 'black', Backcolor: 'transparent' };
const TAKES_ACTION = /^(Rect|Ellipse|Polygon|Line|Button)$/;
const LEAST_TOUCH_SIZE = 10;

/** Turns the elements of one display into the rows of a page or a group, in their order. */
export class DisplayReader {
  readonly #parts: Parts;
  readonly #library: Library;
  readonly #file: DisplayFile;
  readonly #behaviour: Behaviour;
  readonly #placeholders: Placeholders;
  readonly #actions: ActionContext;
  readonly #root: Element;
  readonly #size: Size;
  readonly #isLayer: boolean;
  readonly #made: Made[] = [];
  /** Drawn since the last object, and waiting to become one image. */
  #leftovers: Element[] = [];

  constructor(parts: Parts, file: DisplayFile, placeholders: Placeholders, { zoom, isLayer }: ReadOptions) {
    const { library, navigation } = parts;
    const drawing = library.drawingOf(file);
    this.#parts = parts;
    this.#library = library;
    this.#file = file;
    this.#behaviour = library.behaviourOf(file);
    this.#placeholders = placeholders;
    this.#actions = {
      placeholders,
      linkCell: (link) => navigation.linkCell(link, 'Action', placeholders, file),
      loseWrite: (address) =>
        library.losses.add('a write is left out, since no action can name its variable', file.path, address),
    };
    this.#root = new Element(drawing.root, drawing, undefined, zoom);
    this.#isLayer = isLayer;
    const { width, height } = wholePixels(boxUnder(zoom, atOrigin(sizeOf(drawing))));
    this.#size = { width, height };
  }

  async read(): Promise<Reading> {
    await this.#visit(this.#root);
    this.#flush();
    for (const { attributes } of this.#root.drawing.all.filter(({ name }) => name === 'script')) {
      const address = attributes.get('atv:href') ?? attributes.get('href');
      if (address) this.#library.losses.add(`the library script ${address} is left out`, this.#file.path);
    }
    this.#library.budget.addRows(this.#made.length);
    const made = withScriptIds(this.#made, this.#behaviour);
    const startsPlain = !made[0]?.elements.some((element) => this.#behaviour.isScripted(element));
    const rows = made.map(({ type, id, box, cells }) => ({
      ...cells,
      Object: `#${type}${id && `=${id}`}`,
      ...boxCells(box),
    }));
    return { size: this.#size, rows, startsPlain, option: this.#scriptOption(made) };
  }

  #lose(element: Element, what: string, detail?: string): void {
    const named = (text: string): string => filled(text, (name) => `$${name}$`);
    this.#library.losses.add(named(what), this.#file.path, element.title + (detail ? ` (${named(detail)})` : ''));
  }

  async #visit(element: Element): Promise<void> {
    const { name, attributes } = element.node;
    if (DEFINING.has(name) || /^(title|desc|metadata|script|atv:.*)$/.test(name)) return;
    if (!CONTAINERS.has(name) && !DRAWN.has(name)) return this.#lose(element, 'this kind of element is left out');
    const exported = this.#library.exportedIn(this.#file).byNode.get(element.node);
    if (exported) {
      const fontNamed = this.#library.fontNamed.bind(this.#library);
      return this.#add(element, [placedOf(exported, element, { ...this.#actions, fontNamed })]);
    }
    const isAnimated =
      [...attributes.keys()].some((key) => key.startsWith('on')) ||
      element.children.some(({ node }) => DRAWN.has(name) && /^(animate|set$)/.test(node.name));
    if (isAnimated || name === 'a') this.#lose(element, "SVG's own links, events and animations are left out");
    if (this.#behaviour.isDisabled(element))
      this.#lose(element, 'a script locks it through document, so it is disabled');
    const isReference = name === 'svg' && attributes.has('href') && element.parent !== undefined;
    const press = this.#behaviour.pressOf(element);
    if (press) this.#flush();
    const first = this.#made.length;
    if (!DRAWN.has(name) && !isReference) for (const child of element.children) await this.#visit(child);
    else if (this.#showingOf(element, false) === 'hidden') {
      if (!this.#behaviour.isDynamic(element)) this.#lose(element, 'it is always hidden, and left out');
    } else if (name === 'image' || (isReference && isPicture(addressOf(element)))) await this.#image(element);
    else if (isReference) await this.#reference(element);
    else if (name === 'use' && !attributes.get('href')?.startsWith('#'))
      this.#lose(element, 'it shows a part of another file, and is left out');
    else this.#drawn(element);
    if (press) this.#press(element, press, first);
    if (name === 'g') this.#nameAfter(element, first);
  }

  /** An export names the parts of an object `<id>__<part>`. The first that changes, or else the first, gets the ID back. */
  #nameAfter(group: Element, first: number): void {
    const id = idOf(group, '');
    if (id === '' || !group.children.some((child) => idOf(child, '').startsWith(`${id}__`))) return;
    this.#flush();
    const objects = this.#made.slice(first);
    const index = Math.max(
      0,
      objects.findIndex((one) => one.id.startsWith(`${id}__`)),
    );
    const main = objects[index];
    const isPart = main && !main.type.startsWith('Group=') && (main.id === '' || main.id.startsWith(`${id}__`));
    if (isPart && objects.every((one) => one.id !== id)) this.#made[first + index] = { ...main, id };
  }

  #showingOf(element: Element, canInvert: boolean): ReturnType<Behaviour['showingOf']> {
    return this.#behaviour.showingOf(element, canInvert, this.#library.formulas);
  }

  #drawn(element: Element): void {
    const [{ name }, behaviour, placeholders] = [element.node, this.#behaviour, this.#placeholders];
    const binding = behaviour.bindingOf(element, this.#library.formulas);
    const isDynamic = behaviour.isDynamic(element);
    const sets = (setter: RegExp): boolean => isDynamic && behaviour.isSetBy(element, setter);
    const scripted = { fill: sets(/\.setFill$/), stroke: sets(/\.setStroke$/) };
    // An image cannot change its colours, so a near likeness is the better choice for one that must.
    const changes =
      binding.format !== undefined ||
      binding.states.some((state) => Object.keys(state).length > 0) ||
      sets(/\.set(Fill|Stroke|Text|Width|Height|Scale[XY])$/);
    const isPlain = name === 'text' ? isPlainLabel(element) : SHAPES.has(name) && isPlainShape(element);
    const isWanted = isPlain && (name === 'text' || isDynamic || !this.#library.savesObjects);
    const becomesObject = isWanted || (changes && (name === 'text' || SHAPES.has(name)));
    if (!becomesObject) this.#keepAsImage(element, isDynamic);
    else if (name === 'text') {
      const fontNamed = this.#library.fontNamed.bind(this.#library);
      const context = { placeholders, size: this.#size, isScripted: sets(/\.setText$/), fontNamed };
      this.#add(element, [labelOf(element, binding, context)]);
    } else this.#add(element, shapesOf(element, binding, placeholders, scripted));
    if (becomesObject && !isPlain && !(isFlat(element, 'fill') && isFlat(element, 'stroke')))
      this.#lose(element, 'a gradient becomes one colour, so that it can change');
    const fixed = becomesObject
      ? ['x', 'y', 'width', 'height', 'transform', 'font-size'].map((key) => element.own(key) ?? '')
      : [...element.node.attributes.values(), ...element.node.content];
    if (fixed.some((text) => typeof text === 'string' && isOpen(element.drawing.open(text))))
      this.#lose(element, "it is drawn with its parameters' defaults");
  }

  /** Neighbours share an image if the same scripts reach them. */
  #keepAsImage(element: Element, isDynamic: boolean): void {
    const last = this.#leftovers.at(-1);
    const reach = (one: Element): unknown => this.#behaviour.nearestDynamic(one)?.node;
    if (last && (isDynamic || this.#behaviour.isDynamic(last)) && reach(last) !== reach(element)) this.#flush();
    this.#leftovers.push(element);
  }

  async #image(element: Element): Promise<void> {
    const target = addressOf(element);
    const isImage = element.node.name === 'image';
    if (OWN_TARGET.test(target) && !isUpright(element.matrix)) return this.#drawn(element);
    const bytes = embeddedBytes(target) ?? (await this.#library.imageAt(target));
    const box = wholePixels(
      isImage ? boxUnder(element.matrix, element.box()) : boxOf(element, { width: 100, height: 100 }),
    );
    const [across, , , down] = element.matrix;
    const stretched = element.own('preserveAspectRatio') === 'none' || Math.abs(across - down) > 0.01;
    const picture = bytes && (await pictureOf(bytes, box, stretched));
    if (!picture)
      return this.#lose(
        element,
        bytes ? 'the image cannot be read' : 'the image is not among the files',
        target.slice(0, 200),
      );
    if (!isUpright(element.matrix)) this.#lose(element, 'it is set upright');
    const Text = this.#library.imageNamed(this.#file, picture);
    this.#add(element, [{ type: 'Signal', box, cells: { ...PLAIN_LOOK, Text, Option: 'Pos=Center' } }]);
  }

  async #reference(element: Element): Promise<void> {
    const { library, groups, navigation } = this.#parts;
    const behaviour = this.#behaviour;
    if (this.#isLayer && frameOf(element) && isFilledByPage(element, behaviour)) return;
    const placed = await referenceOf(element, {
      ...this.#actions,
      library,
      groups,
      isPressed: behaviour.isPressed(element),
      lose: (what, detail) => this.#lose(element, what, detail),
      sheetNamed: (stem, rows) => library.sheetNamed(stem, rows),
      menuAction: () => navigation.menuAction(),
      stateOf: () => [this.#showingOf(element, false)].find((showing) => typeof showing === 'object')?.variable,
    });
    if (placed) this.#add(element, [placed]);
  }

  /** The object itself takes the press if it can. Else a touch area lies under the objects, which let a press through. */
  #press(element: Element, press: Press, first: number): void {
    this.#flush();
    const objects = this.#made.slice(first);
    const [own, bounds] = [objects[0], boundsOf(objects.map(({ box }) => box))];
    if (!own || !bounds) return;
    const isLabel = own.type === 'Signal' && !own.cells.VarValue && !own.cells.Option?.includes('Rotate=');
    const isOne = objects.length === 1 && own.elements.includes(element) && !own.cells.Action;
    if (isOne && (own.type === 'Button' || isLabel || (TAKES_ACTION.test(own.type) && !press.momentary))) {
      const Text = isLabel && !isImageName(own.cells.Text ?? '') && { Text: listItem(own.cells.Text ?? '', LABEL) };
      const cells = { ...pressCells(press, !own.cells.VarValue, this.#actions), ...Text };
      this.#made[first] = { ...own, ...withCells(own, cells), type: isLabel ? 'Button' : own.type };
      return;
    }
    const lack = Math.max(0, LEAST_TOUCH_SIZE - Math.min(bounds.width, bounds.height));
    const cells = { ...PLAIN_LOOK, Format: 'Invisible', ...pressCells(press, true, this.#actions) };
    const area = this.#withState(element, { type: 'Button', box: inset(bounds, -lack / 2), cells });
    const id = idOf(element, '');
    const isTaken = objects.some((object) => object.id === id || nameKey(object.type) === nameKey(`Group=${id}`));
    this.#made.splice(first, 0, { ...area, id: isTaken ? `${id}_press` : id, elements: element.path });
  }

  #flush(): void {
    const elements = this.#leftovers;
    this.#leftovers = [];
    const [first, { drawing }] = [elements[0], this.#root];
    const image = first && imageOf(elements, drawing, this.#size);
    if (!image) return;
    const Text = this.#library.imageNamed(this.#file, { extension: 'svg', bytes: Buffer.from(image.svg) });
    const placed = this.#withState(first, { type: 'Signal', box: image.box, cells: { ...PLAIN_LOOK, Text } });
    this.#made.push({ ...placed, id: elements.length === 1 ? idOf(first, 'Signal') : '', elements: first.path });
  }

  #withState(element: Element, placed: Placed): Placed {
    const showing = this.#showingOf(element, true);
    if (typeof showing === 'string') return placed;
    const VarState = this.#placeholders.cell('VarState', [showing.variable], ADDRESS);
    return withCells(placed, { VarState, Option: showing.isInverted ? 'VarStateOnOffInverted' : '' });
  }

  #add(element: Element, objects: readonly Placed[]): void {
    this.#flush();
    const elements = [...element.path, ...element.children.filter(({ node }) => node.name === 'tspan')];
    for (const placed of objects) {
      if (placed.type.startsWith('Group=')) this.#made.push({ ...placed, id: '', elements });
      else this.#made.push({ ...this.#withState(element, placed), id: idOf(element, placed.type), elements });
    }
  }

  #scriptOption(made: readonly Made[]): string {
    const [{ kept }, { drawing }, library, placeholders] = [
      this.#behaviour,
      this.#root,
      this.#library,
      this.#placeholders,
    ];
    if (!kept) return '';
    for (const name of kept.missing)
      library.losses.add(`a script's callback ends where it uses ${name}, which does not exist here`, this.#file.path);
    const script = library.scriptNamed(this.#file, scriptText(kept.source, made, this.#behaviour));
    library.scriptVariables.set(script, kept.addresses);
    const passesAll = /webMI\.query(?!\s*(\.|\[\s*["']))/.test(kept.source);
    const entries = drawing.parameters
      .filter((name) => passesAll || kept.source.includes(name))
      .map((name) => `${name}=${listItem(placeholders.cell('Option', [standIn(name)], FREE_TEXT), FREE_TEXT)}`);
    // The pages that it opens must be there, and a group learns their arguments only through its placeholders.
    const opened = kept.links.map((link) => this.#parts.navigation.linkCell(link, 'Option', placeholders, this.#file));
    const query = [
      ...entries,
      ...opened.filter((cell) => cell.includes('{%')).map((cell, at) => `opens${at + 1}=${cell}`),
    ];
    return optionList(`Script=${script}`, query.length > 0 && `Query={${query.join(',')}}`);
  }
}

function isPicture(address: string): boolean {
  return isResource(address) || isImageName(address) || address.startsWith('data:');
}

/** An export names an object without an ID after its type. */
function idOf(element: Element, type: string): string {
  const id = plainName(element.id);
  return nameKey(id.replace(/_\d+$/, '')) === nameKey(type) ? '' : id;
}
