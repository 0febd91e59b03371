import { VENDOR_LIBRARY } from '#shared/atvise/controls.ts';
import { type Font, fontName } from '#shared/paint/font.ts';
import { FileError } from '#shared/project/file-error.ts';
import { sha256 } from '../../system/sha256.ts';
import { withFileName } from '../disk/fault.ts';
import { SizeBudget } from '../disk/limits.ts';
import { ACTION_SIGN } from './action-cells.ts';
import { type ExportedObjects, exportedObjectsIn } from './exported/objects.ts';
import { type DisplayFile, FileIndex, isResource } from './file-index.ts';
import { Losses } from './losses.ts';
import { distinct, fileStemOf, plainName } from './names.ts';
import { Behaviour } from './scripts/behaviour.ts';
import { Formulas } from './scripts/bindings.ts';
import { Drawing, type Element } from './svg/element.ts';
import type { Picture } from './svg/pictures.ts';
import { filled } from './svg/placeholders.ts';
import { readSvg } from './svg/xml-tree.ts';
import { widgetNameOf } from './widgets.ts';

const BUILT_IN_FAMILY = /^(arial|arimo|helvetica|sans-serif|courier new|times new roman)$/i;
/** The library objects that take input of their own, so that no button can stand in for a script's click. */
const OPERATED = /^(slider_\w+|bar_\w+|button_switch|radiobutton|alarmlist|highcharts|navigation|iframe)$/;

export function addressOf(element: Element): string {
  return element.said('href').trim();
}

