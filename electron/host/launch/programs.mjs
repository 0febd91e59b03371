// Plain JavaScript, because the scripts that set a checkout up need it before anything is built.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';

/** Keeps a Chromium that we start from calling out: plants are offline. */
export const OFFLINE_FLAGS = [
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

/**
 * Chromium, and so Electron, refuses to start as root with its sandbox on.
 * @returns {string[]}
 */
export function rootFlags() {
  return process.getuid?.() === 0 ? ['--no-sandbox'] : [];
}

/**
 * @param {NodeJS.ProcessEnv} [env]
 * @param {string} [platform]
 * @returns {boolean}
 */
export function hasDisplay(env = process.env, platform = process.platform) {
  if (platform === 'win32' || platform === 'darwin') return !env.SSH_CONNECTION;
  return Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}

/**
 * @param {NodeJS.ProcessEnv} env
 * @param {string} platform
 * @returns {string[]}
 */
function usualPlaces(env, platform) {
  if (platform === 'win32') {
    const roots = [env.ProgramFiles, env['ProgramFiles(x86)'], env.LOCALAPPDATA];
    return [
      'Google/Chrome/Application/chrome.exe',
      'Microsoft/Edge/Application/msedge.exe',
      'Chromium/Application/chrome.exe',
    ].flatMap((program) => roots.flatMap((root) => (root ? [join(root, program)] : [])));
  }
  if (platform === 'darwin') {
    return ['Google Chrome', 'Microsoft Edge', 'Chromium'].flatMap((name) =>
      ['/', homedir()].map((root) => join(root, 'Applications', `${name}.app`, 'Contents', 'MacOS', name)),
    );
  }
  return ['/opt/google/chrome/chrome', '/opt/microsoft/msedge/msedge', '/snap/bin/chromium'];
}

/**
 * The browser that PANELWRIGHT_CHROMIUM names, else an installed Chrome, Edge or Chromium.
 * @param {NodeJS.ProcessEnv} [env]
 * @param {string} [platform]
 * @returns {string | undefined}
 */
export function findChromium(env = process.env, platform = process.platform) {
  if (env.PANELWRIGHT_CHROMIUM) return env.PANELWRIGHT_CHROMIUM;
  const names =
    platform === 'win32'
      ? ['chrome.exe', 'msedge.exe', 'chromium.exe']
      : ['google-chrome', 'google-chrome-stable', 'microsoft-edge', 'chromium', 'chromium-browser'];
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, ...usualPlaces(env, platform)].find((path) => existsSync(path));
}

/**
 * The folder of Electron's npm package. Importing the package would start a download.
 * @returns {string | undefined}
 */
export function electronPackage() {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/**
 * Electron's binary, if it has been downloaded. Its installer writes `path.txt` last.
 * @param {string | undefined} [packageFolder]
 * @returns {string | undefined}
 */
export function downloadedElectron(packageFolder = electronPackage()) {
  if (!packageFolder || !existsSync(join(packageFolder, 'path.txt'))) return undefined;
  const binary = join(packageFolder, 'dist', readFileSync(join(packageFolder, 'path.txt'), 'utf8'));
  return existsSync(binary) ? binary : undefined;
}

/**
 * The binary that PANELWRIGHT_ELECTRON names, else the downloaded one.
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {string | undefined}
 */
export function findElectron(env = process.env) {
  // npm runs scripts in the package's folder, but a path is meant from where the user stands.
  return env.PANELWRIGHT_ELECTRON ? resolve(env.INIT_CWD ?? '', env.PANELWRIGHT_ELECTRON) : downloadedElectron();
}
