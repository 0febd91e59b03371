import * as messages from '../../base/messages.ts';
import type { Color } from '../../paint/color.ts';
import { splitOutsideBraces, unbrace } from '../../text/lists.ts';
import { parseNumber } from '../../text/numbers.ts';
import { closest } from '../../text/suggest.ts';
import { convert } from '../../values/convert.ts';
import { dataTypeNamed } from '../../values/data-types.ts';
import type { Operand, VariableRef } from '../../values/operand.ts';
import { UNIT_INDEX } from '../../values/units.ts';
import { type AddressedAction, parseAddressed } from './addressed-actions.ts';
import { type PageAnimation, parseAnimation } from './page-motion.ts';
import type { ReadContext } from './property.ts';

export const MAX_LEVEL = 32767;

/** A write without a `target` goes to the object's own VarValue, and stays within its limits. */
export type Action =
  | AddressedAction
  | { readonly kind: 'page'; readonly name: string; readonly animation?: PageAnimation }
  | { readonly kind: 'faceplate'; readonly group: string }
  | { readonly kind: 'close'; readonly name?: string }
  | { readonly kind: 'previousPage' | 'homePage' | 'exit' | 'entry' | 'login' | 'logout' | 'changePassword' }
  | { readonly kind: 'commit' | 'discard'; readonly group: string }
  | { readonly kind: 'language'; readonly name: string }
  | { readonly kind: 'level'; readonly level: number }
  | { readonly kind: 'color' | 'backcolor'; readonly color: Color }
  | { readonly kind: 'flash'; readonly hertz: number }
  | { readonly kind: 'set'; readonly target?: VariableRef | undefined; readonly source: Operand | 'limit1' | 'limit2' }
  | { readonly kind: 'step'; readonly target?: VariableRef | undefined; readonly by: number }
  | { readonly kind: 'toggle'; readonly target?: VariableRef | undefined };

/** `A&B,C`: one entry for each value of the variable, or a single one for all. */
export type ActionList = readonly (readonly Action[])[];

/** A form that an action editor offers. `argument` says what follows the `prefix`. */
export interface ActionForm {
  readonly prefix: string;
  /** What it is listed under. That of a verb is the name of its type. */
  readonly topic: string;
  readonly label: string;
  readonly argument?: 'page' | 'group' | 'value' | 'number' | 'assignment' | 'language' | 'color' | 'name' | 'text';
  /** Has a meaning only in ActionLimit1 and ActionLimit2. */
  readonly limitOnly?: true;
  /** An object's name goes between the brackets of its prefix. */
  readonly isNamed?: true;
  /** A verb that EPAM knows. */
  readonly isEpam?: true;
}

/** Those that address no object. */
export const PLAIN_ACTION_FORMS: readonly ActionForm[] = [
  { prefix: '#Page=', topic: 'pages', label: 'Open a page', argument: 'page' },
  { prefix: '#PagePrev', topic: 'pages', label: 'Go back' },
  { prefix: '#PageHome', topic: 'pages', label: 'Go to the start page' },
  { prefix: 'Open=', topic: 'pages', label: 'Open a faceplate', argument: 'group' },
  { prefix: 'Close', topic: 'pages', label: 'Close the window' },
  { prefix: 'SetVar=', topic: 'value', label: 'Write a value', argument: 'value' },
  { prefix: 'SetVar=NotVar', topic: 'value', label: 'Toggle the value' },
  { prefix: 'SetVar+', topic: 'value', label: 'Increase the value', argument: 'number' },
  { prefix: 'SetVar-', topic: 'value', label: 'Decrease the value', argument: 'number' },
  { prefix: 'SetVar', topic: 'value', label: 'Let the operator enter a value' },
  { prefix: 'SetVar:', topic: 'value', label: 'Write another variable', argument: 'assignment' },
  { prefix: 'Language=', topic: 'language', label: 'Switch the language', argument: 'language' },
  { prefix: 'Unit=', topic: 'language', label: 'Switch the unit system', argument: 'number' },
  { prefix: 'PWL=', topic: 'users', label: 'Set the password level', argument: 'number' },
  { prefix: 'Login', topic: 'users', label: 'Ask for user and password' },
  { prefix: 'Logout', topic: 'users', label: 'Log the user out' },
  { prefix: 'ChangePassword', topic: 'users', label: "Change a user's password" },
  { prefix: 'Commit=', topic: 'other', label: 'Send a consistency group', argument: 'name' },
  { prefix: 'Discard=', topic: 'other', label: 'Drop a consistency group', argument: 'name' },
  { prefix: 'Exit', topic: 'other', label: 'End the application' },
  { prefix: 'Color=', topic: 'look', label: 'Change the colour', argument: 'color', limitOnly: true },
  { prefix: 'Backcolor=', topic: 'look', label: 'Change the background', argument: 'color', limitOnly: true },
  { prefix: 'Flash', topic: 'look', label: 'Flash', limitOnly: true },
  { prefix: 'FastFlash', topic: 'look', label: 'Flash fast', limitOnly: true },
];

const BARE_ACTIONS: ReadonlyMap<string, Action> = new Map<string, Action>([
  ['#pageprev', { kind: 'previousPage' }],
  ['#pagehome', { kind: 'homePage' }],
  ['close', { kind: 'close' }],
  ['exit', { kind: 'exit' }],
  ['login', { kind: 'login' }],
  ['logout', { kind: 'logout' }],
  ['changepassword', { kind: 'changePassword' }],
  ['flash', { kind: 'flash', hertz: 0.5 }],
  ['fastflash', { kind: 'flash', hertz: 1 }],
]);

