import { symlinkSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { PROJECT_REQUESTS } from './calls.ts';
import { hostWithPlc } from './link/testing/fake-plc.ts';
import { SERVER_REQUESTS } from './servers.ts';
import { runningHost } from './testing/running-host.ts';

// A thread cannot load TypeScript. e2e/text-editors.spec.ts runs the real one.
vi.mock('./background-check.ts', async () => ({
  checkInBackground: (await import('./check-screen-test.ts')).checkScreenTest,
}));

const ROUTES = [
  ['GET', '/'],
  ['GET', '/assets/a.js'],
  ['GET', '/files/handle/pump.png'],
  ['POST', '/api/session'],
  ['POST', '/webMI/?info'],
];

describe('access', () => {
  test.each(ROUTES)('%s %s needs the token, our Host and our Origin', async (method, path) => {
    const { send, bearer, url, token } = await runningHost();
    const statusWith = async (headers) => (await send(method, path, headers)).status;
    expect(await statusWith({})).toBe(401);
    expect(await statusWith({ Authorization: 'Bearer wrong' })).toBe(401);
    expect(await statusWith({ Cookie: `panelwright-1=${token}` })).toBe(401);
    expect(await statusWith({ ...bearer, Host: `plant.example:${url.port}` })).toBe(403);
    expect(await statusWith({ ...bearer, Origin: 'http://127.0.0.1:1' })).toBe(403);
    expect(await statusWith({ ...bearer, Origin: 'null' })).toBe(403);
    expect(await statusWith({ ...bearer, Origin: url.origin })).toBe(path.startsWith('/files') ? 404 : 200);
  });

  test('so does every call, relayed request and WebSocket', async () => {
    const { host, plc, connect, openSocket } = await hostWithPlc();
    const { id } = await connect();
    const strangers = [
      [401, {}],
      [403, { ...host.bearer, Host: `plant.example:${host.url.port}` }],
      [403, { ...host.bearer, Origin: 'http://plant.example' }],
    ];
    const calls = Object.keys({ ...PROJECT_REQUESTS, ...SERVER_REQUESTS }).map((name) => `/api/${name}`);
    const sockets = ['/webMI/', '/simulator/webMI/', `/plc/${id}/webMI/`, `/news/${id}`];
    for (const [status, headers] of strangers) {
      for (const path of [...calls, '/simulator/webMI/?info', `/plc/${id}/webMI/?read`])
        expect((await host.send('POST', path, headers)).status, path).toBe(status);
      for (const path of sockets) await expect(openSocket(path, headers), path).rejects.toThrow(`response: ${status}`);
    }
    expect(plc.heard).toEqual([]);
    for (const path of sockets) (await openSocket(path)).close();
  });

  test.each([
    ['/api/session', 256],
    ['/simulator/webMI/?write', 16],
  ])('%s refuses more than %i MB unread', async (path, megabytes) => {
    const { send, bearer } = await runningHost();
    const { status, text } = await send('POST', path, { ...bearer, 'Content-Length': `${megabytes * 2 ** 20 + 1}` });
    expect([status, text]).toEqual([413, expect.stringContaining(`limit of ${megabytes} MB`)]);
  });

  test('the printed URL sets a cookie that opens the other routes', async () => {
    const { send, url, token } = await runningHost();
    expect(url.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{48}$/);
    const page = await send('GET', `/${url.search}`, {});
    const cookie = `panelwright-${url.port}=${token}`;
    expect(page.text).toBe('<p>studio');
    expect(page.headers['set-cookie']).toEqual([`${cookie}; Path=/; HttpOnly; SameSite=Strict`]);
    expect((await send('POST', '/api/session', { Cookie: cookie })).status).toBe(200);
  });

  test('a wrong token in the URL sets no cookie', async () => {
    const { status, headers } = await (await runningHost()).send('GET', '/?token=wrong', {});
    expect([status, headers['set-cookie']]).toEqual([401, undefined]);
  });

  test('the page may run only its own scripts, and only its folder is served', async () => {
    const { send } = await runningHost();
    const { headers } = await send('GET', '/assets/a.js');
    expect(headers['content-type']).toMatch(/^text\/javascript/);
    expect(headers['content-security-policy']).toContain("default-src 'none'; script-src 'self' 'wasm-unsafe-eval';");
    for (const path of ['/../plant/plant.pw', '/..%2Fplant/plant.pw', '/..%5Cplant%5Cplant.pw', '/assets', '/%']) {
      expect((await send('GET', path)).status, path).toBe(404);
    }
  });
});

test('neither a script nor the check of a screen test reads outside the folder', async () => {
  const { call, at } = await runningHost({
    'outside/a.js': 'throw "private"',
    'outside/b.pw': '[Project]\nprivate words',
    'plant/own.js': 'throw "own"',
  });
  symlinkSync(at('outside'), at('plant/linked'), 'junction');
  const { handle, project } = await call('open', { path: at('plant/plant.pw') });
  const check = async (name, head) => {
    const text = `${head}\ntests:\n  - name: a\n    steps:\n      - wait: 1s`;
    return JSON.stringify(await call('checkScreenTest', { handle, project, name, text }));
  };
  const running = (script) => `source: |\n  [Project]\n  #Page=a Option=Script=${script}`;
  expect(await check('a.test.yaml', running('own.js'))).toContain('own.js:1: own');
  for (const path of ['../outside', 'linked', at('outside')]) {
    expect(await call('readSideFile', { handle, name: `${path}/a.js` }), path).toEqual({});
    expect(await check('a.test.yaml', `project: ${path}/b.pw`), path).toContain('reads no project outside');
    expect(await check('a.test.yaml', running(`${path}/a.js`)), path).not.toContain('private');
    expect(await check(`${path}/a.test.yaml`, running('a.js')), path).not.toContain('private');
  }
  const text = `tests:\n  - name: &path ${at('outside/b.pw')}\n    steps: [wait: 1s]\nproject: *path`;
  expect((await call('checkScreenTest', { handle, project, name: 'a.test.yaml', text })).faults).toMatchObject([
    { message: expect.stringContaining('reads no project outside') },
  ]);
});

describe('images', () => {
  async function withImages() {
    const host = await runningHost({
      'plant/art/pump.png': 'pump',
      'plant/Ventil 50%.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
      'plant/.hidden/a.png': '',
      'outside/photo.png': 'private',
    });
    const { handle } = await host.call('open', { path: host.at('plant/plant.pw') });
    const get = (name: string) => host.send('GET', `/files/${handle}/${encodeURIComponent(name)}`);
    return { ...host, handle, get };
  }

  test('are found as Windows finds them', async () => {
    const { get, send, handle, call } = await withImages();
    expect((await send('GET', `/files/${handle}/art/pump.png`)).text).toBe('pump');
    expect(await get('Art\\PUMP.png')).toMatchObject({ text: 'pump', headers: { 'content-type': 'image/png' } });
    expect(await call('images', { handle, names: ['Art\\PUMP.png', 'gone.png', 'plant.pw'] })).toEqual({
      available: ['Ventil 50%.svg', 'art/pump.png'],
      stamps: { 'Art\\PUMP.png': expect.any(String) },
      missing: [
        { name: 'Art\\PUMP.png', fault: 'is damaged, or is not an image' },
        { name: 'gone.png' },
        { name: 'plant.pw' },
      ],
    });
  });

  test('an SVG is sandboxed', async () => {
    const { headers } = await (await withImages()).get('Ventil 50%.svg');
    expect(headers['content-security-policy']).toMatch(/^sandbox; default-src 'none'/);
    expect(headers['cross-origin-resource-policy']).toBe('same-origin');
  });

  test('nothing but images of the folder is served', async () => {
    const { get, at } = await withImages();
    symlinkSync(at('outside'), at('plant/linked'), 'junction');
    const names = ['plant.pw', '../outside/photo.png', '..\\outside\\photo.png', at('outside/photo.png')];
    for (const name of [...names, 'linked/photo.png', 'art/pump.png\0.png']) {
      expect((await get(name)).status, name).toBe(404);
    }
  });

  // Windows lets only administrators link to a file.
  test.skipIf(process.platform === 'win32')('a link counts as what it leads to', async () => {
    const { get, at, call, handle } = await withImages();
    symlinkSync(at('outside/photo.png'), at('plant/out.png'));
    symlinkSync(at('plant/plant.pw'), at('plant/text.png'));
    symlinkSync(at('plant/art/pump.png'), at('plant/in.png'));
    const statuses = await Promise.all(['out.png', 'text.png', 'in.png'].map(async (name) => (await get(name)).status));
    expect(statuses).toEqual([404, 404, 200]);
    expect((await call('images', { handle, names: [] })).available).toEqual([
      'Ventil 50%.svg',
      'art/pump.png',
      'in.png',
    ]);
  });

  test('end with their project', async () => {
    const { get, call, handle } = await withImages();
    await call('close', { handle });
    expect((await get('art/pump.png')).status).toBe(404);
  });
});
