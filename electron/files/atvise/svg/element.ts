import { DEFAULT_SCREEN } from '#shared/compile/screen.ts';
import { type Box, boundsOf, type Size } from '#shared/paint/geometry.ts';
import { literalPattern } from '#shared/text/patterns.ts';
import { boxUnder, IDENTITY, type Matrix, numbersIn, parseTransform, product, scale, shift } from './matrix.ts';
import { filled, standIn } from './placeholders.ts';
import { childrenOf, descendantsOf, type XmlNode } from './xml-tree.ts';

const PIXELS_PER: Readonly<Record<string, number>> = {
  pt: 4 / 3,
  pc: 16,
  mm: 96 / 25.4,
  cm: 96 / 2.54,
  in: 96,
  em: 12,
};

/** One display file, with what its parameters stand for. */
export class Drawing {
  readonly root: XmlNode;
  readonly all: readonly XmlNode[];
  readonly byId: ReadonlyMap<string, XmlNode>;
  /** By parameter. */
  readonly defaults = new Map<string, string>();
  readonly styles: readonly XmlNode[];
  /** The inline scripts that are not empty. */
  readonly scripts: readonly { readonly text: string; readonly line: number }[];
  /** Those that it declares, and those that it just uses. */
  readonly parameters: readonly string[];
  readonly #substitutes = new Map<string, string>();
  readonly #substitute: RegExp | undefined;

