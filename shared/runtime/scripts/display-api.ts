import type { Clock } from '../../base/clock.ts';
import { nameKey } from '../../base/name-key.ts';
import type { CompiledProject } from '../../compile/compile.ts';
import type { Page } from '../../compile/scene.ts';
import { Allowance } from '../../scripts/allowance.ts';
import { textArgument } from '../../scripts/arguments.ts';
import { SCRIPT_LIMITS } from '../../scripts/limits.ts';
import { LimitReached, type ScriptApi } from '../../scripts/sandbox.ts';
import type { LiveObject } from '../stage/live-object.ts';
import type { PageStack, StackChange } from '../stage/page-stack.ts';
import type { Stage } from '../stage/stage.ts';
import type { RunParts } from './parts.ts';

type Query = Readonly<Record<string, unknown>>;

/** The names that a display's address may stand for, the longest first: `AGENT.DISPLAYS.Main`, `DISPLAYS.Main`, `Main`. */
export function pageNamesIn(address: string): string[] {
  const parts = address.split('.');
  return parts.map((_, index) => parts.slice(index).join('.'));
}

/**
 * A page whose Query has `shows` is that display for just the parameters there, so it never opens for another device.
 * Those that `defaults` lists may be left out.
 */
function pageFor({ pages }: CompiledProject, address: string, given: Query, asWindow: boolean): Page | undefined {
  for (const name of pageNamesIn(address).map(nameKey)) {
    const fitting = pages.filter((page) => {
      const { shows, defaults = '', ...fixed } = page.root.props.query ?? {};
      if (shows === undefined) return nameKey(page.name) === name;
      const fits = ([key, value]: [string, string]): boolean =>
        (given[key] ?? '') === '' ? defaults.split(';').includes(key) : String(given[key]) === value;
      return nameKey(shows) === name && Object.entries(fixed).every(fits);
    });
    const rank = ({ root, isWindow }: Page): number =>
      Object.keys(root.props.query ?? {}).length * 2 + Number(isWindow === asWindow);
    const [best] = fitting.sort((a, b) => rank(b) - rank(a));
    if (best) return best;
  }
  return undefined;
}

/** `webMI.display`, for all scripts of a screen. */
export class DisplayApi {
  readonly #stage: Stage;
  readonly #pages: PageStack;
  readonly #clock: Clock;
  readonly #changes: Allowance;
  /** By the row of an open page, the parameters that a script opened it with. An edit keeps them. */
  readonly #passed = new Map<string, Query>();
  #opening: { readonly page: Page; readonly query: Query } | undefined;

  constructor(stage: Stage, pages: PageStack, clock: Clock) {
    this.#stage = stage;
    this.#pages = pages;
    this.#clock = clock;
    this.#changes = new Allowance(clock, SCRIPT_LIMITS.pageChangesPerSecond);
  }

  parametersOf(root: LiveObject): Query {
    return this.#passed.get(root.node.rowId) ?? {};
  }

  followStack({ opened, replaced }: StackChange): void {
    for (const { root } of replaced ? [] : opened) this.#passed.delete(root.node.rowId);
    if (this.#opening) this.#passed.set(this.#opening.page.root.rowId, this.#opening.query);
  }

  functions({ log, sandbox }: RunParts, owner: () => LiveObject): ScriptApi {
    const pages = this.#pages;
    // The script's own page may close, and the rest of its callback must still run.
    const soon = (change: () => void): void => {
      const limit = SCRIPT_LIMITS.pageChangesPerSecond;
      if (this.#changes.use() > 0)
        throw new LimitReached(`Scripts changed the page more than the limit of ${limit} times in a second.`);
      this.#clock.after(0, change);
    };
    const open = (display: unknown, parameters: unknown, asWindow: boolean): void => {
      const address = textArgument(display);
      const query = typeof parameters === 'object' ? ({ ...parameters } as Query) : {};
      const page = pageFor(this.#stage.compiled, address, query, asWindow);
      const [pressed, last = ''] = [owner(), pageNamesIn(address).at(-1)];
      const opensFaceplate = !page && pressed.node.faceplates?.some((one) => nameKey(one.address) === nameKey(last));
      const inside = pressed.children[0];
      if (opensFaceplate && inside) soon(() => pages.openFaceplate(inside, last));
      else if (!page) log.add('warn', `There is no page for "${address}" with these parameters.`, sandbox().place);
      else
        soon(() => {
          this.#opening = { page, query };
          pages.open(page.name);
          this.#opening = undefined;
        });
    };
    return {
      'webMI.display.openDisplay': (display, parameters) => open(display, parameters, false),
      'webMI.display.openWindow': (options) => {
        const { display, query } = { ...(options as Query | undefined) };
        open(display, query, true);
      },
      'webMI.display.closeWindow': () => {
        const { root } = owner();
        soon(() => pages.closeWindow(root));
      },
    };
  }
}
