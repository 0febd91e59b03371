import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { get as getSecurely } from 'node:https';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { FileError } from '#shared/project/file-error.ts';
import { wireClient } from '../simulator/testing/wire-client.ts';
import { until } from '../sources/testing/plcs.ts';
import { readTls } from './network.ts';
import { readRevision } from './revision.ts';
import { projectFor, site } from './testing/site.ts';

const [PEM, OTHER_PEM] = ['a', 'b'].map((name) => `electron/host/link/testing/test-only-${name}.pem`);
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
const PICTURE = '#Signal Text=logo.svg X=200 Y=0 DX=9 DY=9';

const ask = (url, options = {}) =>
  new Promise((resolve, reject) =>
    (url.startsWith('https') ? getSecurely : get)(url, { agent: false, ...options }, async (response) =>
      resolve({ status: response.statusCode, body: await text(response) }),
    ).on('error', reject),
  );
const health = async (url) => JSON.parse((await ask(`${url}/health`)).body);

test('it serves the player and what the project names, and nothing else of its folder', async () => {
  const { start } = await site(PICTURE, { 'logo.svg': SVG, 'private.svg': SVG, 'notes.txt': 'x', 'offer.pdf': 'x' });
  const { url } = await start();
  const headers = (await wireClient(url).session()).header(1);
  const statusOf = async (path) => (await ask(url + path, { headers: path.startsWith('/en/') ? headers : {} })).status;
  const open = ['/', '/project.json', '/files/logo.svg', '/files/LOGO.svg', '/status', '/status/io'];
  const shut = [
    '/files/private.svg',
    '/files/notes.txt',
    '/en/notes.txt',
    '/en/offer.pdf',
    '/files/project.pw',
    '/files/plant.pw',
    '/status/x',
  ];
  expect(await Promise.all([...open, ...shut].map(statusOf))).toEqual([...open.map(() => 200), ...shut.map(() => 404)]);
  expect((await ask(`${url}/project.json`)).body).not.toMatch(/Password|tcp:/);
});

test('it answers over TLS to its addresses and names, and only to its own pages', async () => {
  const { start } = await site();
  const { url } = await start({ tls: readTls(PEM, PEM), names: ['Line2.example'] });
  const statusWith = async (headers) => (await ask(`${url}/health`, { headers, rejectUnauthorized: false })).status;
  const cases = [
    [{ Host: '192.0.2.1:8443', Origin: 'https://192.0.2.1:8443' }, 200],
    [{ Host: '[2001:db8::1]:8443' }, 200],
    [{ Host: 'line2.example' }, 200],
    [{ Host: 'test-only-plc-a' }, 200],
    [{ Host: 'line2.example.other.example' }, 403],
    [{ Host: 'line2.example', Origin: 'http://line2.example' }, 403],
    [{ Origin: 'https://192.0.2.9' }, 403],
  ];
  expect(url).toMatch(/^https:/);
  expect(await Promise.all(cases.map(([headers]) => statusWith(headers)))).toEqual(cases.map(([, status]) => status));
});

test('what comes through a proxy on this machine needs a login', async () => {
  const { device, start } = await site();
  const { url } = await start({ allowWrites: true });
  const wire = wireClient(url);
  const forwarded = { 'X-Forwarded-For': '192.0.2.7' };
  const { header } = await wire.session();
  const reply = await wire.json('write', 'address[]=/PLC/speed&value[]=1', { ...header(2), ...forwarded });
  expect([reply.errorstring, device.writes]).toEqual(['Invalid Session or Digest', []]);
});

test('a key that cannot be used is named', () => {
  expect(() => readTls(PEM, 'none.pem')).toThrow('none.pem: cannot be read (there is no such file).');
  expect(() => readTls('package.json', PEM)).toThrow('package.json: is not a certificate in PEM form.');
  expect(() => readTls(PEM, 'package.json')).toThrow('package.json: is not a private key in PEM form.');
  expect(() => readTls(PEM, OTHER_PEM)).toThrow(`is not the key of ${PEM}.`);
});

