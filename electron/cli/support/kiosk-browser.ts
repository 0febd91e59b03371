import { X509Certificate } from 'node:crypto';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { CommandLine } from '../../host/launch/browser-window.ts';
import { findChromium, OFFLINE_FLAGS, rootFlags } from '../../host/launch/programs.mjs';
import { sha256 } from '../../system/sha256.ts';

export interface KioskPage {
  readonly url: string;
  /** A folder that no other server uses. The panel's language is kept in it. */
  readonly profile: string;
  /** The server's own, with TLS. The browser accepts this one whoever has signed it, and no other. */
  readonly certificate?: Buffer | string | undefined;
}

/** Makes the profile ready, and gives the command that shows the page full screen. */
type KioskBrowser = (page: KioskPage) => CommandLine;

const CHROMIUM_FLAGS = [
  '--kiosk',
  '--noerrdialogs',
  '--no-default-browser-check',
  '--hide-crash-restore-bubble',
  '--disable-pinch',
  '--disable-features=Translate,OverscrollHistoryNavigation,TouchpadOverscrollHistoryNavigation',
  // The desktop's keyring would ask for a password that nobody at a machine has.
  '--password-store=basic',
];

/** No welcome, question or call to the internet may get between the operator and the screens. */
const FIREFOX_PREFERENCES = {
  'app.normandy.enabled': false,
  'apz.allow_zooming': false,
  'browser.aboutwelcome.enabled': false,
  'browser.preonboarding.enabled': false,
  'browser.sessionstore.resume_from_crash': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'browser.translations.enable': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'signon.rememberSignons': false,
  'termsofuse.bypassNotification': true,
  'toolkit.startup.max_resumed_crashes': -1,
};
const SHA256_OID = 'OID.2.16.840.1.101.3.4.2.1';

function chromiumCommand(program: string, { url, profile, certificate }: KioskPage): CommandLine {
  const folder = join(profile, 'chromium');
  mkdirSync(join(folder, 'Default'), { recursive: true });
  // After a power cut and a new host name, Chromium would take the profile for another computer's.
  rmSync(join(folder, 'SingletonLock'), { force: true });
  // One operator's password must not be offered to the next.
  writeFileSync(join(folder, 'Default', 'Preferences'), JSON.stringify({ credentials_enable_service: false }));
  const key = certificate && new X509Certificate(certificate).publicKey.export({ type: 'spki', format: 'der' });
  const pin = key ? [`--ignore-certificate-errors-spki-list=${sha256(key, 'base64')}`] : [];
  return [program, `--user-data-dir=${folder}`, ...CHROMIUM_FLAGS, ...OFFLINE_FLAGS, ...rootFlags(), ...pin, url];
}

function firefoxCommand(program: string, { url, profile, certificate }: KioskPage): CommandLine {
  const folder = join(profile, 'firefox');
  mkdirSync(folder, { recursive: true });
  const lines = Object.entries(FIREFOX_PREFERENCES).map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`);
  writeFileSync(join(folder, 'user.js'), lines.join(''));
  const { hostname, port } = new URL(url);
  const fingerprint = certificate && new X509Certificate(certificate).fingerprint256;
  const pin = fingerprint ? `${hostname}:${port || 443}:\t${SHA256_OID}\t${fingerprint}\t\n` : '';
  writeFileSync(join(folder, 'cert_override.txt'), pin);
  // On Windows the program that is started only launches the browser, and would end at once.
  const waiting = process.platform === 'win32' ? ['--wait-for-browser'] : [];
  return [program, '--profile', folder, '--no-remote', ...waiting, '--kiosk', url];
}

function findFirefox(env: NodeJS.ProcessEnv): string | undefined {
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  return [
    ...['firefox', 'firefox-esr'].flatMap((name) => folders.map((folder) => join(folder, name))),
    ...[env.ProgramFiles, env['ProgramFiles(x86)']].flatMap((root) =>
      root ? join(root, 'Mozilla Firefox', 'firefox.exe') : [],
    ),
    '/Applications/Firefox.app/Contents/MacOS/firefox',
  ].find((path) => existsSync(path));
}

/** The one that PANELWRIGHT_FIREFOX or PANELWRIGHT_CHROMIUM names, else an installed one, with Firefox last. */
export function findKioskBrowser(env: NodeJS.ProcessEnv = process.env): KioskBrowser | undefined {
  const chromium = env.PANELWRIGHT_FIREFOX ? undefined : findChromium(env);
  if (chromium) return (page) => chromiumCommand(chromium, page);
  const firefox = env.PANELWRIGHT_FIREFOX || findFirefox(env);
  return firefox ? (page) => firefoxCommand(firefox, page) : undefined;
}
