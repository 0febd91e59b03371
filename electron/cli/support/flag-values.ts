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
