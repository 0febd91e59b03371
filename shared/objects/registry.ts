import { nameKey } from '../project/document.ts';
import { bar } from './bar/bar.ts';
import { button } from './button/button.ts';
import { group } from './group/group.ts';
import type { ObjectType } from './object-type.ts';
import { page } from './page/page.ts';
import { password } from './password/password.ts';
import { signal } from './signal/signal.ts';
import { variable } from './variable/variable.ts';
import { vbar } from './vbar/vbar.ts';

/** Every type that the product runs, in the palette's order. */
export const OBJECT_TYPES: readonly ObjectType[] = [page, group, signal, button, variable, bar, vbar, password];

const BY_NAME: ReadonlyMap<string, ObjectType> = new Map(OBJECT_TYPES.map((type) => [nameKey(type.name), type]));

export function objectTypeNamed(name: string): ObjectType | undefined {
  return BY_NAME.get(nameKey(name));
}
