import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { FileFault } from '../../files/disk/fault.ts';
import { distPath, VERSION } from '../../system/paths.ts';
import { PANEL_PATHS } from './paths.ts';

const LICENSES = /(^|\.)licenses\.txt$/;

/** By path from `folder`, with forward slashes. */
async function filesBelow(folder: string, prefix = ''): Promise<[string, Buffer][]> {
  const files: [string, Buffer][] = [];
  for (const entry of await readdir(join(folder, prefix), { withFileTypes: true })) {
    const name = prefix + entry.name;
    if (entry.isDirectory()) files.push(...(await filesBelow(folder, `${name}/`)));
    else files.push([name, await readFile(join(folder, name))]);
  }
  return files.sort(([a], [b]) => (a < b ? -1 : 1));
}

/**
 * The bundled server, and the whole player, since the next project may need more of it. They lie as they do in the
 * package, where `distPath` looks for them.
 */
export async function serverFiles(): Promise<Map<string, Uint8Array>> {
  const manifest = { name: 'panelwright-panel', version: VERSION, private: true, type: 'module' };
  const files = new Map<string, Uint8Array>([
    [`${PANEL_PATHS.server}/package.json`, Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`)],
  ]);
  const licenses: string[] = [];
  for (const part of ['panel', 'player']) {
    const built = await filesBelow(distPath(part)).catch(() => {
      throw new FileFault(`the installation is incomplete: it lacks dist/${part}.`);
    });
    for (const [name, bytes] of built) {
      if (LICENSES.test(name)) licenses.push(String(bytes));
      else if (name !== 'chunks.json') files.set(`${PANEL_PATHS.server}/dist/${part}/${name}`, bytes);
    }
  }
  return files.set('licenses.txt', Buffer.from(licenses.join('\n\n')));
}
