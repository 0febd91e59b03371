import { expect, test, vi } from 'vitest';
import { compile } from '#shared/testing/projects.ts';
import { folderWith } from '../../host/testing/folders.ts';
import { exportWeb } from './index.ts';

// The built player is e2e/export.spec.ts's concern.
vi.mock('./player-files.ts', () => ({ playerFiles: async () => new Map() }));

test('takes the files that can be asked for, under safe names, and says what needs a look', async () => {
  const compiled = compile(`#Page=start X=0 Y=0 DX=100 DY=100 Option=Script=page.js
    #Textlist=help VarValue=/PLC/file
    #Signal=hint Text="Type 4711"
    #Variable Text=%s VarValue=/S/APP/password_1
    [UserVar] Name Value
    /S/APP/password_1 Value=4711
    [ServerScripts] Name File
    Sum File=server.js`);
  const folder = folderWith({
    'page.js': `webMI.data.loadScript('server.js'); webMI.data.loadScript(name + 'x');`,
    'server.js': '',
    'Ä.txt': 'pin 4711',
    'Ö.txt': '47110',
    'Help.txt': '',
    'earlier/export.json': '',
    'earlier/files/help.txt': '',
  });
  const job = { project: compiled.project, compiled, place: { folder }, name: 'plant', extension: '' };
  const { files, notices } = await exportWeb({ ...job, progress: async () => {} });
  const renamed = expect.stringMatching(/^files\/[\w-]+\.txt$/);
  expect([...files.keys()]).toEqual(['files/page.js', 'files/help.txt', renamed, renamed, 'project.json']);
  expect(notices).toEqual(
    [
      'page.js computes the name of a library',
      'also has Help.txt, Ä.txt, Ö.txt.',
      'stands in hint on the page start',
      'stands in Ä.txt',
      'only a hash of /S/APP/password_1',
    ].map((text) => expect.stringContaining(text)),
  );
});
