import { nameKey } from '../../base/name-key.ts';
import { type CompiledProject, findPage } from '../../compile/compile.ts';
import type { Page } from '../../compile/scene.ts';
import { labelOf, type SceneNode } from '../../compile/scene.ts';
import type { Point } from '../../paint/geometry.ts';
import type { Opener } from './live-object.ts';
import { LiveObject } from './live-object.ts';
import type { Stage } from './stage.ts';
import { onScreen, placeBeside } from './window-place.ts';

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

const cameFrom = ({ opener }: LiveObject, root: LiveObject): boolean =>
  opener !== undefined && (opener.from === root || cameFrom(opener.from, root));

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

  /** Whether the object's page is still open. */
  holds(object: LiveObject): boolean {
    return this.active.some(({ root }) => root === object.root);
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
    const [base] = this.#pages();
    if (!page || !this.#running) return page !== undefined;
    if (base && page.isWindow && page !== base && page !== this.#stage.compiled.pages[0]) {
      this.#show(this.#init?.page, [...this.#shown.filter((other) => other.page !== page), page]);
      return true;
    }
    if (base && base !== page) this.#visited = [...this.#visited.slice(1 - MAX_REMEMBERED_PAGES), base.name];
    this.#show(this.#init?.page, [page]);
    return true;
  }

  /** Shows a faceplate of the instance that holds the object, in place of that definition's for another instance. */
  openFaceplate(object: LiveObject, name: string): boolean {
    const { parent, root, node: pressed } = object;
    const instance = parent === root && root.opener ? root.opener.instance : parent;
    const node = instance?.node.faceplates?.find(({ address }) => nameKey(address) === nameKey(name));
    if (!instance || !node || !this.#shown.some((open) => open.root === instance.root)) return false;
    const same = this.#shown.find((open) => open.root.opener && open.page.name === node.address);
    // What the replaced one had opened would pass for the new instance's.
    const replaced = same?.root.node === node ? undefined : same?.root;
    const others = this.#shown.filter((open) => open !== same && !(replaced && cameFrom(open.root, replaced)));
    const locks = [...(root.opener?.locks ?? []), pressed.props];
    const opener = { instance, pressed: pressed.address, locks, from: root };
    const open = same?.root.node === node ? same : this.#faceplate(node, opener, others);
    this.#show(this.#init?.page, [...others, open]);
    return true;
  }

  /** Drags a faceplate, which stays on the screen. */
  move(root: LiveObject, to: Point): void {
    root.place = onScreen(to, root.box, this.#stage.compiled.screen);
    root.box = { ...root.box, ...root.place };
    this.#stage.touch(root);
  }

  /** Closes each faceplate whose instance is hidden or locked by now. */
  closeLapsed(): void {
    const kept = this.#shown.filter(({ root }) => !root.opener || root.mayStayOpen);
    if (kept.length < this.#shown.length) this.#show(this.#init?.page, kept);
  }

  #faceplate(node: SceneNode, opener: Opener, below: readonly OpenPage[]): OpenPage {
    const root = new LiveObject(node, undefined, this.#stage, opener);
    const windows = below.slice(1).map((open) => open.root.box);
    this.move(root, placeBeside(opener.instance.screenBox, node.box, this.#stage.compiled.screen, windows));
    return { page: { name: node.address, root: node, isWindow: true }, root };
  }

  /** Closes the window of this name or root, or the top one. */
  closeWindow(which?: string | LiveObject): void {
    const index = this.#shown.findLastIndex(({ page, root }) =>
      typeof which === 'string' ? !root.opener && nameKey(page.name) === nameKey(which) : (which ?? root) === root,
    );
    if (index > 0) this.#show(this.#init?.page, this.#shown.toSpliced(index, 1));
  }

  /** The topmost that is no faceplate. */
  get front(): OpenPage | undefined {
    return this.#shown.findLast(({ root }) => !root.opener);
  }

  /** What `Close` means on this page or faceplate. A faceplate that lies above must not take a window's place. */
  closeFrom(from: LiveObject): void {
    const window = this.front === this.#shown[0] ? undefined : this.front?.root;
    this.closeWindow(from.opener ? from : window);
  }

  /** A faceplate is no step on the way back, except for what it holds itself. */
  back(from: LiveObject): void {
    const top = from.opener ? from : this.front?.root;
    if (top !== this.#shown[0]?.root) {
      this.closeWindow(top);
      return;
    }
    const page = findPage(this.#stage.compiled, this.#visited.pop() ?? '');
    if (page) this.#show(this.#init?.page, [page]);
  }

  /** After an edit: the same pages, known by their rows, as they are now. */
  follow(compiled: CompiledProject): void {
    if (!this.#running) return;
    const faceplates = this.#shown.filter(({ root }) => root.opener);
    const pages = this.#shown
      .filter(({ root }) => !root.opener)
      .flatMap(
        ({ page }) =>
          compiled.pages.find(({ root }) => root.rowId === page.root.rowId) ?? findPage(compiled, page.name) ?? [],
      );
    const covering = pages.findLastIndex((page) => !page.isWindow);
    const kept = covering >= 0 ? pages.slice(covering) : [...compiled.pages.slice(0, 1), ...pages];
    this.#show(compiled.init, [...new Set(kept), ...faceplates], true);
    // The engineer who edits a faceplate wants to go on seeing it.
    for (const { root } of faceplates) this.#reopen(root);
  }

  #reopen(old: LiveObject): void {
    if (!old.opener || this.#shown.some(({ root }) => root === old)) return;
    const { node: was } = old.opener.instance;
    const isIt = ({ node }: LiveObject): boolean => node.rowId === was.rowId && labelOf(node) === labelOf(was);
    const instance = this.#shown.flatMap(({ root }) => root.all()).find(isIt);
    const node = instance?.node.faceplates?.find(({ entry }) => entry.row.id === old.node.entry.row.id);
    if (!instance || !node) return;
    const open = this.#faceplate(node, { ...old.opener, instance }, []);
    this.move(open.root, old.box);
    this.#show(this.#init?.page, [...this.#shown, open], true);
  }

  #pages(): Page[] {
    return this.#shown.map(({ page }) => page);
  }

  #show(init: Page | undefined, pages: readonly (Page | OpenPage)[], replaced = false): void {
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
    const shown: OpenPage[] = [];
    for (const wanted of pages) {
      const one = 'page' in wanted ? wanted : open(wanted);
      const host = one.root.opener?.instance.root;
      // A faceplate goes with the page that its instance is on.
      const staysOpen = !host || shown.some(({ root }) => root === host);
      if (staysOpen) shown.push(one);
      else if (!before.includes(one)) one.root.close();
      if (staysOpen && host && !before.some(({ root }) => root === one.root)) opened.push(one);
    }
    this.#shown = shown;
    const closed = before.filter(({ root }) => !this.active.some((page) => page.root === root));
    this.#onChange({ opened, closed, replaced });
    for (const { root } of closed) root.close();
  }
}
