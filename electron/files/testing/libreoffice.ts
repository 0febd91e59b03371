import { execFile, spawnSync } from 'node:child_process';
import { dirname, join, parse } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

/** Where it is required, the tests run even without it, and fail. */
export const usesLibreOffice: boolean =
  Boolean(process.env.PANELWRIGHT_REQUIRE_LIBREOFFICE) || !spawnSync('soffice', ['--version']).error;

export const LIBREOFFICE_TIMEOUT_MS = 180_000;

/** Has LibreOffice open the files and save them as another type. `profile` is a new folder; they are put beside it. */
export async function convertWithLibreOffice(paths: string[], type: string, profile: string): Promise<string[]> {
  const folder = dirname(profile);
  const settings = [`-env:UserInstallation=${pathToFileURL(profile)}`, '--headless'];
  await promisify(execFile)('soffice', [...settings, '--convert-to', type, '--outdir', folder, ...paths]);
  return paths.map((path) => join(folder, `${parse(path).name}.${type}`));
}
