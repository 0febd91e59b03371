import { CONTROLS, VENDOR_LIBRARY } from '#shared/atvise/controls.ts';
import { MAX_PIXELS } from '#shared/compile/placement.ts';
import { DEFAULT_SCREEN } from '#shared/compile/screen.ts';
import { DEFAULT_FONT_NAME } from '#shared/paint/font.ts';
import { atOrigin, type Box, type Size } from '#shared/paint/geometry.ts';
import type { Cells, Column } from '#shared/project/columns.ts';
import { nameKey } from '#shared/project/document.ts';
import { clamp } from '#shared/text/numbers.ts';
import { parseFlag } from '#shared/text/options.ts';
import { controlCells } from './control-cells.ts';
import { type Drawing, Element } from './element.ts';
import { DEFINING, DRAWN, imageOf } from './leftovers.ts';
import type { DisplayFile, Library } from './library.ts';
import { boxUnder, IDENTITY, isQuarterTurn, isUpright, type Matrix, numbersIn, scale } from './matrix.ts';
import { embeddedBytes, pictureOf } from './pictures.ts';
import { filled, isOpen, listItem, type Placeholders, standIn } from './placeholders.ts';
import { shapeOf } from './shapes.ts';

const CONTAINERS = new Set(['svg', 'g', 'a', 'switch']);
const PLAIN_LOOK = { Font: DEFAULT_FONT_NAME, Color: 'black', Backcolor: 'transparent' };

/** A name that means nothing in an action, an argument or an address. */
export function plainName(name: string): string {
  return name
    .replace(/[,&=:{}[\]/%\p{Cc}]/gu, '_')
    .trim()
    .slice(0, 100);
}

export function sizeOf(drawing: Drawing): Size {
  const root = new Element(drawing.root, drawing);
  const [, , width = DEFAULT_SCREEN.width, height = DEFAULT_SCREEN.height] = numbersIn(root.own('viewBox') ?? '');
  return { width: root.number('width', width), height: root.number('height', height) };
}

function wholePixels({ x, y, width, height }: Box): Box {
  const whole = (number: number, least: number): number => clamp(Math.round(number) || 0, least, MAX_PIXELS);
  const size = (number: number): number => whole(number, number > 0.01 ? 1 : 0);
  return { x: whole(x, -MAX_PIXELS), y: whole(y, -MAX_PIXELS), width: size(width), height: size(height) };
}

/** Turns the elements of one display into the rows of a page or a group, in their order. */
export class DisplayReader {
  readonly rows: Partial<Cells>[] = [];
  readonly placeholders: Placeholders;
  readonly size: Size;
  readonly #library: Library;
  readonly #file: DisplayFile;
  readonly #root: Element;
  /** Drawn since the last row, and waiting to become one image. */
  #leftovers: Element[] = [];

  constructor(
    library: Library,
    file: DisplayFile,
    drawing: Drawing,
    placeholders: Placeholders,
    zoom: Matrix = IDENTITY,
  ) {
    this.placeholders = placeholders;
    this.#library = library;
    this.#file = file;
    this.#root = new Element(drawing.root, drawing, undefined, zoom);
    const { width, height } = wholePixels(boxUnder(zoom, atOrigin(sizeOf(drawing))));
    this.size = { width, height };
  }

  async read(): Promise<this> {
    await this.#visit(this.#root);
    this.#flush();
    return this;
  }

