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
  const faults = layerFaults(folderWith({ [path]: source }), {});
  expect(faults.map((fault) => fault.replace(/ imports \S+/, ''))).toEqual([`${path} ${rule}`]);
});

test('what the layers allow passes', () => {
  const folder = folderWith({
    'electron/shell/a.ts': "import 'electron'; import 'node:fs'; import '../host/a.ts'; import '#shared/a.ts';",
    'shared/a.ts': "// import 'node:fs';\nexport const text = \"import 'electron'\";",
    'shared/a.test.ts': "import 'node:fs';",
  });
  expect(layerFaults(folder, {})).toEqual([]);
});

const ORDER = { shared: ['low', 'high', 'objects'] };

test.each([
  [
    'an import of a higher layer, if only of a type',
    { 'shared/low/a.ts': "import type { B } from '../high/b.ts';" },
    'shared/low/a.ts imports ../high/b.ts: that is a higher layer of shared',
  ],
  ['a folder without a place', { 'shared/new/a.ts': '' }, 'shared/new has no place in scripts/layer-order.mjs'],
  [
    "a look into a type's folder",
    { 'electron/a.ts': "import '#shared/objects/trend/pens.ts';" },
    'electron/a.ts imports #shared/objects/trend/pens.ts: an object type is known only through the registry',
  ],
  [
    'a cycle of files, one of them loaded late',
    { 'shared/low/a.ts': "import type { B } from './b.ts';", 'shared/low/b.ts': "await import('./a.ts');" },
    'These files form a cycle: shared/low/a.ts > shared/low/b.ts > shared/low/a.ts',
  ],
  [
    'a cycle of a folder with one inside it',
    { 'shared/low/a.ts': "import './x/b.ts';", 'shared/low/x/c.ts': "import '../d.ts';" },
    'These folders form a cycle: shared/low > shared/low/x > shared/low',
  ],
  [
    'a cycle of two folders through what lies below them',
    { 'shared/low/x/deep/a.ts': "import '../../y/b.ts';", 'shared/low/y/deep/c.ts': "import '../../x/d.ts';" },
    'These folders form a cycle: shared/low/x > shared/low/y > shared/low/x',
  ],
])('%s is a fault', (_name, files, fault) => {
  expect(layerFaults(folderWith(files), ORDER)).toEqual([fault]);
});

test('an import of a lower layer passes, and a test may import any', () => {
  const files = { 'shared/high/a.ts': "import '../low/b.ts';", 'shared/low/b.test.ts': "import '../high/a.ts';" };
  expect(layerFaults(folderWith(files), ORDER)).toEqual([]);
});
