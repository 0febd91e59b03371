import { nameKey } from '../base/name-key.ts';
import { addressKey } from '../values/address.ts';

export const KIND_LABELS = {
  variable: 'variable',
  page: 'page',
  group: 'group',
  scrollist: 'scroll list',
  sheet: 'sheet',
  color: 'colour',
  font: 'font',
  text: 'text key',
  image: 'file',
} as const;

export type TargetKind = keyof typeof KIND_LABELS;

export const TARGET_KINDS = Object.keys(KIND_LABELS) as readonly TargetKind[];

/** Something that cells refer to by name. An `image` may also be a text file or a script. */
export interface Target {
  readonly kind: TargetKind;
  readonly name: string;
}

/** The form in which targets are compared, by the case rule of their kind. */
export function targetKey({ kind, name }: Target): string {
  const keepsCase = kind === 'text' || kind === 'image';
  return `${kind} ${kind === 'variable' ? addressKey(name.trim()) : keepsCase ? name.trim() : nameKey(name)}`;
}
