import type { Cells } from '#shared/project/columns.ts';
import { optionList } from './rows.ts';
import type { Link } from './scripts/effects.ts';
import type { Press, PressStep } from './scripts/presses.ts';
import { ADDRESS, FREE_TEXT, listItem, type Placeholders } from './svg/placeholders.ts';

/** An address with one of these would make another action of a write. */
export const ACTION_SIGN = /[&=,{}]/;

export interface ActionContext {
  readonly placeholders: Placeholders;
  /** The action that opens a display, or a placeholder for it. */
  linkCell(link: Link): string;
  /** No action can name this variable. */
  loseWrite(address: string): void;
}

export function lockOptions(placeholders: Placeholders, right = '', address = '', value = ''): string {
  const option = (name: string, text: string, conversion = FREE_TEXT): string | false =>
    text !== '' && `${name}=${listItem(placeholders.cell('Option', [text], conversion), conversion)}`;
  return optionList(
    option('Right', right),
    option('ActivationAddress', address, ADDRESS),
    address !== '' && option('ActivationValue', value),
  );
}

/** `isFree`: the object has no variable of its own yet. */
export function pressCells(
  press: Press,
  isFree: boolean,
  { placeholders, linkCell, loseWrite }: ActionContext,
): Partial<Cells> {
  const { steps, right, activation, momentary } = press;
  const own = momentary ?? (isFree ? steps.find((step) => 'address' in step) : undefined);
  const actionOf = (step: PressStep): string => {
    if (step.kind === 'close') return 'Close';
    if (step.kind === 'open') return linkCell(step.link);
    const value = step.kind === 'toggle' ? 'NotVar' : String(step.value);
    if (step === own) return `SetVar=${value}`;
    const convert = (address: string): string => {
      if (ACTION_SIGN.test(address)) loseWrite(address);
      return address === '' || ACTION_SIGN.test(address) ? '' : `SetVar:${address}=${value}`;
    };
    return placeholders.cell('Action', [step.address], { id: `write ${value}`, convert });
  };
  const isBoolean = own && ('isBoolean' in own ? own.isBoolean : typeof own.value === 'boolean');
  return {
    Action: steps.map(actionOf).filter(Boolean).join('&'),
    ...(own && { VarValue: placeholders.cell('VarValue', [own.address], ADDRESS) }),
    ...(isBoolean && { VarType: 'BOOL' }),
    Option: optionList(
      momentary && 'Momentary',
      lockOptions(placeholders, right, activation?.address, String(activation?.value)),
    ),
  };
}
