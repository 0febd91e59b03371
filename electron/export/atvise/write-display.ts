import { ATVISE_NAMESPACE, PROJECT_LIBRARY, START_PAGE_DESC } from '#shared/atvise/controls.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { Size } from '#shared/paint/geometry.ts';
import { escapeXml } from '#shared/paint/svg-painter.ts';
import { splitList } from '#shared/text/lists.ts';
import { type Images, withImagesEmbedded } from './base/drawing.ts';
import { KEYPAD_ELEMENTS, KEYPAD_PARAMETERS, KEYPAD_SCRIPT, KEYPAD_SIZE } from './base/keypad.ts';
import type { Display, Displays, Part } from './displays.ts';
import { type Gap, type Parameter, Parameters, type Template } from './parameters.ts';
import { writtenIn } from './scripts/variants.ts';
import { ScriptWriter } from './write-script.ts';

type Attributes = Readonly<Record<string, string | number | undefined>>;
type PartOf<Kind> = Extract<Part, { kind: Kind }>;

function tag(name: string, values: Attributes, children: readonly string[] = []): string {
  const quoted = (text: string): string => text.split('\n').map(escapeXml).join('&#10;');
  const all = Object.entries(values).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${quoted(`${value}`)}"`,
  );
  return `<${name}${all.join('')}${children.length > 0 ? `>\n${children.join('\n')}\n</${name}>` : '/>'}`;
}

/** A resized instance keeps its native size, and its x and y are measured before the transform. */
function placement({ box }: Part, { width, height }: Size): Attributes {
  const [across, down] = [box.width / width, box.height / height].map((scale) => Number(scale.toFixed(8)) || 1e-4);
  if (!across || !down || (box.width === width && box.height === height)) return { x: box.x, y: box.y, width, height };
  const [x, y] = [box.x / across, box.y / down].map((before) => Number(before.toFixed(5)));
  return { x, y, width, height, transform: `matrix(${across},0,0,${down},0,0)` };
}

