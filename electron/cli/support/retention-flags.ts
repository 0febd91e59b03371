import { InvalidArgumentError } from 'commander';

const UNITS: Readonly<Record<string, number>> = { k: 1e3, m: 1e6, g: 1e9, t: 1e12 };
/** A slip such as 2MB for 2GB would cost nearly the whole history. */
const LEAST_BYTES = 5e6;

export function parseDays(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) >= 1) return Number(text);
  throw new InvalidArgumentError('The days are a whole number from 1 to 99999.');
}

export function parseSize(text: string): number {
  const [, number = '', unit = ''] = /^(\d{1,9}(?:[.,]\d{1,2})?) ?([kmgt])b?$/.exec(text.trim().toLowerCase()) ?? [];
  const bytes = Math.round(Number(number.replace(',', '.')) * (UNITS[unit] ?? 0));
  if (bytes >= LEAST_BYTES) return bytes;
  throw new InvalidArgumentError('A size looks like 500MB or 2GB, and is at least 5MB.');
}
