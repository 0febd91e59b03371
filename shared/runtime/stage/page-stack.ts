import { nameKey } from '../../base/name-key.ts';
import { type CompiledProject, findPage } from '../../compile/compile.ts';
import type { Page } from '../../compile/scene.ts';
import { LiveObject } from './live-object.ts';
import type { Stage } from './stage.ts';

const MAX_REMEMBERED_PAGES = 100;

export interface OpenPage {
  readonly page: Page;
  readonly root: LiveObject;
}

/** What changed when the stack did. After an edit, pages are `replaced`, which runs none of their actions. */
export interface StackChange {
  readonly opened: readonly OpenPage[];
  readonly closed: readonly OpenPage[];
  readonly replaced: boolean;
}

/** The open pages: one that covers the screen, the windows above it, and Init behind them all. */
export class PageStack {
  readonly #stage: Stage;
  readonly #onChange: (change: StackChange) => void;
  #init: OpenPage | undefined;
  #shown: readonly OpenPage[] = [];
  #visited: string[] = [];
  #running = false;

  constructor(stage: Stage, onChange: (change: StackChange) => void) {
    this.#stage = stage;
    this.#onChange = onChange;
  }

  /** From the bottom up. */
  get shown(): readonly OpenPage[] {
    return this.#shown;
  }

  get active(): readonly OpenPage[] {
    return this.#init ? [this.#init, ...this.#shown] : this.#shown;
  }

  /** Opens Init and the first page, or the one that is named. */
  start(name?: string): void {
    const { compiled } = this.#stage;
    const [home] = compiled.pages;
    const wanted = (name === undefined ? undefined : findPage(compiled, name)) ?? home;
    this.#visited = [];
    this.#running = true;
    this.#show(
      compiled.init,
      wanted && home && wanted.isWindow && wanted !== home ? [home, wanted] : wanted ? [wanted] : [],
    );
  }

  stop(): void {
    this.#running = false;
    this.#show(undefined, []);
  }

  /** Closes all pages without running their exit actions: nobody at the panel asked for it. */
  suspend(): void {
    this.#running = false;
    this.#show(undefined, [], true);
  }

  open(name: string): boolean {
    const page = findPage(this.#stage.compiled, name);
    const [base, ...windows] = this.#pages();
    if (!page || !this.#running) return page !== undefined;
    if (base && page.isWindow && page !== base && page !== this.#stage.compiled.pages[0]) {
      this.#show(this.#init?.page, [base, ...windows.filter((other) => other !== page), page]);
      return true;
    }
    if (base && base !== page) this.#visited = [...this.#visited.slice(1 - MAX_REMEMBERED_PAGES), base.name];
    this.#show(this.#init?.page, [page]);
    return true;
  }

  /** Closes the window of this name, or the top one. */
  closeWindow(name?: string): void {
    const pages = this.#pages();
    const index =
      name === undefined ? pages.length - 1 : pages.findIndex((page) => nameKey(page.name) === nameKey(name));
    if (index > 0) this.#show(this.#init?.page, pages.toSpliced(index, 1));
  }

  back(): void {
    if (this.#shown.length > 1) {
      this.closeWindow();
      return;
    }
    const page = findPage(this.#stage.compiled, this.#visited.pop() ?? '');
    if (page) this.#show(this.#init?.page, [page]);
  }

  /** After an edit: the same pages, known by their rows, as they are now. */
  follow(compiled: CompiledProject): void {
    if (!this.#running) return;
    const pages = this.#pages().flatMap(
      (page) =>
        compiled.pages.find(({ root }) => root.rowId === page.root.rowId) ?? findPage(compiled, page.name) ?? [],
    );
    const covering = pages.findLastIndex((page) => !page.isWindow);
    const kept = covering >= 0 ? pages.slice(covering) : [...compiled.pages.slice(0, 1), ...pages];
    this.#show(compiled.init, [...new Set(kept)], true);
  }

  #pages(): Page[] {
    return this.#shown.map(({ page }) => page);
  }

  #show(init: Page | undefined, pages: readonly Page[], replaced = false): void {
    const before = this.active;
    const opened: OpenPage[] = [];
    const open = (page: Page): OpenPage => {
      const known = before.find(({ root }) => root.node === page.root);
      const result = { page, root: known?.root ?? new LiveObject(page.root, undefined, this.#stage) };
      if (!known) opened.push(result);
      return result;
    };
    // The new pages subscribe before the old ones let go, so a variable that both show never blinks out.
    this.#init = init && open(init);
    this.#shown = pages.map(open);
    const closed = before.filter(({ root }) => !this.active.some((page) => page.root === root));
    this.#onChange({ opened, closed, replaced });
    for (const { root } of closed) root.close();
  }
}