/** A display has one script, since other tools stumble over several. */
function fileOf(
  size: Size,
  head: readonly string[],
  parameters: readonly Parameter[],
  elements: readonly string[],
  script: string,
): string {
  const metadata = tag('metadata', {}, [
    ...parameters.map(({ name, desc, valuetype, substitute }) =>
      tag('atv:parameter', { name, desc, valuetype, behavior: 'optional', defaultvalue: '', substitute }),
    ),
    tag('atv:gridconfig', { enabled: 'false', gridstyle: 'lines', width: 20, height: 20 }),
    tag('atv:snapconfig', { enabled: 'false', width: 10, height: 10 }),
  ]);
  const root = {
    version: '1.2',
    ...size,
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:atv': ATVISE_NAMESPACE,
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
  };
  const code = script && `<script type="text/ecmascript"><![CDATA[\n${script}\n]]></script>`;
  const children = ['<defs/>', ...head, metadata, ...elements, code].filter(Boolean);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag('svg', root, children)}\n`;
}

/** Writes displays. An object display must be written before those that refer to it. */
export class DisplayWriter {
  readonly #compiled: CompiledProject;
  readonly #images: Images;
  readonly #parameters = new Map<Display, Parameters>();
  readonly #scripts: ScriptWriter;
  /** All that users have typed, which no `substitute` may match. */
  readonly #typed: string;

  constructor(compiled: CompiledProject, images: Images, displays: Displays) {
    this.#scripts = new ScriptWriter(displays, this.#parameters);
    this.#compiled = compiled;
    this.#images = images;
    const cells = compiled.project.sheets.flatMap(({ rows }) => rows.flatMap((row) => row.cells));
    this.#typed = cells.filter((cell) => cell.includes('$')).join('\n');
  }

  write(display: Display): string {
    const parameters = new Parameters(display, this.#compiled);
    this.#parameters.set(display, parameters);
    const scripts: string[] = [];
    const elements = (display.uses[0]?.parts ?? []).map((part, index) => {
      const uses = <Kind>(): PartOf<Kind>[] => display.uses.map(({ parts }) => parts[index] as PartOf<Kind>);
      if (part.kind === 'control') return this.#control(part, uses<'control'>(), parameters);
      if (part.kind === 'instance') return this.#instance(part, uses<'instance'>(), parameters);
      if (part.code.length > 0) scripts.push(this.#scripts.write(part, uses<'drawing'>(), parameters));
      return this.#drawing(part, uses<'drawing'>(), parameters);
    });
    const isStart = display.container.head.row.id === this.#compiled.pages[0]?.root.rowId;
    const head = [
      `<title>${escapeXml(display.container.name)}</title>`,
      isStart ? `<desc>${START_PAGE_DESC}</desc>` : '',
    ];
    return fileOf(display.size, head, parameters.all, elements, scripts.join('\n\n'));
  }

  /** Nothing unless a display that has been written opens it. */
  keypad(): { readonly name: string; readonly text: string } | undefined {
    const name = this.#scripts.keypadName;
    if (name === undefined) return undefined;
    return {
      name,
      text: fileOf(KEYPAD_SIZE, [`<title>${name}</title>`], KEYPAD_PARAMETERS, KEYPAD_ELEMENTS, KEYPAD_SCRIPT),
    };
  }

  #drawing(part: PartOf<'drawing'>, uses: readonly PartOf<'drawing'>[], parameters: Parameters): string {
    const { id, frame } = part;
    const fillings = part.gaps.map(({ kind }, index) => {
      const template = parameters.fill({
        name: `${id}_${kind}`,
        desc: `${id}: ${kind}`,
        valuetype: kind === 'text' ? 'trstring' : 'color',
        values: uses.map(({ gaps }) => gaps[index]?.value ?? ''),
        written: kind === 'text' ? writtenIn(part, 'Text') : writtenIn(part, 'Color', 'Backcolor'),
      });
      return escapeXml(this.#substituted(template));
    });
    return frame.map((piece, index) => withImagesEmbedded(piece, this.#images) + (fillings[index] ?? '')).join('');
  }

  #control(part: PartOf<'control'>, uses: readonly PartOf<'control'>[], parameters: Parameters): string {
    const { id, address, native } = part;
    const written = part.written();
    const children = [...part.given].flatMap(([name, { unset, column, valuetype }]) => {
      const values = uses.map(({ given }) => given.get(name)?.value ?? unset);
      const own = [{ column, text: written.get(name)?.value ?? '' }];
      const gap = { name: `${id}_${name}`, desc: `${id}: ${name}`, valuetype, values, written: own };
      return this.#argument(name, gap, unset, parameters);
    });
    return tag('svg', { id, ...placement(part, native), 'xlink:href': address }, children);
  }

  #instance(part: PartOf<'instance'>, uses: readonly PartOf<'instance'>[], parameters: Parameters): string {
    const { id, source } = part;
    const { display } = part.inner;
    const children = (this.#parameters.get(display)?.all ?? []).flatMap(({ name, desc, valuetype, origin }) => {
      const values = uses.map(({ inner }) => inner.passed.get(name) ?? '');
      const text = origin && (splitList(source.cells[origin.column])[origin.number - 1] ?? '');
      const written = origin && text ? [{ column: origin.column, text }] : [];
      // Within a group that no page places, no row has been filled in.
      const known = uses.every(({ inner }) => inner.row) || !text ? values : values.map(() => text);
      const gap = { name: `${id}_${name}`, desc: `${id}/${desc}`, valuetype, values: known, written };
      return this.#argument(name, gap, '', parameters);
    });
    return tag('svg', { id, ...placement(part, display.size), 'xlink:href': PROJECT_LIBRARY + display.name }, children);
  }

  #argument(name: string, gap: Gap, unset: string, parameters: Parameters): string[] {
    const pieces = [...parameters.fill(gap)];
    if (pieces.length === 1 && pieces[0] === unset) return [];
    const prefix = typeof pieces[0] === 'object' ? (pieces.shift() as Parameter).name : undefined;
    const postfix = typeof pieces.at(-1) === 'object' ? (pieces.pop() as Parameter).name : undefined;
    const value = pieces.length > 0 ? this.#substituted(pieces) : undefined;
    return [tag('atv:argument', { name, prefix, postfix, value })];
  }

  #substituted(template: Template): string {
    const tokenOf = (parameter: Parameter): string => {
      let word = parameter.name.toUpperCase();
      while (this.#typed.includes(`$${word}$`)) word += '_';
      parameter.substitute = `$${word}$`;
      return parameter.substitute;
    };
    return template.map((piece) => (typeof piece === 'string' ? piece : tokenOf(piece))).join('');
  }
}
