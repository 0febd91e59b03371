import type { Size } from '#shared/paint/geometry.ts';
import type { Column } from '#shared/project/columns.ts';
import type { DisplayFile } from './file-index.ts';
import { framesIn } from './frames.ts';
import { PAGE_PARAMETER } from './groups.ts';
import type { Library } from './library.ts';
import { distinct, plainName, stemOf } from './names.ts';
import type { Link } from './scripts/effects.ts';
import { sizeOf } from './svg/element.ts';
import { filled, type Placeholders, standIn } from './svg/placeholders.ts';
import { type Arguments, chainOf, type Frame, keyOf, rootOf, type View } from './views.ts';

const MAX_PAGES = 5000;
const MAX_FRAME_DEPTH = 4;
/** A display that opens itself with a longer address each time would never end. */
const MAX_REPEATS = 4;

export interface PagePlan {
  readonly name: string;
  readonly view: View;
  /** As the first link to it spells it. */
  readonly address: string | undefined;
  /** The page that has that link. */
  readonly from: PagePlan | undefined;
}

/**
 * Decides which pages there are. A page has no parameters and no frames, so each display has one for each set of
 * arguments and each frame that it is opened with.
 */
export class Navigation {
  /** It grows while pages are read. */
  readonly pages: PagePlan[] = [];
  readonly screen: Size;
  /** The page that is being read, and the one of its layers. */
  current: { readonly page: PagePlan; readonly layer: View } | undefined;
  menu: string | undefined;
  readonly #library: Library;
  readonly #start: View;
  readonly #names: Set<string>;
  readonly #byKey = new Map<string, PagePlan>();
  readonly #frames = new Map<DisplayFile, readonly Frame[]>();
  /** The frames' names that mean the same on every page: those that only the start page has. */
  readonly #fixedFrames: ReadonlySet<string>;

  constructor(library: Library, start: DisplayFile, takenNames: readonly string[]) {
    this.#library = library;
    this.#start = { file: start, args: new Map() };
    this.#names = new Set(['init', ...takenNames.map((name) => name.toLowerCase())]);
    this.screen = sizeOf(library.drawingOf(start));
    const namesIn = (files: readonly DisplayFile[]): string[] =>
      files.flatMap((file) => this.framesOf(file).map(({ name }) => name));
    const others = new Set(namesIn([...library.drawings.keys()].filter((file) => file !== start)));
    this.#fixedFrames = new Set(['', ...namesIn([start]).filter((name) => !others.has(name))]);
    this.#planFor(this.#start, undefined);
  }

  framesOf(file: DisplayFile): readonly Frame[] {
    const frames = this.#frames.get(file) ?? framesIn(file, this.#library);
    this.#frames.set(file, frames);
    return frames;
  }

  /** For a display that nothing opens. */
  add(file: DisplayFile): void {
    this.current = undefined;
    this.#planFor(this.#viewOf(file, new Map(), ''), undefined);
  }