/** The actions of a cell as text: by value, then in their order. */
export function splitActions(text: string): string[][] {
  if (text.trim() === '') return [];
  return splitOutsideBraces(text, ',').map((entry) =>
    splitOutsideBraces(entry, '&')
      .map((action) => action.trim())
      .filter(Boolean),
  );
}

export function parseActions(text: string, context: ReadContext): ActionList {
  const entries = splitActions(text);
  // `SetVar=12,5` would write 12.
  if (entries.some((entry) => parseNumber(entry[0] ?? '') !== undefined)) {
    context.error(messages.commaInAction({ text }));
    // Not empty: without an Action, some objects write.
    return [[]];
  }
  return entries.map((entry) => entry.flatMap((action) => parseAction(action, context) ?? []));
}

const keywordOf = (action: string): string => action.replace(/[=:+-].*$/s, '');
const KEYWORDS = new Set(PLAIN_ACTION_FORMS.map(({ prefix }) => keywordOf(prefix)));

function parseAction(text: string, context: ReadContext): Action | undefined {
  const bare = BARE_ACTIONS.get(text.toLowerCase());
  if (bare) return bare;
  if (/^setvar\s*($|[:=+-])/i.test(text)) return parseWrite(text, context);
  const addressed = parseAddressed(text, context);
  if (addressed !== 'other') return addressed;
  const [, keyword = '', argument = ''] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  const name = argument.trim();
  switch (keyword.trim().toLowerCase()) {
    case '#page': {
      const page = name.replace(/:\s*animation\s*=.*$/i, '').trim();
      context.page(page);
      const typed = /:\s*animation\s*=(.*)$/i.exec(name)?.[1];
      const animation = typed === undefined ? undefined : parseAnimation(typed.trim(), context);
      return { kind: 'page', name: page, ...(animation && { animation }) };
    }
    case 'close':
      context.page(name);
      return { kind: 'close', name };
    case 'open':
      context.faceplate(name);
      return { kind: 'faceplate', group: name };
    case 'language':
      return { kind: 'language', name };
    case 'unit':
      return parseUnit(name, context);
    case 'commit':
      return { kind: 'commit', group: name };
    case 'discard':
      return { kind: 'discard', group: name };
    case 'pwl':
      return parseLevel(name, context);
    case 'color':
      return parseRecolor('color', name, context);
    case 'backcolor':
      return parseRecolor('backcolor', name, context);
    default: {
      const hint = closest(keywordOf(text), KEYWORDS);
      context.warn(messages.unknownAction({ text }, hint));
      return undefined;
    }
  }
}

function parseLevel(text: string, context: ReadContext): Action | undefined {
  if (/^\d+$/.test(text) && Number(text) <= MAX_LEVEL) return { kind: 'level', level: Number(text) };
  context.error(messages.badLevelAction({ limit: MAX_LEVEL, text }));
  return undefined;
}

function parseUnit(text: string, context: ReadContext): Action | undefined {
  if (/^\d{1,4}$/.test(text))
    return { kind: 'set', target: context.variable(UNIT_INDEX.name), source: { constant: Number(text) } };
  context.error(messages.badUnitAction({ text }));
  return undefined;
}

function parseRecolor(kind: 'color' | 'backcolor', text: string, context: ReadContext): Action | undefined {
  const color = context.color(text);
  if (typeof color === 'string') return { kind, color };
  if (color) context.error(messages.variableLimitColor({ text }));
  return undefined;
}

function parseWrite(text: string, context: ReadContext): Action | undefined {
  const rest = text.slice('setvar'.length).trim();
  const [, targetName, operator, typed = ''] =
    /^(?::([^=]+))?(=)(.*)$/s.exec(rest) ?? /^(?::(.+?))?([+-])([\d.\s]*)$/.exec(rest) ?? [];
  const refuse = (why: string): undefined => {
    context.error(messages.badAction({ text, why }));
    return undefined;
  };
  if (rest !== '' && operator === undefined)
    return refuse('is not a write such as SetVar=1, SetVar+1 or SetVar:<variable>=1.');
  if (targetName === undefined && context.cells.VarValue.trim() === '') {
    context.warn(messages.actionWithoutVariable({ text }));
    return undefined;
  }
  if (operator === undefined) return { kind: 'entry' };

  const target = targetName === undefined ? undefined : context.variable(targetName);
  const argument = typed.trim();
  if (operator !== '=') {
    const by = parseNumber(argument);
    return by === undefined
      ? refuse('needs the size of its step.')
      : { kind: 'step', target, by: operator === '-' ? -by : by };
  }
  const word = argument.toLowerCase();
  if (word === 'notvar') return { kind: 'toggle', target };
  if (word === 'limit1' || word === 'limit2') return { kind: 'set', target, source: word };
  if (context.isVariable(argument)) return { kind: 'set', target, source: { variable: context.variable(argument) } };
  const constant = unbrace(argument);
  const fit = target ? undefined : convert(constant, dataTypeNamed(context.cells.VarType));
  if (fit && !fit.ok) return refuse(`cannot be written: ${fit.reason}.`);
  return { kind: 'set', target, source: { constant } };
}
