import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { FileFault } from '../../files/disk/fault.ts';
import { PAGE_RULES } from '../../http/pages.ts';
import { distPath } from '../../system/paths.ts';
import { sha256 } from '../../system/sha256.ts';

const names = z.array(z.string()).default([]);
const manifestSchema = z.record(
  z.string(),
  z.object({ file: z.string(), imports: names, dynamicImports: names, css: names, assets: names }),
);

/** The page loads these as they are, so the manifest lacks them. */
const CLASSIC_SCRIPTS = ['browser-check.js', 'polyfills.js'];

/** A server may give out `/hmi/index.html` for `/hmi`, where relative paths would start one folder too high. */
const ADD_SLASH = String.raw`if(!/(\/|\.html?)$/i.test(location.pathname))history.replaceState(null,'',location.pathname+'/'+location.search)`;

/** A panel's server sends no policy, so the page holds it. */
function standingAlone(page: string): string {
  const hash = sha256(ADD_SLASH, 'base64');
  const policy = PAGE_RULES.map((rule) => (rule.startsWith('script-src') ? `${rule} 'sha256-${hash}'` : rule));
  const head = [
    `<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}" />`,
    `<script>${ADD_SLASH}</script>`,
  ];
  return page.replace(/<meta charset[^>]*>/, (charset) => [charset, ...head].join('\n    '));
}

/** The built player: its page and all that this can load, with the rarer object types, the script engine and the tooltips' sanitiser only if asked for. */
export async function playerFiles(needs: {
  scripts: boolean;
  tooltips: boolean;
  types: ReadonlySet<string>;
  languages: readonly string[];
}): Promise<Map<string, Uint8Array>> {
  const read = (name: string): Promise<Buffer> =>
    readFile(distPath('player', name)).catch(() => {
      throw new FileFault(`the installation is incomplete: the player lacks ${name}.`);
    });
  const chunks = manifestSchema.parse(JSON.parse(String(await read('chunks.json'))));
  const files = new Map<string, Uint8Array>([
    ['index.html', Buffer.from(standingAlone(String(await read('index.html'))))],
  ]);
  for (const name of CLASSIC_SCRIPTS) files.set(name, await read(name));
  const isUsedType = (lazy: string): boolean => {
    const [, type] = /object-type\/(\w+)$/.exec(lazy) ?? [];
    return type === undefined || needs.types.has(type);
  };
  const isNeeded = (lazy: string): boolean =>
    isUsedType(lazy) &&
    (needs.scripts || !lazy.includes('quickjs')) &&
    (needs.tooltips || !lazy.includes('formatted-text'));
  const isSpoken = (lazy: string): boolean =>
    !lazy.includes('/phrasebooks/') || needs.languages.some((code) => lazy.endsWith(`/${code}.ts`));
  const reached = new Set(['index.html']);
  // A set's iterator also visits what is added on the way.
  for (const key of reached) {
    const { file, imports, dynamicImports, css, assets } = chunks[key] as (typeof chunks)[string];
    for (const next of [...imports, ...dynamicImports.filter(isNeeded).filter(isSpoken)]) reached.add(next);
    // Every browser that can run the player takes the .woff2 beside a .woff.
    for (const name of [file, ...css, ...assets]) if (!name.endsWith('.woff')) files.set(name, await read(name));
  }
  return files.set('assets/licenses.txt', await read('licenses.txt'));
}