  menuAction(): string {
    this.menu ??= distinct('pages', this.#names);
    return `#Page=${this.menu}`;
  }

  /** What the page of a view shows, each host before what its frames hold. */
  layersOf(view: View): View[] {
    const chain = chainOf(view);
    const below = (host: View): View[] => [
      host,
      ...this.framesOf(host.file).flatMap((frame) => {
        const inner = chain.find(({ within }) => within?.host === host && within.frame === frame);
        const shown = inner ?? this.#firstIn(frame, host);
        return shown ? below(shown) : [];
      }),
    ];
    return below(rootOf(view));
  }

  /** A text of the view's display, with its arguments. */
  closed(text: string, { file, args }: View): string {
    return filled(text, (name) => args.get(name) ?? this.#library.drawingOf(file).defaults.get(name) ?? '');
  }

  /** The action for a link of the display `from`. In a group it may be a placeholder, which each instance fills. */
  linkCell(link: Link, column: Column, placeholders: Placeholders, from: DisplayFile): string {
    const names = link.args.map(([name]) => name);
    const context = link.window || this.#fixedFrames.has(link.frame) ? '' : standIn(PAGE_PARAMETER);
    const inputs = [
      link.display,
      link.frame,
      link.window?.title ?? '',
      context,
      ...link.args.map(([, value]) => value),
    ];
    const convert = (display: string, frame: string, title: string, _: string, ...values: string[]): string => {
      const args = names.map((name, index) => [name, values[index] ?? ''] as const);
      return this.#actionFor({ display, frame, args, window: link.window && { ...link.window, title } }, from);
    };
    return placeholders.cell(column, inputs, { id: `link ${JSON.stringify([names, link.window])}`, convert });
  }

  #actionFor({ display, frame, args, window }: Link, from: DisplayFile): string {
    const lose = (why: string): string => {
      this.#library.losses.add(`a link leads nowhere, as ${why}`, from.path, display);
      return '';
    };
    if (display.trim() === '') return '';
    const file = this.#library.displayAt(display);
    if (typeof file === 'string') return lose(file);
    const own = this.#argumentsFor(file, new Map(args));
    const view = window ? { file, args: own, window } : this.#viewOf(file, own, frame);
    let repeats = 0;
    for (let page = this.current?.page; page; page = page.from) repeats += Number(page.view.file === file);
    if (!this.#byKey.has(keyOf(view)) && (repeats >= MAX_REPEATS || this.pages.length >= MAX_PAGES))
      return lose(
        repeats >= MAX_REPEATS ? 'its display opens itself without end' : `an import makes at most ${MAX_PAGES} pages`,
      );
    // Another content of a window's frame takes that window's place.
    const closes = view.within && rootOf(view).window ? 'Close&' : '';
    return `${closes}#Page=${this.#planFor(view, display).name}`;
  }

  #argumentsFor(file: DisplayFile, given: Arguments): Arguments {
    const { parameters, defaults } = this.#library.drawingOf(file);
    return new Map(
      [...given].filter(([name, value]) => parameters.includes(name) && value !== '' && value !== defaults.get(name)),
    );
  }

  #firstIn(frame: Frame, host: View): View | undefined {
    const display = this.closed(frame.display, host).trim();
    if (display === '') return undefined;
    const file = this.#library.displayAt(display);
    const chain = chainOf(host);
    const isLoop = chain.length >= MAX_FRAME_DEPTH || chain.some((view) => view.file === file);
    if (typeof file === 'string' || isLoop) {
      const why = typeof file === 'string' ? file : 'it contains itself';
      this.#library.losses.add(`a frame stays empty, as ${why}`, host.file.path, display);
      return undefined;
    }
    const given = new Map([...frame.given].map(([name, text]) => [name, this.closed(text, host)]));
    return { file, args: this.#argumentsFor(file, given), within: { frame, host } };
  }

  /** In the nearest frame of that name. Without one, a display that is smaller than the screen goes into the start page's largest. */
  #viewOf(file: DisplayFile, args: Arguments, name: string): View {
    const { current } = this;
    const near =
      current && !this.#fixedFrames.has(name) ? [...chainOf(current.layer), ...this.layersOf(current.page.view)] : [];
    const places = (hosts: readonly View[]): NonNullable<View['within']>[] =>
      hosts
        .filter((host) => chainOf(host).length < MAX_FRAME_DEPTH && chainOf(host).every((view) => view.file !== file))
        .flatMap((host) => this.framesOf(host.file).map((frame) => ({ frame, host })));
    const named =
      name !== '' && places([...near, this.#start]).find(({ frame, host }) => this.closed(frame.name, host) === name);
    if (named) return { file, args, within: named };
    const { width, height } = sizeOf(this.#library.drawingOf(file));
    const area = ({ box }: Frame): number => box.width * box.height;
    const [largest] = places([this.#start]).sort((a, b) => area(b.frame) - area(a.frame));
    const isMain = largest && 3 * area(largest.frame) > this.screen.width * this.screen.height;
    return {
      file,
      args,
      within: isMain && (width < this.screen.width || height < this.screen.height) ? largest : undefined,
    };
  }

  #planFor(view: View, address: string | undefined): PagePlan {
    const known = this.#byKey.get(keyOf(view));
    if (known) return known;
    const stem = stemOf(view.file);
    const device = (view.args.get('base') ?? [...view.args.values()][0] ?? '').split(/[./]/).at(-1) ?? '';
    const isFirst = !this.#names.has(stem.toLowerCase());
    const name = distinct(isFirst || device === '' ? stem : plainName(`${stem}_${device}`), this.#names);
    const plan = { name, view, address, from: this.current?.page };
    this.#byKey.set(keyOf(view), plan);
    this.pages.push(plan);
    return plan;
  }
}
