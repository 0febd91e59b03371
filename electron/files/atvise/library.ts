import { createHash } from 'node:crypto';
import { VENDOR_LIBRARY } from '#shared/atvise/controls.ts';
import { MAX_GROUP_DEPTH } from '#shared/compile/groups.ts';
import { type Font, fontName } from '#shared/paint/font.ts';
import type { Size } from '#shared/paint/geometry.ts';
import { isImageName, isSvgName } from '#shared/paint/painter.ts';
import type { Cells } from '#shared/project/columns.ts';
import { withFileName } from '../disk/fault.ts';
import { SizeBudget } from '../disk/limits.ts';
import { Drawing, sizeOf } from './element.ts';
import { IDENTITY, type Matrix } from './matrix.ts';
import type { Picture } from './pictures.ts';
import { Placeholders, type Slot } from './placeholders.ts';
import { readSvg } from './xml-tree.ts';

/** A display, or an image that one may name. */
export interface DisplayFile {
  /** From the folder of the import, with forward slashes. */
  readonly path: string;
  read(): Promise<Buffer>;
}

interface Group {
  readonly name: string;
  readonly drawing: Drawing;
  readonly slots: readonly Slot[];
  readonly rows: readonly Partial<Cells>[];
}

const MAX_GROUPS = 5000;
const BUILT_IN_FAMILY = /^(arial|arimo|helvetica|sans-serif|courier new|times new roman)$/i;

/** A display places others, and reading those takes the library again. */
type ReaderFactory = (
  library: Library,
  file: DisplayFile,
  drawing: Drawing,
  placeholders: Placeholders,
  zoom: Matrix,
) => {
  readonly size: Size;
  read(): Promise<{ readonly rows: readonly Partial<Cells>[]; readonly placeholders: Placeholders }>;
};

