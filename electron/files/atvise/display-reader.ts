import { nameKey } from '#shared/base/name-key.ts';
import { MAX_PIXELS } from '#shared/compile/placement.ts';
import { DEFAULT_FONT_NAME } from '#shared/paint/font.ts';
import { atOrigin, type Box, type Size } from '#shared/paint/geometry.ts';
import type { Cells } from '#shared/project/columns.ts';
import { clamp } from '#shared/text/numbers.ts';
import { type Drawing, Element, sizeOf } from './element.ts';
import { DEFINING, DRAWN, imageOf, OWN_TARGET } from './leftovers.ts';
import type { DisplayFile, Library } from './library.ts';
import { plainName } from './library.ts';
import { boxUnder, IDENTITY, isUpright, type Matrix } from './matrix.ts';
import { embeddedBytes, pictureOf } from './pictures.ts';
import { filled, isOpen, type Placeholders } from './placeholders.ts';
import { referenceOf } from './references.ts';
import { shapeOf } from './shapes.ts';

const CONTAINERS = new Set(['svg', 'g', 'a', 'switch']);
const PLAIN_LOOK = { Font: DEFAULT_FONT_NAME, Color: 'black', Backcolor: 'transparent' };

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
    if (name === 'use' && !attributes.get('href')?.startsWith('#'))
      return this.#lose(element, 'it shows a part of another file, and is left out');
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
    if (OWN_TARGET.test(target) && !isUpright(element.matrix)) return this.#shape(element);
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
    if (!isUpright(element.matrix)) this.#lose(element, 'it is set upright');
    const Text = this.#library.imageNamed(this.#file, picture);
    this.#add('Signal', element, box, { ...PLAIN_LOOK, Text, Option: 'Pos=Center' });
  }

  async #reference(element: Element): Promise<void> {
    const lose = (what: string): void => this.#lose(element, what);
    const placed = await referenceOf(element, { library: this.#library, placeholders: this.placeholders, lose });
    if (placed) this.#add(placed.type, placed.hasId ? element : undefined, placed.box, placed.cells);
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
