import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Arch } from 'electron-builder';
import { ROOT } from './checkout.mjs';

/**
 * electron-builder's `beforePack`. npm installs the canvas for this machine alone, and an app for another one would
 * start, and then fail at its first picture.
 * @param {{ electronPlatformName: string, arch: Arch }} target
 * @returns {void}
 */
export function beforePack({ electronPlatformName, arch }) {
  const system = `${electronPlatformName}-${Arch[arch]}`;
  if (readdirSync(join(ROOT, 'node_modules', '@napi-rs')).some((name) => name.startsWith(`canvas-${system}`))) return;
  throw new Error(`@napi-rs/canvas is not installed for ${system}. Build this package on such a machine.`);
}
