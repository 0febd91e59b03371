import { isSecretVariable } from '#shared/edit/sheets/masking.ts';
import { addressKey } from '#shared/values/address.ts';
import type { ShownState } from './studio-state.ts';

/** Whether to hide its value. A name that the last edit has brought stays hidden until all pages have told. */
export function mayBeSecret({ compiled, settled }: Pick<ShownState, 'compiled' | 'settled'>, name: string): boolean {
  const isNew = compiled !== settled && !settled.variables.has(addressKey(name));
  return isNew || isSecretVariable(settled, name);
}
