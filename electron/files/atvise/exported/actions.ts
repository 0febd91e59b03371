import type { Link } from '../scripts/effects.ts';
import { giveUp, plainAddress } from '../scripts/values.ts';
import type { ReadLocks } from './locks.ts';
import { entriesIn, insist, matched, type Section, SUBSCRIBE } from './section.ts';

export type ReadAction =
  | { readonly kind: 'word'; readonly word: 'Close' | 'Login' | 'Logout' }
  | { readonly kind: 'open'; readonly link: Link }
  | ReadWrite;

/** `SetVar`, followed by `operator` and `operand`. */
interface ReadWrite {
  readonly kind: 'write';
  readonly address: string;
  readonly operator: '' | '=' | '+' | '-';
  readonly operand: string;
  readonly isFlag?: boolean;
  /** The limits that it keeps to. It has them only as a write to the object's own variable. */
  readonly limits?: { readonly low: string | undefined; readonly high: string | undefined };
  /** It steps round from this state to 0. */
  readonly last?: number;
}

export interface ReadInput {
  readonly actions: readonly ReadAction[];
  readonly momentary?: { readonly address: string; readonly isFlag: boolean } | undefined;
}

const KEYPAD = /\.keypad(_\d+)?$/;

function momentaryIn(section: Section): ReadInput['momentary'] {
  if (!section.take('var <name> = false, <name> = false;')) return undefined;
  const [, , , address, off] = section.need(
    ...['function <name>() {', 'if (!<name>) return;', '<name> = false;'],
    ...['webMI.data.write(<text>, <name>, function (results) {', 'if (<rest>', '});', '}'],
    ...['webMI.addEvent(<text>, "pointerdown", function (e) {', 'if (e.button) return;'],
  );
  section.take('if (!<name>()) return;');
  const [, , again, on] = section.need('<name> = <name> = true;', 'webMI.data.write(<text>, <name>);', '});');
  insist(again === address && /^(true false|1 0)$/.test(`${on} ${off}`));
  section.takeAll('webMI.addEvent(<text>, <text>, <name>);');
  section.need('if (typeof window != "undefined") <rest>', 'webMI.addOnunload(<name>);');
  section.need(SUBSCRIBE, 'if (<rest>) return;', 'if (e.value == 1) <name>();', 'else <name> = false;', '});');
  return { address: plainAddress(address), isFlag: on === 'true' };
}

function stepIn(section: Section, addresses: ReadonlyMap<string, string>): ReadWrite | undefined {
  const rising = section.take('if (<name> < <number>) {');
  const bounded = rising ?? section.take('if (<name> > <number>) {');
  const [sum] =
    section.take(bounded ? `var next = Math.${rising ? 'min' : 'max'}(<rest>, <number>);` : 'var next = <rest>;') ?? [];
  if (sum === undefined) return bounded && giveUp();
  const [state, by] = matched(sum, 'Math.trunc(<name>) + <number>') ?? [];
  const [last] = by === '1' ? section.need('if (!(next >= 0 && next <= <number>)) next = 0;') : [];
  const forms = (operator: string): string[] | undefined =>
    matched(sum, `Number(<name>) ${operator} <number>`) ??
    matched(sum, `Number((Number(<name>) ${operator} <number>).toPrecision(14))`);
  const operator = last !== undefined || forms('+') ? '+' : '-';
  const [name = '', operand = ''] = last === undefined ? (forms(operator) ?? giveUp()) : [state, by];
  const [other] = (bounded && section.take(`if (next ${rising ? '<' : '>'} <number>) return;`)) ?? [];
  const [address] = section.need('webMI.data.write(<text>, next);', ...(bounded ? ['}'] : []));
  insist(address === addresses.get(name) && (!bounded || Boolean(rising) === (operator === '+')));
  const limits = rising ? { low: other, high: bounded?.[1] } : { low: bounded?.[1], high: other };
  const write = { kind: 'write', address: plainAddress(address), operator, operand, limits } as const;
  return last === undefined ? write : { ...write, last: Number(last) };
}

function windowIn(section: Section, locks: ReadLocks): ReadAction | undefined {
  const [display, query, more] =
    section.take('webMI.display.openWindow({display: <text>, query: {<rest>}, width: <rest>});') ??
    section.take('webMI.display.openWindow({display: <text>, <rest>});') ??
    [];
  if (display === undefined) return undefined;
  const given = new Map(entriesIn(query ?? ''));
  if (KEYPAD.test(display) && more?.endsWith('modal: true')) {
    const limits = { low: given.get('min'), high: given.get('max') };
    // The keypad's locks must be the object's own, which hold for our keypad too.
    const own = [locks.state?.address, locks.activation?.address, locks.right, undefined];
    insist(['right', 'activeNode', 'stateNode', 'invertedStateNode'].every((name) => own.includes(given.get(name))));
    return { kind: 'write', address: plainAddress(given.get('base')), operator: '', operand: '', limits };
  }
  const [x, y] = ['x', 'y'].map((name) => (more === undefined ? Number(given.get(name)) : undefined));
  return {
    kind: 'open',
    link: { display, args: more === undefined ? [] : [...given], frame: '', window: { title: '', x, y } },
  };
}

function actionIn(section: Section, addresses: ReadonlyMap<string, string>, locks: ReadLocks): ReadAction {
  section.take('if (<name> === undefined) return;');
  const flag = section.take('webMI.data.write(<text>, <flag>);');
  const [address, operand = ''] = flag ?? section.take('webMI.data.write(<text>, <number>);') ?? [];
  if (address !== undefined)
    return { kind: 'write', address: plainAddress(address), operator: '=', operand, isFlag: flag !== undefined };
  const negated = section.take('webMI.data.write(<text>, !<name>);');
  const [toggled, name = ''] = negated ?? section.take('webMI.data.write(<text>, Number(<name> == 0));') ?? [];
  if (toggled !== undefined && toggled === addresses.get(name))
    return {
      kind: 'write',
      address: plainAddress(toggled),
      operator: '=',
      operand: 'NotVar',
      isFlag: negated !== undefined,
    };
  insist(toggled === undefined);
  const [display] = section.take('webMI.display.openDisplay(<text>);') ?? [];
  if (display !== undefined) return { kind: 'open', link: { display, args: [], frame: '' } };
  if (section.take('webMI.display.closeWindow();')) return { kind: 'word', word: 'Close' };
  if (section.take('webMI.data.login();')) return { kind: 'word', word: 'Login' };
  if (section.take('webMI.data.logout();')) return { kind: 'word', word: 'Logout' };
  return windowIn(section, locks) ?? stepIn(section, addresses) ?? giveUp();
}

export function readInput(section: Section, locks: ReadLocks): ReadInput {
  const kept = section.takeAll('var <name>;', SUBSCRIBE, '<name> = e.status || e.error ? undefined : e.value;', '});');
  const addresses = new Map(kept.map(([name = '', address = '']) => [name, address]));
  const [momentary, actions] = [momentaryIn(section), [] as ReadAction[]];
  if (section.take('webMI.addEvent(<text>, "click", function () {')) {
    section.take('if (!<name>()) return;');
    while (!section.take('});')) actions.push(actionIn(section, addresses, locks));
  }
  return { actions, momentary };
}
