import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas } from '@napi-rs/canvas';
import { afterEach, expect, test, vi } from 'vitest';
import { main } from '../cli/main.ts';
import { folderWith } from '../host/testing/folders.ts';

vi.mock('node:module', async (original) => {
  const real = await original();
  const createRequire = (url) => {
    const load = real.createRequire(url);
    return Object.assign((name) => load(name === '@napi-rs/canvas' ? '@napi-rs/canvas-absent' : name), load);
  };
  return { ...real, createRequire };
});
// The player is not built for this test.
vi.mock('../export/web/player-files.ts', () => ({ playerFiles: async () => new Map() }));
afterEach(() => vi.restoreAllMocks());

async function run(command, ...args) {
  const folder = folderWith({
    'a.pw': '[Project]\n#Page=start DX=200 DY=100\n#Signal Text=a.png DX=40 DY=20\n#Signal Text=b.svg DX=40 DY=20\n',
    'a.png': createCanvas(37, 11).toBuffer('image/png'),
    'b.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="7"><script/></svg>',
  });
  const errors = [];
  vi.spyOn(console, 'log').mockImplementation(() => {});
  vi.spyOn(console, 'error').mockImplementation((line) => errors.push(line));
  const inFolder = args.map((arg) => (arg.startsWith('out') ? join(folder, arg) : arg));
  return { status: await main([command, join(folder, 'a.pw'), ...inFolder]), errors, folder };
}

test.each([
  'check',
  'inspect',
  'export --format web -o out',
  'export --format atvise -o out',
  'export --format report -o out.html',
  'export --format variables -o out.csv',
])('%s needs no native canvas', async (line) => {
  expect((await run(...line.split(' '))).status).toBe(0);
});

test('an SVG is rendered with the sizes that its images state', async () => {
  const { folder } = await run('render', '-o', 'out.svg');
  expect(readFileSync(join(folder, 'out.svg'), 'utf8')).toContain('width="37" height="11"');
});

test('drawing pixels says in one line what is missing', async () => {
  const { status, errors, folder } = await run('render', '-o', 'out.png');
  expect([status, existsSync(join(folder, 'out.png'))]).toEqual([2, false]);
  expect(errors).toEqual([expect.stringMatching(/^panelwright: @napi-rs\/canvas: .* Install Panelwright again.*$/)]);
});