  constructor(root: XmlNode) {
    this.root = root;
    this.all = descendantsOf(root);
    this.byId = new Map(this.all.map((node) => [node.attributes.get('id') ?? '', node]));
    this.styles = this.all.filter(({ name }) => name === 'style');
    for (const { attributes } of this.all.filter(({ name }) => name === 'atv:parameter')) {
      const [name, substitute] = [attributes.get('name') ?? '', attributes.get('substitute')];
      this.defaults.set(name, attributes.get('defaultvalue') ?? '');
      if (substitute) this.#substitutes.set(substitute, name);
    }
    this.scripts = this.all
      .filter(({ name }) => name === 'script')
      .map(({ content, line }) => ({ text: content.filter((piece) => typeof piece === 'string').join(''), line }))
      .filter(({ text }) => text.trim() !== '');
    const code = this.scripts.map(({ text }) => text).join('\n');
    const used = [
      ...this.all.flatMap(({ attributes }) => ['prefix', 'postfix'].flatMap((key) => attributes.get(key) ?? [])),
      ...Array.from(code.matchAll(/\bquery(?:\.(\w+)|\[\s*["']([\w .-]+)["'])/g), ([, a, b]) => a ?? b ?? ''),
      // One that hands its parameters on may have got a base that it does not use itself.
      ...(/webMI\.query(?!\s*[.[])/.test(code) ? ['base'] : []),
    ];
    this.parameters = [...new Set([...this.defaults.keys(), ...used])].filter((name) => /^[^=,;{}]+$/.test(name));
    const tokens = [...this.#substitutes.keys()].sort((a, b) => b.length - a.length);
    const pattern = tokens.map(literalPattern).join('|');
    this.#substitute = pattern ? new RegExp(pattern, 'g') : undefined;
  }

  /** With a stand-in for each `substitute`. */
  open(text: string): string {
    return this.#substitute
      ? text.replace(this.#substitute, (token) => standIn(this.#substitutes.get(token) ?? ''))
      : text;
  }

  /** With each parameter's default. */
  closed(text: string): string {
    return filled(this.open(text), (name) => this.defaults.get(name) ?? '');
  }
}

/** An element in its place in a display. */
export class Element {
  readonly node: XmlNode;
  readonly drawing: Drawing;
  readonly parent: Element | undefined;
  /** From its content's coordinates to the display's. */
  readonly matrix: Matrix;
  /** The same, to its parent's. */
  readonly step: Matrix;
  readonly #style: ReadonlyMap<string, string>;
  #children: readonly Element[] | undefined;

  /** The root is placed by `outer`. */
  constructor(node: XmlNode, drawing: Drawing, parent?: Element, outer = IDENTITY) {
    this.node = node;
    this.drawing = drawing;
    this.parent = parent;
    const declarations = (node.attributes.get('style') ?? '').split(';').map((one) => one.split(/:(.*)/s));
    this.#style = new Map(declarations.map(([name = '', value = '']) => [name.trim(), value.trim()]));
    const transform = parseTransform(drawing.closed(node.attributes.get('transform') ?? ''));
    this.step = product(outer, transform, node.name === 'svg' ? this.#viewport() : IDENTITY);
    this.matrix = product(parent?.matrix ?? IDENTITY, this.step);
  }

  get children(): Element[] {
    this.#children ??= childrenOf(this.node).map((child) => new Element(child, this.drawing, this));
    return [...this.#children];
  }

  /** From the root down to this one. */
  get path(): Element[] {
    return [...(this.parent?.path ?? []), this];
  }

  /** Empty if it has none. */
  get id(): string {
    return this.node.attributes.get('id') ?? '';
  }

  /** For a list of what did not carry over. */
  get title(): string {
    return this.node.attributes.get('id') ?? `<${this.node.name.replace('other:', '')}> at line ${this.node.line}`;
  }

  own(name: string): string | undefined {
    return this.#style.get(name) || this.node.attributes.get(name);
  }

  /** Its own value with each parameter's default, or empty. */
  said(name: string): string {
    return this.drawing.closed(this.own(name) ?? '');
  }

  /** Whether it is drawn so as to hide `inner`, which is itself or lies within it. */
  hides(inner: Element): boolean {
    const said = (element: Element, name: string): string => element.said(name).trim();
    const decides = (element: Element): boolean => /^(hidden|collapse|visible)$/.test(said(element, 'visibility'));
    if (said(this, 'display') === 'none') return true;
    return /^(hidden|collapse)$/.test(said(this, 'visibility')) && inner.path.findLast(decides)?.node === this.node;
  }

  inherited(name: string): string | undefined {
    const own = this.own(name);
    return own === undefined || own === 'inherit' ? this.parent?.inherited(name) : own;
  }

  number(name: string, fallback = 0, text = this.own(name)): number {
    const [, digits, unit = ''] =
      /^\s*([-+.\d]+(?:e[-+]?\d+)?)\s*([a-z%]*)/.exec(this.drawing.closed(text ?? '')) ?? [];
    if (!Number.isFinite(Number(digits))) return fallback;
    if (unit !== '%') return Number(digits) * (PIXELS_PER[unit] ?? 1);
    const whole = this.parent?.path[0]?.number(/^[cr]?y|height/.test(name) ? 'height' : 'width');
    return whole && name !== 'font-size' ? (whole * Number(digits)) / 100 : fallback;
  }

  inheritedNumber(name: string, fallback: number): number {
    return this.number(name, fallback, this.inherited(name));
  }

  box(): Box {
    return { x: this.number('x'), y: this.number('y'), width: this.number('width'), height: this.number('height') };
  }

  /** Whether it can be drawn without the clips, masks, filters and style sheets on the way to it. */
  isPlainAt(box: Box): boolean {
    return this.path.every((element) => {
      const has = (name: string): boolean => (element.own(name) ?? 'none') !== 'none';
      if (has('mask') || has('filter') || (has('class') && this.drawing.styles.length > 0)) return false;
      if (!has('clip-path')) return true;
      const clip = this.drawing.byId.get(/#([^)'"]+)/.exec(element.own('clip-path') ?? '')?.[1] ?? '');
      const [shape, ...others] = clip ? new Element(clip, this.drawing, element).children : [];
      if (shape?.node.name !== 'rect' || others.length > 0) return false;
      const remaining = boxUnder(shape.matrix, shape.box());
      const both = boundsOf([remaining, box]) ?? remaining;
      return both.width <= remaining.width + 1 && both.height <= remaining.height + 1;
    });
  }

  #viewport(): Matrix {
    const { x, y } = this.parent ? this.box() : { x: 0, y: 0 };
    const [left = 0, top = 0, width = 0, height = 0] = numbersIn(this.own('viewBox') ?? '');
    if (width <= 0 || height <= 0 || this.node.attributes.has('href')) return shift(x, y);
    const [across, down] = [this.number('width', width) / width, this.number('height', height) / height];
    if (this.own('preserveAspectRatio') === 'none')
      return product(shift(x, y), scale(across, down), shift(-left, -top));
    const fit = Math.min(across, down);
    const centred = shift(x + ((across - fit) * width) / 2, y + ((down - fit) * height) / 2);
    return product(centred, scale(fit, fit), shift(-left, -top));
  }
}

export function sizeOf(drawing: Drawing): Size {
  const root = new Element(drawing.root, drawing);
  const [, , width = DEFAULT_SCREEN.width, height = DEFAULT_SCREEN.height] = numbersIn(root.own('viewBox') ?? '');
  return { width: root.number('width', width), height: root.number('height', height) };
}
