import { MAX_GROUP_DEPTH } from '#shared/compile/groups.ts';
import type { Size } from '#shared/paint/geometry.ts';
import type { Cells, Column } from '#shared/project/columns.ts';
import type { DisplayFile } from './file-index.ts';
import type { Library } from './library.ts';
import { distinct, stemOf } from './names.ts';
import { sizeOf } from './svg/element.ts';
import { IDENTITY, type Matrix } from './svg/matrix.ts';
import { ADDRESS, filled, listItem, Placeholders, standIn } from './svg/placeholders.ts';
import type { Arguments } from './views.ts';

/** The parameter for an instance's VarState. No display can have one of this name. */
export const STATE_PARAMETER = '\x02visibility';
/** Stands in an action whose page depends on the page that it is on. Every instance passes it through. */
export const PAGE_PARAMETER = '\x02page';

const MAX_GROUPS = 5000;

/** What a display has become. */
export interface Reading {
  readonly size: Size;
  readonly rows: readonly Partial<Cells>[];
  /** No script reaches its first object. */
  readonly startsPlain: boolean;
  /** For the row of its page or group. */
  readonly option: string;
}

/** `isLayer`: it is a part of a page, which then fills its frames. */
export interface ReadOptions {
  readonly zoom: Matrix;
  readonly isLayer: boolean;
}

export interface Group extends Reading {
  readonly name: string;
  readonly file: DisplayFile;
  readonly placeholders: Placeholders;
  /** The VarState of its own row, once an instance needs one. */
  state?: string;
}

type Reader = (file: DisplayFile, placeholders: Placeholders, options: ReadOptions) => Promise<Reading>;

/** The groups that displays become. */
export class Groups {
  readonly #library: Library;
  readonly #read: Reader;
  readonly #groups = new Map<string, Group>();
  readonly #names = new Set<string>();
  readonly #underWay: DisplayFile[] = [];

  /** A display places others, and reading those takes the groups again. */
  constructor(library: Library, read: Reader) {
    this.#library = library;
    this.#read = read;
  }

  /** Why it cannot be placed here, if it cannot. */
  obstacleTo(file: DisplayFile): string | undefined {
    if (this.#underWay.includes(file)) return 'it contains itself';
    if (this.#underWay.length >= MAX_GROUP_DEPTH) return `groups nest at most ${MAX_GROUP_DEPTH} deep`;
    return this.#groups.size >= MAX_GROUPS ? `an import makes at most ${MAX_GROUPS} groups` : undefined;
  }

  /** A group does not scale what it holds, so each size has a definition of its own. */
  async of(file: DisplayFile, options: ReadOptions = { zoom: IDENTITY, isLayer: false }): Promise<Group> {
    const native = sizeOf(this.#library.drawingOf(file));
    const [width, height] = [native.width * options.zoom[0], native.height * options.zoom[3]].map(Math.round);
    const key = `${file.path} ${width} ${height} ${options.isLayer}`;
    const known = this.#groups.get(key);
    if (known) return known;
    const isNative = width === Math.round(native.width) && height === Math.round(native.height);
    const name = distinct(stemOf(file) + (isNative ? '' : `_${width}x${height}`), this.#names);
    const placeholders = new Placeholders();
    this.#underWay.push(file);
    const group = { ...(await this.#read(file, placeholders, options)), name, file, placeholders };
    this.#underWay.pop();
    this.#groups.set(key, group);
    return group;
  }

  /** The arguments of an instance, in a page or group that has these placeholders. */
  argumentsOf(group: Group, passed: Arguments, around: Placeholders): Partial<Cells> {
    if (passed.has(STATE_PARAMETER))
      group.state ??= group.placeholders.cell('VarState', [standIn(STATE_PARAMETER)], ADDRESS);
    const { defaults } = this.#library.drawingOf(group.file);
    const given = (name: string): string =>
      name === PAGE_PARAMETER ? standIn(name) : (passed.get(name) ?? defaults.get(name) ?? '');
    const lists = new Map<Column, string[]>();
    for (const { column, inputs, conversion } of group.placeholders.slots) {
      const texts = inputs.map((text) => filled(text, given));
      const list = lists.get(column) ?? [];
      list.push(listItem(around.cell(column, texts, conversion), conversion));
      lists.set(column, list);
    }
    return Object.fromEntries([...lists].map(([column, items]) => [column, items.join(',').replace(/,+$/, '')]));
  }

  /** The rows of each definition. */
  get definitions(): Partial<Cells>[][] {
    return [...this.#groups.values()].map(({ name, size, rows, option, state = '', placeholders }) => {
      const counts = new Map<Column, number>();
      const taken = placeholders.slots.map(({ column, inputs }) => {
        counts.set(column, (counts.get(column) ?? 0) + 1);
        return `${column} ${counts.get(column)}: ${inputs
          .filter(Boolean)
          .join(' or ')
          .replace(/\p{Cc}/gu, '')}`;
      });
      const [DX, DY, Comment] = [`${size.width}`, `${size.height}`, taken.join('; ').slice(0, 1000)];
      return [{ Object: `$Group=${name}`, DX, DY, VarState: state, Option: option, Comment }, ...rows];
    });
  }
}
