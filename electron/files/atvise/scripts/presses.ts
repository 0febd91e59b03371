import { looksLikeVariable } from '#shared/values/operand.ts';
import { isSame, type Tree } from './decisions.ts';
import type { Step } from './effects.ts';
import { giveUp } from './values.ts';

export type PressStep = Step | { readonly kind: 'toggle'; readonly address: string; readonly isBoolean: boolean };

/** What pressing an element does, in the terms of a `#Button`. */
export interface Press {
  readonly steps: readonly PressStep[];
  readonly right?: string;
  readonly activation?: { readonly address: string; readonly value: number };
  /** It writes 1 while it is held, and then 0. */
  readonly momentary?: { readonly address: string; readonly isBoolean: boolean };
}

type Steps = Tree<readonly Step[]>;

const doesNothing = (tree: Steps): boolean => 'leaf' in tree && tree.leaf.length === 0;

function onlyWrite(tree: Steps): Extract<Step, { kind: 'write' }> | undefined {
  const [step, ...others] = 'leaf' in tree ? tree.leaf : [];
  return step?.kind === 'write' && others.length === 0 ? step : undefined;
}

/** One writes 1 or true, and the other 0 or false, to the same variable. */
function onAndOff(on: Steps, off: Steps): Press['momentary'] {
  const [first, second] = [onlyWrite(on), onlyWrite(off)];
  if (!first || first.address !== second?.address) return undefined;
  const isBoolean = first.value === true && second.value === false;
  return isBoolean || (first.value === 1 && second.value === 0) ? { address: first.address, isBoolean } : undefined;
}

/** An action would take any other text for a number, a variable or a word of its own. */
function isWritable(value: string | number | boolean): boolean {
  if (typeof value !== 'string') return typeof value === 'boolean' || /^-?[\d.]+$/.test(String(value));
  return (
    /^(\p{L}[\p{L}\p{N} _-]*[\p{L}\p{N}]|\p{L}|0|[1-9]\d{0,8})$/u.test(value) &&
    !/^(notvar|limit[12])$/i.test(value) &&
    !looksLikeVariable(value)
  );
}

function clickOf(tree: Steps, locks: Omit<Press, 'steps'> = {}): Press {
  if ('leaf' in tree) {
    if (tree.leaf.some((step) => step.kind === 'write' && !isWritable(step.value))) giveUp();
    // An action after a change of page would belong to an object that is gone.
    const writes = tree.leaf.filter(({ kind }) => kind === 'write');
    return { ...locks, steps: [...writes, ...tree.leaf.filter(({ kind }) => kind !== 'write')] };
  }
  const { test, yes, no } = tree;
  if ('right' in test)
    return doesNothing(no) && !locks.right && test.right ? clickOf(yes, { ...locks, right: test.right }) : giveUp();
  const { subject, operator, constant, isFlag } = test;
  if (!subject.address || operator !== '=' || typeof constant !== 'number') giveUp();
  const [ifOff, ifOn] = constant === 0 ? [yes, no] : [no, yes];
  const pair = onAndOff(ifOff, ifOn);
  // `value == 1 ? 0 : 1` is no toggle for a 2, unless the variable is a BOOL.
  if (pair?.address === subject.address && (constant === 0 || (constant === 1 && pair.isBoolean)))
    return { ...locks, steps: [{ kind: 'toggle', ...pair }] };
  if (locks.activation) giveUp();
  if (doesNothing(no)) return clickOf(yes, { ...locks, activation: { address: subject.address, value: constant } });
  if (!doesNothing(yes) || !isFlag) giveUp();
  return clickOf(no, { ...locks, activation: { address: subject.address, value: 1 - constant } });
}

/** From all the listeners of one element, by the event's name. */
export function pressOf(listeners: readonly { readonly event: string; readonly steps: Steps }[]): Press {
  const one = (...names: string[]): Steps | undefined => {
    const found = listeners.filter(({ event }) => names.includes(event));
    const isRepeated = new Set(found.map(({ event }) => event)).size < found.length;
    return isRepeated || found.some(({ steps }) => !isSame(steps, found[0]?.steps)) ? giveUp() : found[0]?.steps;
  };
  if (listeners.some(({ event }) => !/^(click|(mouse|pointer)(down|up)|touch(start|end))$/.test(event))) giveUp();
  const [click, down, up] = [
    one('click'),
    one('mousedown', 'touchstart', 'pointerdown'),
    one('mouseup', 'touchend', 'pointerup'),
  ];
  if (!down) return click && up ? giveUp() : clickOf(click ?? up ?? giveUp());
  return { steps: [], momentary: (!click && up && onAndOff(down, up)) || giveUp() };
}
