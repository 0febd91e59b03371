import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hostWithPlc, testCertificate } from './testing/fake-plc.ts';

test('stores connections in the settings, and refuses bad ones', async () => {
  const { host } = await hostWithPlc();
  const save = (change, replaces?) =>
    host.call('saveConnection', {
      connection: { name: 'Oven', url: 'plc:81/index.htm', user: 'op', timeout: 5, ...change },
      replaces,
    });
  for (const [change, words] of [
    [{ name: ' ' }, 'a name'],
    [{ name: 'line' }, 'already'],
    [{ name: 'Simulator' }, 'mistaken'],
    [{ url: 'ftp://plc' }, 'must look like'],
    [{ url: 'http://op:pw@plc' }, 'out of the URL'],
    [{ timeout: 0 }, '1 to 300'],
  ]) {
    expect((await save(change)).error).toContain(words);
  }
  await save({ password: 'SECRET' });
  await host.call('removeConnection', { name: 'Line' });
  const fingerprint = Array(32).fill('AB').join(':');
  await host.call('trustCertificate', { name: 'Oven', fingerprint });
  expect((await save({ name: 'Kiln' }, 'Oven')).connections).toEqual([
    { name: 'Kiln', url: 'http://plc:81', user: 'op', timeout: 5, fingerprint },
  ]);
  expect((await save({ url: 'https://other' }, 'Kiln')).connections[0].fingerprint).toBeUndefined();
  expect(readFileSync(host.at('home/settings.json'), 'utf8')).not.toContain('SECRET');
});

test('says what is wrong with a server', async () => {
  const { host, plc, connect } = await hostWithPlc({ timeout: 1 });
  const outcome = () => host.call('connectPlc', { name: 'Line' });
  for (const [answer, words] of [
    [(_, response) => response.end('<html>'), 'not a webMI server'],
    [(_, response) => response.writeHead(404).end(), 'not a webMI server (HTTP 404)'],
    [(request) => request.socket.end('SSH-2.0\r\n'), 'does not speak HTTP'],
    [(_, response) => response.writeHead(302, { Location: '/login' }).end(), `redirects to ${plc.url}/login`],
    [(_, response) => response.writeHead(401, { 'WWW-Authenticate': 'NTLM' }).end(), 'login by NTLM'],
    [() => {}, 'did not answer within 1 s'],
  ]) {
    plc.answer = answer;
    expect((await outcome()).message).toContain(words);
  }
  expect(new Set(plc.heard)).toEqual(new Set(['POST /webMI/?info']));

  plc.answer = ({ headers }, response) =>
    response
      .writeHead(headers.authorization === 'Basic b3A6cHc=' ? 200 : 401, { 'WWW-Authenticate': 'Basic' })
      .end('{}');
  expect(await outcome()).toEqual({ outcome: 'needs-http-login' });
  expect(await (await connect({ httpLogin: { user: 'op', password: 'pw' } })).post('read')).toEqual({});

  plc.server.closeAllConnections();
  await once(plc.server.close(), 'close');
  await expect.poll(async () => (await outcome()).message).toContain('Nothing answers at');
});

test('sends nothing over HTTPS until the certificate is trusted, nor after it has changed', async () => {
  const { host, plc, connect, openSocket } = await hostWithPlc({ secure: true });
  const { outcome, certificate } = await host.call('connectPlc', { name: 'Line' });
  const { fingerprint256: fingerprint, validTo } = new X509Certificate(testCertificate('a').cert);
  expect([outcome, certificate]).toMatchObject(['untrusted', { subject: 'CN=test-only-plc-a', fingerprint, validTo }]);
  expect(plc.heard).toEqual([]);

  await host.call('trustCertificate', { name: 'Line', fingerprint });
  const { id, post, arm } = await connect();
  await openSocket(`/plc/${id}/webMI/?`);
  await post('read');
  expect(plc.heard).toEqual(['WS /webMI/?', 'POST /webMI/?read']);

  plc.server.setSecureContext(testCertificate('b'));
  plc.answer = (_, response) => response.writeHead(302).end();
  await post('read');
  plc.heard.length = 0;
  expect((await post('write', 'address[]=a&value[]=1', await arm())).error).toContain('not the one that you trusted');
  await expect(openSocket(`/plc/${id}/webMI/?`)).rejects.toThrow('502');
  expect((await host.call('connectPlc', { name: 'Line' })).outcome).toBe('changed');
  expect(plc.heard).toEqual([]);
  expect((await host.call('writeLog')).entries[0].outcome).toBe('not sent');
});
