import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'acorn';
import { full } from 'acorn-walk';
import { ROOT } from './support/cli.ts';
import { expect, test } from './support/fixtures.ts';

const built = (name: string): string => readFileSync(join(ROOT, 'dist', 'player', name), 'utf8');

/** Newer than the oldest supported browsers, and not in `polyfills.js`. */
const TOO_NEW =
  /\b(structuredClone|(Object|Map)\.groupBy|Promise\.(withResolvers|try)|Array\.fromAsync|AbortSignal\.any|URL\.canParse|Intl\.Segmenter|crypto\.randomUUID)\(|\.(throwIfAborted|isWellFormed|toWellFormed|checkVisibility|showModal|showPopover|isSubsetOf|symmetricDifference)\(|\(\?<[=!]/g;

test("the player's scripts hold nothing that the oldest supported browsers lack", () => {
  expect(() => parse(built('browser-check.js'), { ecmaVersion: 3 })).not.toThrow();
  const found: string[] = [];
  const scripts = readdirSync(join(ROOT, 'dist', 'player', 'assets')).filter((name) => name.endsWith('.js'));
  for (const name of scripts) {
    const code = built(`assets/${name}`);
    found.push(...(code.match(TOO_NEW) ?? []).map((text) => `${name}: ${text}`));
    full(parse(code, { ecmaVersion: 2022, sourceType: 'module' }), (node) => {
      const isPrivateIn = node.type === 'BinaryExpression' && node.left.type === 'PrivateIdentifier';
      const hasIndices = node.type === 'Literal' && node.regex?.flags.includes('d');
      if (node.type === 'StaticBlock' || isPrivateIn || hasIndices)
        found.push(`${name}: ${code.slice(node.start, node.end)}`);
    });
  }
  expect(scripts.length).toBeGreaterThan(0);
  expect(found).toEqual([]);
});

test('a browser that is too old gets a sentence and no player, in the web export too', async ({
  workspace,
  serve,
  page,
}) => {
  const file = await workspace.write('plant.pw', '[Project]\n#Page=start DX=100 DY=100\n');
  expect(workspace.run('export', file, '--format', 'web', '-o', 'root/hmi').status).toBe(0);
  const { url } = await serve(file, '--web-root', 'root');
  const asked: string[] = [];
  page.on('request', (request) => asked.push(request.url()));
  await page.addInitScript(() => Reflect.deleteProperty(HTMLScriptElement.prototype, 'noModule'));
  await page.goto(`${url}hmi`, { waitUntil: 'commit' });
  await expect(page.getByRole('alert')).toContainText('This browser is too old');
  await expect.poll(() => page.evaluate(() => document.readyState)).toBe('complete');
  expect(asked.filter((address) => address.endsWith('project.json'))).toEqual([]);
});
