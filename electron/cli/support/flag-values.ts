import { isIP } from 'node:net';
import { InvalidArgumentError } from 'commander';

export function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

export function parsePath(text: string): string {
  if (text.trim() !== '') return text;
  throw new InvalidArgumentError('A path cannot be empty.');
}

export function parseAddress(text: string): string {
  const address = text === 'localhost' ? '127.0.0.1' : text.replace(/^\[(.*)\]$/, '$1');
  if (isIP(address) !== 0) return address;
  throw new InvalidArgumentError('Give an IP address of this computer, or 0.0.0.0 for all of them.');
}

/** In local time, unless it says otherwise. */
export function parseTime(text: string): number {
  const time = /^\d{4}-\d\d-\d\d/.test(text) ? Date.parse(text.length === 10 ? `${text}T00:00` : text) : Number.NaN;
  if (!Number.isNaN(time)) return time;
  throw new InvalidArgumentError('A time looks like 2027-03-01 or 2027-03-01T06:00.');
}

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
