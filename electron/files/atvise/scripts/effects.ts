import { cellColor } from '#shared/atvise/colors.ts';
import { isOpen, standIn } from '../svg/placeholders.ts';
import { type Decide, explore, leavesOf, mapTree, type Tree } from './decisions.ts';
import type { Interpreter, Run } from './interpreter.ts';
import { fixed, isTrue, textOf } from './operators.ts';
import { Builtin, Closure, type Formatted, giveUp, Item, isPlain, liveAt, plainAddress, type Value } from './values.ts';

export type Visibility = 'shown' | 'hidden' | 'blinking';

/** What scripts make of one element. What is missing stays as it is drawn. */
export interface Look {
  readonly text?: string | Formatted | undefined;
  readonly fill?: string | undefined;
  readonly stroke?: string | undefined;
  readonly visibility?: Visibility | undefined;
}

export const SETTERS = { text: 'setText', fill: 'setFill', stroke: 'setStroke', visibility: 'setVisible' } as const;
const ASPECTS = Object.keys(SETTERS) as (keyof Look)[];

/** A display to open. Its texts may have parameters in them. */
export interface Link {
  readonly display: string;
  readonly args: readonly (readonly [name: string, value: string])[];
  readonly frame: string;
  readonly window?: { readonly title: string; readonly x: number | undefined; readonly y: number | undefined };
}

export type Step =
  | { readonly kind: 'write'; readonly address: string; readonly value: string | number | boolean }
  | { readonly kind: 'open'; readonly link: Link }
  | { readonly kind: 'close' };

/** What one call of a callback does. */
export interface Effects {
  readonly looks: Record<string, Look>;
  readonly steps: Step[];
}

export const noEffects = (): Effects => ({ looks: Object.create(null), steps: [] });

const textIn = (value: Value): string => (isPlain(value) ? String(value ?? '') : giveUp());

/** `parameters` are those of the display, which `webMI.query` passes on. */
export function linkOf(path: string, args: readonly Value[], parameters: readonly string[]): Link | undefined {
  const argumentsIn = (query: Value): Link['args'] => {
    if (query instanceof Builtin && query.path === 'webMI.query')
      return parameters.map((name) => [name, standIn(name)]);
    if (query instanceof Map) return [...query].map(([name, value]) => [name, textIn(value)]);
    return fixed(query) ? giveUp() : [];
  };
  const [first, query, frame] = args;
  if (path === 'webMI.display.openDisplay')
    return { display: textIn(first), args: argumentsIn(query), frame: textIn(frame) };
  if (path !== 'webMI.display.openWindow') return undefined;
  if (!(first instanceof Map) || !first.has('display')) giveUp();
  const [x, y] = ['x', 'y'].map((name) => first.get(name)).map((at) => (typeof at === 'number' ? at : undefined));
  const window = { title: textIn(first.get('title')), x, y };
  return { display: textIn(first.get('display')), args: argumentsIn(first.get('query')), frame: '', window };
}

function lookOf(setter: string, value: Value, decide: Decide): Look {
  if (setter === 'setText') return { text: value === undefined ? giveUp() : textOf(value) };
  if (setter === 'setVisible') {
    const isShown = value === null || isTrue(value, decide);
    return { visibility: value instanceof Map ? 'blinking' : isShown ? 'shown' : 'hidden' };
  }
  if (setter !== 'setFill' && setter !== 'setStroke') giveUp();
  if (value === undefined) return {};
  if (typeof value !== 'string' || !(isOpen(value) || cellColor(value))) giveUp();
  return setter === 'setFill' ? { fill: value } : { stroke: value };
}

/** Notes a call of `webMI.gfx`, and says whether it was one. */
export function noteLook({ looks }: Effects, path: string, [id, value]: readonly Value[], decide: Decide): boolean {
  if (!path.startsWith('webMI.gfx.')) return false;
  const name = String(fixed(id));
  looks[name] = { ...looks[name], ...lookOf(path.slice('webMI.gfx.'.length), value, decide) };
  return true;
}

function stepOf(path: string, args: readonly Value[], parameters: readonly string[]): Step {
  const link = linkOf(path, args, parameters);
  if (link) return { kind: 'open', link };
  if (path === 'webMI.display.closeWindow' && args.length === 0) return { kind: 'close' };
  if (path !== 'webMI.data.write' || args.length !== 2) giveUp();
  return { kind: 'write', address: plainAddress(args[0]), value: fixed(args[1]) ?? giveUp() };
}

export interface Handler {
  readonly callback: Closure;
  readonly argument: Value;
  readonly isPress: boolean;
}

/** All that a callback can do. A subscription may only draw, and a press only act. */
export function effectsOf(
  interpreter: Interpreter,
  { callback, argument, isPress }: Handler,
  parameters: readonly string[],
  keep: Run['keep'],
): Tree<Effects> {
  interpreter.renew();
  return explore((decide) => {
    const effects = noEffects();
    let hasRead = false;
    const call: Run['call'] = (path, args) => {
      const [first, second] = args;
      if (!isPress) return noteLook(effects, path, args, decide) ? undefined : giveUp();
      if (hasRead) giveUp();
      if (path === 'webMI.hasRight') return decide({ right: textIn(first) });
      if (path !== 'webMI.data.read') return void effects.steps.push(stepOf(path, args, parameters));
      // The callback runs later than what follows it, so only a read that nothing is done around is understood.
      if (!(second instanceof Closure) || effects.steps.length > 0) giveUp();
      second.call([new Item(liveAt(first))]);
      hasRead = true;
      return undefined;
    };
    interpreter.during({ decide, call, keep }, () => callback.call([argument]));
    return effects;
  });
}

/** For each element and aspect that any way through the callback sets. */
export function looksIn(tree: Tree<Effects>): { id: string; aspect: keyof Look; tree: Tree<Look> }[] {
  const leaves = leavesOf(tree);
  const ids = new Set(leaves.flatMap(({ looks }) => Object.keys(looks)));
  return [...ids].flatMap((id) =>
    ASPECTS.filter((aspect) => leaves.some(({ looks }) => looks[id]?.[aspect] !== undefined)).map((aspect) => ({
      id,
      aspect,
      tree: mapTree(
        tree,
        ({ looks }): Look => (looks[id]?.[aspect] === undefined ? {} : { [aspect]: looks[id][aspect] }),
      ),
    })),
  );
}
