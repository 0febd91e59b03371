import { PAGE_DISPLAYS, PROJECT_LIBRARY } from '#shared/atvise/controls.ts';
import type { Display, Displays, Part } from './displays.ts';
import type { Parameter, Parameters, Template } from './parameters.ts';
import { indented, isSlot, type Link, quoted, type Slot } from './scripts/code.ts';

type Drawn = Extract<Part, { kind: 'drawing' }>;

const VALUETYPES: Readonly<Record<Slot['kind'], string>> = {
  address: 'address',
  words: 'trstring',
  color: 'color',
  number: 'number',
  flag: 'bool',
  string: 'string',
};

/** Several objects have these in common, so their parameters are named after none. */
const SHARED = new Set(['right', 'page']);

function textOf(template: Template): string {
  return template
    .map((piece) => (typeof piece === 'string' ? quoted(piece) : `webMI.query[${quoted(piece.name)}]`))
    .join(' + ');
}

function expressionOf(template: Template, kind: Slot['kind']): string {
  const [first] = template;
  const constant = template.length === 1 && typeof first === 'string' ? first : undefined;
  if (kind === 'flag') return constant ?? `(String(${textOf(template)}) == "true")`;
  if (kind !== 'number') return textOf(template);
  // An argument that is left empty must not pass for 0.
  return constant ?? `parseFloat(${textOf(template)})`;
}

/** Fills in an object's code: with constants, or with parameters where the instances of its display differ. */
export class ScriptWriter {
  /** Once a script has opened it. */
  keypadName: string | undefined;
  readonly #displays: Displays;
  readonly #parameters: ReadonlyMap<Display, Parameters>;
  readonly #pages: ReadonlyMap<string, string>;

  /** `parameters` has those of each display that has been written. */
  constructor(displays: Displays, parameters: ReadonlyMap<Display, Parameters>) {
    this.#displays = displays;
    this.#parameters = parameters;
    const pages = displays.all.filter(({ container }) => container.kind === 'page');
    this.#pages = new Map(pages.toReversed().map(({ container, name }) => [container.name, name]));
  }

  write(part: Drawn, uses: readonly Drawn[], parameters: Parameters): string {
    const { id } = part;
    const pieces = part.code.map((piece, index) => {
      if (typeof piece === 'string') return piece;
      if (!isSlot(piece)) return this.#link(piece, uses, parameters);
      const { kind, name, written } = piece;
      const values = uses.map(({ code }) => (code[index] as Slot).value);
      const gap = {
        name: SHARED.has(name) ? name : `${id}_${name}`,
        desc: `${id}: ${name}`,
        valuetype: VALUETYPES[kind],
        values,
        written,
      };
      return expressionOf(parameters.fill(gap), kind);
    });
    return indented(`// ${id}\n${pieces.join('')}`);
  }

  #link({ kind, name }: Link, uses: readonly Drawn[], parameters: Parameters): string {
    if (kind === 'page') return quoted(PAGE_DISPLAYS + (this.#pages.get(name) ?? ''));
    if (kind === 'keypad') {
      this.keypadName ??= this.#displays.names.next({ kind: 'group', name: 'keypad' }, false);
      return quoted(PROJECT_LIBRARY + this.keypadName);
    }
    const opened = uses.flatMap(({ faceplates }) => faceplates.get(name) ?? []);
    const display = opened[0]?.display;
    const passed = ({ name: own, desc, valuetype, origin }: Parameter): string => {
      const values = opened.map((use) => use.passed.get(own) ?? '');
      // A faceplate has the arguments of its instance.
      const written = origin ? [{ column: origin.column, text: `{%${origin.number}}` }] : [];
      return `${quoted(own)}: ${textOf(parameters.fill({ name: `${name}_${own}`, desc, valuetype, values, written }))}`;
    };
    const query = (display && this.#parameters.get(display)?.all.map(passed)) ?? [];
    return `display: ${quoted(PROJECT_LIBRARY + display?.name)}, query: {${query.join(', ')}}`;
  }
}
