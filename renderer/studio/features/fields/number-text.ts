import { clamp, doubtAbout, parseNumber, tidy } from '#shared/text/numbers.ts';
import type { Checked } from './control.ts';

export interface NumberRule {
  readonly min?: number | undefined;
  readonly max?: number | undefined;
  readonly whole?: boolean | undefined;
  /** Text other than a number that is taken as it is, and its name in a message: `a variable`. */
  readonly other?: { readonly name: string; accepts(text: string): boolean } | undefined;
}

export function checkNumber(typed: string, { min = -Infinity, max = Infinity, whole, other }: NumberRule): Checked {
  const text = typed.trim();
  if (text === '' || other?.accepts(text)) return text;
  const number = parseNumber(text);
  if (doubtAbout(text)) return { fault: `Enter ${number} or ${text.replace(/[.,]/, '')}: this could mean either.` };
  // The digits stay as typed: a LINT has more of them than a number holds.
  if (number !== undefined && number >= min && number <= max && (!whole || Number.isInteger(number)))
    return text.replace(',', '.');
  const span = `${min > -Infinity ? ` from ${min}` : ''}${max < Infinity ? ` to ${max}` : ''}`;
  return { fault: `Enter a ${whole ? 'whole ' : ''}number${span}${other ? ` or ${other.name}` : ''}.` };
}

/** The number or percentage moved by a step; nothing for other text. */
export function stepped(text: string, by: number, { min = -Infinity, max = Infinity }: NumberRule): string | undefined {
  const unit = text.trim().endsWith('%') ? '%' : '';
  const number = text.trim() === '' ? 0 : parseNumber(text.replace(/%\s*$/, ''));
  if (number === undefined || Math.abs(number) > Number.MAX_SAFE_INTEGER) return undefined;
  return `${clamp(tidy(number + by), min, max)}${unit}`;
}
