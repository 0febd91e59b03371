import { placeholdersIn } from '#shared/compile/arguments.ts';
import { ACTION_FORMS } from '#shared/objects/action-forms.ts';
import { MAX_LEVEL, splitActions } from '#shared/objects/kit/actions.ts';
import { withoutName } from '#shared/objects/kit/addressed-actions.ts';
import { bracesBalance, splitOutsideBraces, unbrace } from '#shared/text/lists.ts';
import { parseNumber } from '#shared/text/numbers.ts';
import type { Checked } from './control.ts';
import { checkNumber } from './number-text.ts';

export type ActionForm = (typeof ACTION_FORMS)[number];

/** One action in the builder. `target` is the variable of an assignment, or the name of the object that is addressed. */
export interface Step {
  readonly form: ActionForm;
  readonly target: string;
  readonly argument: string;
}

/** `SetVar=NotVar` comes before `SetVar=`. */
const BARE_FORMS_FIRST = ACTION_FORMS.toSorted((a, b) => Number(Boolean(a.argument)) - Number(Boolean(b.argument)));

function stepOf(typed: string): Step | undefined {
  const { text: action, name } = withoutName(typed);
  const lower = action.toLowerCase();
  const form = BARE_FORMS_FIRST.find(({ prefix, argument }) =>
    argument ? lower.startsWith(prefix.toLowerCase()) : lower === prefix.toLowerCase(),
  );
  if (!form) return undefined;
  const rest = action.slice(form.prefix.length).trim();
  if (form.argument !== 'assignment') return { form, target: name, argument: unbrace(rest) };
  const [, target, argument = ''] = /^([^=]*)=(.*)$/s.exec(rest) ?? [];
  return target === undefined ? undefined : { form, target: target.trim(), argument: unbrace(argument.trim()) };
}

function isComplete({ form, target, argument }: Step): boolean {
  if (form.isNamed && target === '') return false;
  return !form.argument || (argument !== '' && (form.argument !== 'assignment' || target !== ''));
}

/** Nothing when the builder cannot show the cell: a list by value, or an action that it has no form for. */
export function stepsOf(cell: string): Step[] | undefined {
  const [actions = [], ...others] = splitActions(cell);
  const steps = actions.map(stepOf).filter((step) => step !== undefined);
  return others.length === 0 && steps.length === actions.length && steps.every(isComplete) ? steps : undefined;
}

function separates(text: string): boolean {
  return [',', '&'].some((separator) => splitOutsideBraces(text, separator).length > 1);
}

/** The cell with one action replaced, added or (without a step) removed. Nothing while the step lacks a part. */
export function withStep(cell: string, index: number, step: Step | undefined): string | undefined {
  const [actions = []] = splitActions(cell);
  if (!step) return actions.toSpliced(index, 1).join('&');
  if (!isComplete(step)) return undefined;
  const { form, target, argument } = step;
  const guarded = separates(argument) || unbrace(argument) !== argument ? `{${argument}}` : argument;
  const prefix = form.prefix.replace('[]', () => `[${target}]`);
  const action = `${prefix}${form.argument === 'assignment' ? `${target}=` : ''}${form.argument ? guarded : ''}`;
  return actions.toSpliced(index, 1, action).join('&');
}

const UNBALANCED = { fault: 'Each { needs its }.' };

export function checkArgument(form: ActionForm, typed: string): Checked {
  const text = typed.trim();
  if (!bracesBalance(text)) return UNBALANCED;
  if (placeholdersIn(text).length > 0) return text;
  if (form.argument === 'number') {
    if (/[e+]/i.test(text)) return { fault: 'Enter a plain number, such as 1.' };
    return checkNumber(text, form.prefix === 'PWL=' ? { min: 0, max: MAX_LEVEL, whole: true } : { min: 0 });
  }
  return parseNumber(text) === undefined ? text : text.replace(',', '.');
}

export function checkName(typed: string): Checked {
  if (!bracesBalance(typed)) return UNBALANCED;
  return separates(typed) || /[=\]]/.test(typed) ? { fault: 'A name here cannot hold , & = or ].' } : typed.trim();
}

export function checkTarget(typed: string): Checked {
  if (!bracesBalance(typed)) return UNBALANCED;
  return separates(typed) || typed.includes('=') ? { fault: 'A variable here cannot hold , & or =.' } : typed.trim();
}

/** Typed actions are taken as they are, except for a write that lacks its variable or its value. */
export function checkActions(typed: string): Checked {
  const entries = splitActions(typed);
  const unfinished = entries.flat().find((action) => /^setvar\s*(:\s*(=.*)?|(:[^=]*)?[=+-])$/is.test(action));
  if (unfinished) return { fault: `"${unfinished}" is not finished. To write an empty text, end it with ={}.` };
  if (entries.some(([first = '']) => parseNumber(first) !== undefined))
    return { fault: 'A comma separates actions. Write a decimal number with a point.' };
  return typed.trim();
}
