import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Where this system keeps a user's settings. */
export function configFolder(env: NodeJS.ProcessEnv = process.env, platform: string = process.platform): string {
  if (env.PANELWRIGHT_HOME) return resolve(env.PANELWRIGHT_HOME);
  if (platform === 'win32') return join(env.APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Panelwright');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Panelwright');
  return join(env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'panelwright');
}
