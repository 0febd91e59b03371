import type { Message } from '../base/message.ts';
import * as messages from '../base/messages.ts';

const DECIMAL = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;

const ZERO = '0'.charCodeAt(0);

/** Below zero unless the text is one to nine digits. */
function digitsOf(text: string): number {
  if (text.length === 0 || text.length > 9) return -1;
  let number = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

/** A finite decimal number alone in a text, with a point or a comma. */
export function parseNumber(text: string): number | undefined {
  // Nearly every number in a project is a few digits.
  const whole = digitsOf(text);
  if (whole >= 0) return whole;
  const trimmed = text.trim();
  if (!DECIMAL.test(trimmed)) return undefined;
  const number = Number(trimmed.replace(',', '.'));
  return Number.isFinite(number) ? number : undefined;
}

/** The warning for a number such as `1,000` or `1.000`, whose separator may be meant for thousands. */
export function doubtAbout(text: string): Message | undefined {
  if (!/^\s*[+-]?[1-9]\d{0,2}(,\d{3}|\.000)\s*$/.test(text)) return undefined;
  const [fraction, whole] = [parseNumber(text), text.replace(/[\s.,]/g, '')];
  return messages.ambiguousNumber({ text: text.trim(), fraction, whole });
}

/** A written number with this decimal sign. Any other text stays as it is. */
export function withDecimal(text: string, decimal: string): string {
  return decimal !== '.' && DECIMAL.test(text.trim()) ? text.replace('.', decimal) : text;
}

/** `10%` is 10. */
export function parsePercent(text: string): number | undefined {
  const trimmed = text.trim();
  return trimmed.endsWith('%') ? parseNumber(trimmed.slice(0, -1)) : undefined;
}

const MILLISECONDS: Readonly<Record<string, number>> = { ms: 1, s: 1000, min: 60_000, h: 3_600_000 };

/** `500ms`, `10s`, `5min` or `2h`, in milliseconds. */
export function parseDuration(text: string): number | undefined {
  const [, amount = '', unit = ''] = /^([\d.]+)\s*(ms|s|min|h)$/i.exec(text.trim()) ?? [];
  const number = parseNumber(amount);
  const factor = MILLISECONDS[unit.toLowerCase()];
  return number === undefined || factor === undefined ? undefined : number * factor;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** Drops the binary noise of arithmetic on decimals: 0.1 + 0.2 gives 0.3. */
export function tidy(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(14));
}
