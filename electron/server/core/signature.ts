// What an `X-WebMI` header says. Whether it is genuine is for the sessions to judge.
import { parseNumber } from '#shared/text/numbers.ts';
import type { Stamp } from './delivery-guard.ts';

export function fieldOf(signature: string, name: string): string {
  return new RegExp(`\\b${name}="([^"]*)"`).exec(signature)?.[1] ?? '';
}

export function stampOf(signature = ''): Stamp {
  const time = (name: string): number | undefined => parseNumber(fieldOf(signature, name));
  return { cnonce: fieldOf(signature, 'cnonce'), sent: time('sent'), due: time('due') };
}

/** Our client marks the write of a momentary button's press. */
export function isPress(signature = ''): boolean {
  return fieldOf(signature, 'held') === '1';
}

/** Of our client's writes, only a release has no time by which it is due. */
export function isRelease(signature = ''): boolean {
  const { sent, due } = stampOf(signature);
  return sent !== undefined && due === undefined;
}