export function stemOf({ path }: DisplayFile): string {
  return plainName(path.replace(/^.*\//s, '').replace(/(\.display)?\.\w+$/i, '')) || 'display';
}

/** The files of one import, and what its displays have in common: groups, images, fonts and losses. */
export class Library {
  readonly groups = new Map<string, Group>();
  readonly images = new Map<string, Buffer>();
  /** Those that need a row of Fontmap. */
  readonly fonts = new Map<string, Font>();
  readonly losses = new Set<string>();
  readonly budget = new SizeBudget();
  readonly #files: readonly DisplayFile[];
  readonly #readerFor: ReaderFactory;
  readonly #drawings = new Map<DisplayFile, Drawing>();
  readonly #found = new Map<string, DisplayFile | undefined>();
  readonly #imageNames = new Map<string, string>();
  readonly #underWay: DisplayFile[] = [];
  readonly #groupNames = new Set<string>();

  constructor(files: readonly DisplayFile[], readerFor: ReaderFactory) {
    this.#readerFor = readerFor;
    this.#files = files;
  }

  lose(file: DisplayFile, what: string): void {
    this.losses.add(`${file.path}: ${what}.`);
  }

  async drawingOf(file: DisplayFile): Promise<Drawing> {
    try {
      const drawing = this.#drawings.get(file) ?? new Drawing(readSvg(await file.read()));
      this.#drawings.set(file, drawing);
      return drawing;
    } catch (error) {
      throw withFileName(error, file.path);
    }
  }

  /** The file whose path ends most like a node address or a URL. Nothing is ever looked for outside the files. */
  fileAt(target: string, isDisplay: boolean): DisplayFile | undefined {
    const key = `${isDisplay} ${target}`;
    if (!this.#found.has(key)) this.#found.set(key, this.#search(target, isDisplay));
    return this.#found.get(key);
  }

  #search(target: string, isDisplay: boolean): DisplayFile | undefined {
    const partsOf = (text: string): string[] =>
      text
        .toLowerCase()
        .split(/[./\\]/)
        .reverse();
    const wanted = partsOf(isDisplay ? `${target}.svg` : target);
    let [best, most]: [DisplayFile | undefined, number] = [undefined, 1];
    for (const file of this.#files) {
      const parts = partsOf(file.path.replace(/(\/[^/]+)?\.display(?=[./])/i, ''));
      const shared = [...parts, undefined].findIndex((part, index) => part === undefined || part !== wanted[index]);
      const rank =
        shared > 1 && /(^|[./])objectdisplays[./]/i.test(file.path) === /\.OBJECTDISPLAYS\./.test(target)
          ? shared + 0.5
          : shared;
      if (rank > most && (isDisplay ? isSvgName : isImageName)(file.path)) [best, most] = [file, rank];
    }
    return best;
  }

  async imageAt(url: string): Promise<Buffer | undefined> {
    const file = /^(\w+:)?\/\//.test(url) ? undefined : this.fileAt(url.replaceAll('%20', ' '), false);
    return file?.read().catch(() => undefined);
  }

  /** The group for an object display, or why there is none. */
  async groupAt(address: string, zoomFor: (native: Size) => Matrix): Promise<Group | string> {
    if (address.startsWith(VENDOR_LIBRARY)) return 'this library object has no counterpart';
    const file = this.fileAt(address, true);
    if (!file) return 'its display is not among the files';
    if (this.#underWay.includes(file)) return 'it contains itself';
    if (this.#underWay.length >= MAX_GROUP_DEPTH) return `groups nest at most ${MAX_GROUP_DEPTH} deep`;
    if (this.groups.size >= MAX_GROUPS) return `an import makes at most ${MAX_GROUPS} groups`;
    return this.groupOf(file, zoomFor(sizeOf(await this.drawingOf(file))));
  }

  /** A group does not scale what it holds, so each size has a definition of its own. */
  async groupOf(file: DisplayFile, zoom = IDENTITY): Promise<Group> {
    const drawing = await this.drawingOf(file);
    const reader = this.#readerFor(this, file, drawing, new Placeholders(), zoom);
    const { width, height } = reader.size;
    const key = `${file.path} ${width} ${height}`;
    const known = this.groups.get(key);
    if (known) return known;
    const native = sizeOf(drawing);
    const isNative = width === Math.round(native.width) && height === Math.round(native.height);
    const name = distinct(stemOf(file) + (isNative ? '' : `_${width}x${height}`), this.#groupNames);
    this.#underWay.push(file);
    const { rows, placeholders } = await reader.read();
    this.#underWay.pop();
    const { slots } = placeholders;
    const taken = slots.map(({ column, inputs }, index) => {
      const number = slots.slice(0, index + 1).filter((slot) => slot.column === column).length;
      return `${column} ${number}: ${inputs.join(' or ').replaceAll('\0', '')}`;
    });
    const head = {
      Object: `$Group=${name}`,
      DX: `${width}`,
      DY: `${height}`,
      Comment: taken.join('; ').slice(0, 1000),
    };
    const group = { name, drawing, slots, rows: [head, ...rows] };
    this.groups.set(key, group);
    return group;
  }

  imageNamed(file: DisplayFile, { extension, bytes }: Picture): string {
    const digest = createHash('sha256').update(bytes).digest('hex');
    const name =
      this.#imageNames.get(digest) ??
      `${stemOf(file).replace(/[^\p{L}\p{N}_-]/gu, '_')}-drawing${this.images.size + 1}.${extension}`;
    this.#imageNames.set(digest, name);
    this.images.set(name, bytes);
    return name;
  }

  fontNamed(font: Font): string {
    if (BUILT_IN_FAMILY.test(font.family)) return fontName(font);
    const name = `${plainName(font.family)}${font.size}${font.bold ? 'F' : ''}${font.italic ? 'I' : ''}`;
    this.fonts.set(name, font);
    return name;
  }
}

/** Notes the name that it gives. */
export function distinct(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${wanted}_${number}`;
  taken.add(name.toLowerCase());
  return name;
}

/** A name that means nothing in an action, an argument or an address. */
export function plainName(name: string): string {
  return name
    .replace(/[,&=:{}[\]/%\p{Cc}]/gu, '_')
    .trim()
    .slice(0, 100);
}