  #lose(element: Element, what: string): void {
    this.#library.lose(this.#file, `${element.title}: ${filled(what, (name) => `$${name}$`)}`);
  }

  async #visit(element: Element): Promise<void> {
    const { name, attributes } = element.node;
    if (DEFINING.has(name) || /^(title|desc|metadata|atv:.*)$/.test(name)) return;
    if (name === 'script') {
      const library = attributes.get('atv:href') ?? attributes.get('href');
      return this.#lose(element, `the script ${library ? `${library} ` : ''}is left out, with the dynamics in it`);
    }
    if (!CONTAINERS.has(name) && !DRAWN.has(name)) return this.#lose(element, 'this kind of element is left out');
    const isHidden = !CONTAINERS.has(name) || attributes.has('href') ? element.inherited('visibility') : undefined;
    if (element.own('display') === 'none' || element.drawing.closed(isHidden ?? '') === 'hidden')
      return this.#lose(element, 'it is hidden, and left out');
    const isDynamic =
      attributes.get('atv:dynamic') === 'true' ||
      [...attributes.keys()].some((key) => key.startsWith('on')) ||
      element.children.some(({ node }) => DRAWN.has(name) && /^(animate|set$|script$)/.test(node.name));
    if (isDynamic || name === 'a') this.#lose(element, 'its dynamics are left out');

    if (name === 'svg' && attributes.has('href') && element.parent) return this.#reference(element);
    if (name === 'image') return this.#image(element);
    if (DRAWN.has(name)) return this.#shape(element);
    for (const child of element.children) await this.#visit(child);
  }

  #shape(element: Element): void {
    const shape = shapeOf(element, this.size);
    if (!shape) this.#leftovers.push(element);
    else {
      const font = shape.font && { Font: this.#library.fontNamed(shape.font) };
      this.#add('Signal', element, shape.box, { ...PLAIN_LOOK, ...font, ...shape.cells(this.placeholders) });
    }
    const fixed = shape
      ? ['x', 'y', 'width', 'height', 'transform', 'font-size'].map((name) => element.own(name) ?? '')
      : [...element.node.attributes.values(), ...element.node.content];
    if (fixed.some((text) => typeof text === 'string' && isOpen(element.drawing.open(text))))
      this.#lose(element, "it is drawn with its parameters' defaults");
  }

  async #image(element: Element): Promise<void> {
    const target = element.drawing.closed(element.own('href') ?? '');
    const embedded = embeddedBytes(target);
    if (embedded && !isUpright(element.matrix)) return this.#shape(element);
    const bytes = embedded ?? (await this.#library.imageAt(target));
    const box = wholePixels(boxUnder(element.matrix, element.box()));
    const [across, , , down] = element.matrix;
    const stretched = element.own('preserveAspectRatio') === 'none' || Math.abs(across - down) > 0.01;
    const picture = bytes && (await pictureOf(bytes, box, stretched));
    if (!picture)
      return this.#lose(
        element,
        bytes ? 'the image cannot be read' : `the image ${target.slice(0, 200)} is not among the files`,
      );
    const Text = this.#library.imageNamed(this.#file, picture);
    this.#add('Signal', element, box, { ...PLAIN_LOOK, Text, Option: 'Pos=Center' });
  }

  async #reference(element: Element): Promise<void> {
    const { drawing, matrix, children } = element;
    const address = drawing.closed(element.own('href') ?? '').trim();
    const given = new Map<string, string>();
    for (const { node } of children.filter((child) => child.node.name === 'atv:argument')) {
      const [name = '', prefix, value = '', postfix] = ['name', 'prefix', 'value', 'postfix'].map((key) =>
        node.attributes.get(key),
      );
      given.set(name, (prefix ? standIn(prefix) : '') + drawing.open(value) + (postfix ? standIn(postfix) : ''));
    }
    if (
      children.some(
        ({ node }) =>
          node.name === 'atv:overwrite' && [...node.attributes.keys()].some((key) => !/^(id|transform|x|y)$/.test(key)),
      )
    )
      this.#lose(element, 'what atv:overwrite changes inside it is left out');
    const boxOf = ({ width, height }: Size): Box =>
      boxUnder(matrix, atOrigin({ width: element.number('width', width), height: element.number('height', height) }));

    const [style = '', ...rest] = address.startsWith(VENDOR_LIBRARY)
      ? address.slice(VENDOR_LIBRARY.length).split('.')
      : [];
    const named = CONTROLS.find(({ widget }) => widget === rest.at(-1));
    if (named) {
      const isLying =
        named.widget.endsWith('vertical') && parseFlag(drawing.closed(given.get('horizontalMode') ?? '')) === true;
      const control =
        ((isLying || isQuarterTurn(matrix)) && CONTROLS.find(({ widget }) => widget === named.turned)) || named;
      const lose = (what: string): void => this.#lose(element, what);
      if (!isUpright(matrix) && control === named) lose('it is set upright');
      if (!['Advanced', 'Standard'].includes(style)) lose(`the style ${style} is shown as Advanced`);
      const cells = controlCells(
        control,
        style === 'Standard' ? 'standard' : 'advanced',
        given,
        this.placeholders,
        lose,
      );
      return this.#add(control.type.name, element, boxOf(named.native), cells);
    }

    const group = await this.#library.groupAt(address, (native) => {
      const box = boxOf(native);
      return scale(box.width / native.width, box.height / native.height);
    });
    if (typeof group === 'string') return this.#lose(element, `${address} is left out: ${group}`);
    if (!isUpright(matrix)) this.#lose(element, 'it is set upright');
    const lists: Partial<Record<Column, string[]>> = {};
    for (const { column, inputs, conversion } of group.slots) {
      const passed = inputs.map((text) =>
        filled(text, (name) => given.get(name) ?? group.drawing.defaults.get(name) ?? ''),
      );
      lists[column] = [
        ...(lists[column] ?? []),
        listItem(this.placeholders.cell(column, passed, conversion), conversion),
      ];
    }
    const cells = Object.entries(lists).map(([column, items]) => [column, items.join(',').replace(/,+$/, '')]);
    this.#add(`Group=${group.name}`, undefined, boxOf(sizeOf(group.drawing)), Object.fromEntries(cells));
  }

  #flush(): void {
    const [elements, { drawing }] = [this.#leftovers, this.#root];
    this.#leftovers = [];
    const image = elements.length > 0 ? imageOf(elements, drawing, this.size) : undefined;
    if (!image) return;
    const Text = this.#library.imageNamed(this.#file, { extension: 'svg', bytes: Buffer.from(image.svg) });
    this.#add('Signal', elements.length === 1 ? elements[0] : undefined, image.box, { ...PLAIN_LOOK, Text });
  }

  #add(type: string, element: Element | undefined, box: Box, cells: Partial<Cells>): void {
    this.#flush();
    const id = plainName(element?.node.attributes.get('id') ?? '');
    // An export names an object without an ID after its type.
    const hasId = id !== '' && nameKey(id.replace(/_\d+$/, '')) !== nameKey(type);
    const { x, y, width, height } = wholePixels(box);
    this.#library.budget.addRows(1);
    this.rows.push({
      ...cells,
      Object: `#${type}${hasId ? `=${id}` : ''}`,
      X: `${x}`,
      Y: `${y}`,
      DX: `${width}`,
      DY: `${height}`,
    });
  }
}
