import { expect, test } from 'vitest';
import { folderWith } from '../../electron/host/testing/folders.ts';
import { layerFaults } from './layers.mjs';

test.each([
  ['shared/a.ts', "import { a } from '../electron/a.ts';", 'shared may not import electron'],
  ['shared/x/a.ts', "export * from '../../renderer/a.ts';", 'shared may not import renderer'],
  ['shared/a.ts', "import 'node:fs';", 'shared must run without Node'],
  ['shared/a.ts', "const path = await import('path');", 'shared must run without Node'],
  ['renderer/a.tsx', "import type { A } from '../electron/a.ts'; <b />;", 'renderer may not import electron'],
  ['electron/a.test.ts', "type A = import('../renderer/a.ts').A;", 'electron may not import renderer'],
  ['electron/host/a.mjs', "export { app } from 'electron/main';", 'only electron/shell may import Electron'],
  ['renderer/a.ts', "import '../shared/a.ts';", 'the core is imported as #shared/...'],
])('%s: %s', (path, source, rule) => {
  const faults = layerFaults(folderWith({ [path]: source }));
  expect(faults.map((fault) => fault.replace(/ imports \S+/, ''))).toEqual([`${path} ${rule}`]);
});

test('what the layers allow passes', () => {
  const folder = folderWith({
    'electron/shell/a.ts': "import 'electron'; import 'node:fs'; import '../host/a.ts'; import '#shared/a.ts';",
    'shared/a.ts': "// import 'node:fs';\nexport const text = \"import 'electron'\";",
    'shared/a.test.ts': "import 'node:fs';",
  });
  expect(layerFaults(folder)).toEqual([]);
});
