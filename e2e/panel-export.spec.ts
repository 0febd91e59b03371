import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { startServer } from './support/cli.ts';
import { expect, test } from './support/fixtures.ts';
import { openSession, readVariable, writeVariable } from './support/webmi.ts';

const PLANT = `[Project]
#Page=start X=0 Y=0 DX=640 DY=360
#Button Text=More X=10 Y=10 DX=120 DY=40 Action=SetVar+1 VarValue=count
#Signal Text="Bilder\\\\Rührer.SVG" X=10 Y=60 DX=100 DY=100
#Textlist Text=bilder/help.txt X=120 Y=60 DX=200 DY=100

[UserVar] Name Type Connection History
count Type=INT Connection=memory History=yes
loose Type=INT

[Users] Name Password
operator Password=secret-account

[ServerScripts] Name File
Manual File=server.js
`;
const IS_WINDOWS = process.platform === 'win32';
const NAME = IS_WINDOWS ? "50% 'a' $b & c" : '50% "a" $b & c\\';

test('the panel export runs by itself, is safe at first, and takes a new export', async ({ workspace }) => {
  const file = await workspace.write(`${NAME}.pw`, PLANT);
  await workspace.write('bilder/rührer.svg', '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"/>');
  await workspace.write('bilder/help.txt', 'Help');
  await workspace.write('server.js', `return new InputFileStream('manual.xml').read(0);`);
  await workspace.write('manual.xml', '<manual/>');
  await workspace.write('offer.pdf', 'secret-offer');
  const first = workspace.run('export', file, '--format', 'panel', '-o', 'out');
  expect(first).toMatchObject({ status: 0, stderr: expect.stringContaining('no value on the panel: loose.') });

  const folder = join(workspace.folder, '..', "the 'panel' 100%");
  renameSync(join(workspace.folder, 'out'), folder);
  const text = (name: string) => readFileSync(join(folder, name), 'utf8');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll('\\', '/'));
  expect(names.filter((name) => name.startsWith('project/')).sort()).toEqual(
    ['Bilder/Rührer.SVG', 'Bilder/help.txt', 'manual.xml', 'project.pw', 'server.js'].map((name) => `project/${name}`),
  );
  expect(names.filter((name) => name.endsWith('.node') || text(name).includes('secret-account'))).toEqual([]);
  for (const library of ['node-opcua-client', 'modbus-serial', 'quickjs', 'Arimo'])
    expect(text('licenses.txt')).toContain(library);

  const unit = 'panelwright-50-a-b-c.service';
  expect(text(unit)).toContain(`\nDescription=${NAME.replace('%', '%%')} (Panelwright panel)\n`);
  // systemd takes no path with a quote in it.
  const verified = spawnSync('systemd-analyze', ['verify', await workspace.write(unit, text(unit))], {
    encoding: 'utf8',
  });
  if (!verified.error) expect(verified.stderr).not.toContain(unit);

  const options = { cwd: workspace.folder, env: { ...workspace.env, PANELWRIGHT_HOME: '' } };
  const start = IS_WINDOWS ? [process.execPath, join(folder, 'panel.mjs')] : [join(folder, 'start.sh')];
  let server = await startServer([...start, '--port=0'], options);
  try {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    await expect(writeVariable(server.url, 'count', 5)).rejects.toThrow('read-only');
    await server.stop();

    const settings = text('settings.txt').replace('allow-writes = no', 'allow-writes = yes');
    await workspace.write("../the 'panel' 100%/settings.txt", settings);
    server = await startServer([...start, '--port=0'], options);
    await writeVariable(server.url, 'count', 5);
    expect(await (await openSession(server.url))('Manual')).toBe('<manual/>');
    expect(await (await fetch(`${server.url}files/bilder/help.txt`)).text()).toBe('Help');

    await workspace.write(`${NAME}.pw`, PLANT.replace('Text=More', 'Text=Newer'));
    const second = workspace.run('export', file, '--format', 'panel', '-o', folder);
    expect(second).toMatchObject({ status: 0, stderr: expect.not.stringContaining('restart') });
    expect(text('settings.txt')).toBe(settings);
    await expect.poll(async () => (await fetch(`${server.url}project.json`)).text()).toContain('Newer');
    expect(await readVariable(server.url, 'count')).toBe(5);
    const backup = spawnSync(process.execPath, [join(folder, 'panel.mjs'), 'backup', '-o', 'saved.tar.gz'], options);
    expect(backup.status, String(backup.stderr)).toBe(0);
  } finally {
    await server.stop();
  }
});