test('a port or a data folder in use changes nothing', async () => {
  const { folder, dataFolder, start } = await site();
  const { port } = await start();
  const before = readdirSync(join(dataFolder, 'audit'));
  await expect(start({ port, dataFolder: join(folder, 'other') })).rejects.toThrow(`Port ${port} is already in use.`);
  await expect(start()).rejects.toThrow(/is in use by process/);
  expect([existsSync(join(folder, 'other')), readdirSync(join(dataFolder, 'audit'))]).toEqual([false, before]);
});

test('a project with errors replaces none that runs, not after a restart either', async () => {
  const { device, path, trail, start } = await site();
  const first = await start();
  const { project } = await health(first.url);
  writeFileSync(path, projectFor(device.port, '#Button X=0 Y=200 Action=#Page=nowhere'));
  await until(async () =>
    expect((await health(first.url)).problems).toEqual([expect.stringMatching(/keeps running.*1 error.*nowhere/)]),
  );
  expect((await ask(`${first.url}/health?strict`)).status).toBe(503);
  expect(trail().at(-1)).toMatchObject({ kind: 'update', outcome: 'refused' });
  await first.close();

  writeFileSync(path, Buffer.from([0, 1, 2]));
  const second = await start();
  expect(await health(second.url)).toMatchObject({ status: 'degraded', project: { revision: project.revision } });
});

test('a project that does not fit the settings is refused, and the old one starts again', async () => {
  const { device, path, start } = await site();
  const locate = (connections) => {
    if (connections[0].name !== 'io') throw new FileError(path, '--connect names "io".');
    return connections;
  };
  await (await start({ locate })).close();
  writeFileSync(path, projectFor(device.port).replace(/\bio\b/g, 'plc'));
  const { problems } = await health((await start({ locate })).url);
  expect(problems).toEqual([expect.stringMatching(/keeps running.*--connect/)]);
});

test('a memory variable keeps its value while the project lacks it or spells it otherwise', async () => {
  const { device, path, start } = await site();
  const { panel, client, server, close } = await start({ allowWrites: true });
  async function updateTo(name) {
    const button = name && `#Button X=0 Y=200 Action=SetVar=3 VarValue=${name}`;
    const row = name && `${name} Type=INT Connection=memory\n`;
    writeFileSync(path, projectFor(device.port, button).replace('[Alarms]', `${row}[Alarms]`));
    panel.update(await readRevision(path));
  }
  const shiftIn = (one) => one.kept().find(({ address }) => /shift/i.test(address))?.value;
  await updateTo('/PLC/shift');
  await (await client()).write('/PLC/shift', 1);
  await updateTo('');
  await updateTo('/PLC/Shift');
  expect(shiftIn(server)).toBe(1);
  await (await client()).write('/PLC/Shift', 2);
  await updateTo('/PLC/shift');
  await (await client()).write('/PLC/shift', 3);
  await close();
  expect(shiftIn((await start()).server)).toBe(3);
});

test('an update waits for the finger, ends the old sessions, and brings its own rules and pictures', async () => {
  const { device, folder, path, start } = await site();
  const { url, panel, client, server } = await start({ allowWrites: true });
  const operator = await client();
  expect(panel.isBusy).toBe(false);
  await operator.write('/PLC/jog', 1, { isPress: true });
  expect(panel.isBusy).toBe(true);
  await operator.write('/PLC/jog', 0, { isRelease: true });

  const before = (await ask(`${url}/project.json`)).body;
  writeFileSync(path, projectFor(device.port, `${PICTURE}\n#Button X=0 Y=200 Action=SetVar=3 VarValue=/PLC/level`));
  const refused = await readRevision(path);
  expect(() => panel.update(refused)).toThrow(/logo.svg/);
  writeFileSync(join(folder, 'logo.svg'), SVG);
  const [session] = server.sessions.all();
  panel.update(await readRevision(path));
  expect(server.sessions.all()).not.toContain(session);
  expect((await ask(`${url}/project.json`)).body).not.toBe(before);
  expect((await ask(`${url}/files/logo.svg`)).status).toBe(200);
  expect(await (await client()).write('/PLC/level', 3)).toBe('done');
  expect(device.sockets).toBe(1);
});
