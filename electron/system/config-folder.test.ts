import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { configFolder } from './config-folder.ts';

test.each([
  [{ APPDATA: 'roaming' }, 'win32', join('roaming', 'Panelwright')],
  [{}, 'darwin', join(homedir(), 'Library/Application Support/Panelwright')],
  [{}, 'linux', join(homedir(), '.config/panelwright')],
  [{ XDG_CONFIG_HOME: 'xdg' }, 'linux', join('xdg', 'panelwright')],
  [{ PANELWRIGHT_HOME: 'mine', APPDATA: 'roaming' }, 'win32', resolve('mine')],
])('%j on %s', (env, platform, folder) => {
  expect(configFolder(env, platform)).toBe(folder);
});