/** The displays that it places, shows in a frame or opens. */
function displaysNamedIn({ all, scripts }: Drawing): string[] {
  const texts = [
    ...all.flatMap(({ attributes }) => ['value', 'defaultvalue'].flatMap((name) => attributes.get(name) ?? [])),
    ...scripts.flatMap(({ text }) => text.match(/(?<=["'`])[^"'`\n]{1,300}(?=["'`])/g) ?? []),
  ];
  return [
    ...all.flatMap(({ name, attributes }) => (name === 'svg' && attributes.get('href')) || []),
    ...texts.filter((text) => text.includes('DISPLAYS.')),
  ].filter((address) => !address.startsWith(VENDOR_LIBRARY) && !isResource(address));
}

/** The parameters that some display gives a text with a sign of the actions, directly or through others. */
function unfitParameters(drawings: readonly Drawing[]): Set<string> {
  const [unfit, passedTo] = [new Set<string>(), new Map<string | undefined, Set<string>>()];
  for (const { name: tag, attributes } of drawings.flatMap(({ all }) => all)) {
    if (tag !== 'atv:argument' && tag !== 'atv:parameter') continue;
    const name = attributes.get('name') ?? '';
    if (ACTION_SIGN.test(attributes.get('value') ?? attributes.get('defaultvalue') ?? '')) unfit.add(name);
    for (const from of [attributes.get('prefix'), attributes.get('postfix')])
      passedTo.set(from, (passedTo.get(from) ?? new Set<string>()).add(name));
  }
  for (const name of unfit) for (const next of passedTo.get(name) ?? []) unfit.add(next);
  return unfit;
}

/** The files of one import, and what its displays have in common: images, scripts, fonts, sheets and losses. */
export class Library {
  /** Images and scripts, by the names that cells have for them. */
  readonly made = new Map<string, Buffer>();
  /** By a script's name, the variables that it uses. They may have its parameters in them. */
  readonly scriptVariables = new Map<string, readonly string[]>();
  /** Those that need a row of Fontmap. */
  readonly fonts = new Map<string, Font>();
  readonly sheets = new Map<string, { readonly name: string; readonly rows: readonly (readonly string[])[] }>();
  readonly formulas = new Formulas();
  readonly losses = new Losses();
  readonly budget = new SizeBudget();
  readonly index: FileIndex;
  /** The displays that could be read. */
  readonly drawings = new Map<DisplayFile, Drawing>();
  readonly damaged = new Map<DisplayFile, FileError>();
  /** Drawing that never changes becomes images, since a project could not hold as many objects. */
  readonly savesObjects: boolean;
  readonly #behaviours = new Map<DisplayFile, Behaviour>();
  readonly #exported = new Map<DisplayFile, ExportedObjects>();
  readonly #madeNames = new Map<string, string>();
  readonly #scriptNames = new Set<string>();
  #unfit: ReadonlySet<string> | undefined;

  constructor(files: readonly DisplayFile[], savesObjects: boolean) {
    this.index = new FileIndex(files);
    this.savesObjects = savesObjects;
  }

  /** Reads these displays, and all that they lead to. One that is damaged is noted. */
  async load(displays: readonly DisplayFile[]): Promise<void> {
    // A set's iterator also visits what is added on the way.
    const wanted = new Set(displays);
    for (const file of wanted) {
      try {
        const drawing = new Drawing(readSvg(await file.read()));
        this.drawings.set(file, drawing);
        for (const address of displaysNamedIn(drawing)) wanted.add(this.index.find(address, true) ?? file);
      } catch (error) {
        const fault = withFileName(error, file.path);
        if (!(fault instanceof FileError)) throw fault;
        this.damaged.set(file, fault);
        this.losses.addFault(`${fault.message} It is left out.`);
      }
    }
  }

  drawingOf(file: DisplayFile): Drawing {
    const drawing = this.drawings.get(file);
    if (!drawing) throw new Error(`${file.path} has not been read.`);
    return drawing;
  }

  /** The display at an address, or why there is none. */
  displayAt(address: string): DisplayFile | string {
    if (address.startsWith(VENDOR_LIBRARY)) return "it is one of atvise's own, and has no counterpart";
    const file = this.index.find(address, true);
    if (file && this.drawings.has(file)) return file;
    return file && this.damaged.has(file) ? 'its display is damaged' : 'its display is not among the files';
  }

  exportedIn(file: DisplayFile): ExportedObjects {
    const exported =
      this.#exported.get(file) ?? exportedObjectsIn(this.drawingOf(file), (address) => this.#fitsAction(address));
    this.#exported.set(file, exported);
    return exported;
  }

  behaviourOf(file: DisplayFile): Behaviour {
    const behaviour =
      this.#behaviours.get(file) ??
      new Behaviour(
        this.drawingOf(file),
        this.exportedIn(file).scripts,
        (cause) => this.losses.addFault(`${file.path}: ${cause}.`),
        (element, press) =>
          !OPERATED.test(widgetNameOf(addressOf(element)) ?? '') &&
          press.steps.every((step) => !('address' in step) || this.#fitsAction(step.address)),
      );
    this.#behaviours.set(file, behaviour);
    return behaviour;
  }

  /** No action can name a variable such as `ns=3;s=pump`, so a script must write it. */
  #fitsAction(address: string): boolean {
    this.#unfit ??= unfitParameters([...this.drawings.values()]);
    const unfit = this.#unfit;
    const sign = (parameter: string): string => (unfit.has(parameter) ? '=' : '');
    return !ACTION_SIGN.test(filled(address, sign));
  }

  async imageAt(url: string): Promise<Buffer | undefined> {
    const file = /^(\w+:)?\/\//.test(url) ? undefined : this.index.find(url, false);
    return file?.read().catch(() => undefined);
  }

  imageNamed(file: DisplayFile, { extension, bytes }: Picture): string {
    return this.#named(
      bytes,
      () => `${fileStemOf(file)}-drawing${this.made.size - this.#scriptNames.size + 1}.${extension}`,
    );
  }

  scriptNamed(file: DisplayFile, source: string): string {
    return this.#named(Buffer.from(source), () => `${distinct(fileStemOf(file), this.#scriptNames)}.js`);
  }

  sheetNamed(stem: string, rows: readonly (readonly string[])[]): string {
    const sheet = this.sheets.get(JSON.stringify(rows)) ?? { name: `${stem}${this.sheets.size + 1}`, rows };
    this.sheets.set(JSON.stringify(rows), sheet);
    return sheet.name;
  }

  fontNamed(font: Font): string {
    if (BUILT_IN_FAMILY.test(font.family)) return fontName(font);
    const name = `${plainName(font.family)}${font.size}${font.bold ? 'F' : ''}${font.italic ? 'I' : ''}`;
    this.fonts.set(name, font);
    return name;
  }

  #named(bytes: Buffer, newName: () => string): string {
    const digest = sha256(bytes);
    const name = this.#madeNames.get(digest) ?? newName();
    this.#madeNames.set(digest, name);
    this.made.set(name, bytes);
    return name;
  }
}
