import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { httpTransport, webSockets } from './http-transport.ts';

test('posts a form, returns cookies, and follows no redirect', async () => {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push({ line: `${request.method} ${request.url}`, ...request.headers });
    const status = request.url.endsWith('write') ? 307 : 200;
    response.writeHead(status, { 'Set-Cookie': 'id=7; Path=/', Location: '/moved', Connection: 'close' });
    request.pipe(response);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => server.close());
  await once(server, 'listening');
  const transport = httpTransport(`http://127.0.0.1:${server.address().port}/`);

  expect(await transport({ command: 'read', body: 'address[]=a' }).reply).toMatchObject({
    status: 200,
    body: 'address[]=a',
  });
  await expect(transport({ command: 'write', body: '', signature: 'signed', lasting: true }).reply).rejects.toThrow();
  expect(requests).toMatchObject([
    { line: 'POST /webMI/?read', 'content-type': 'application/x-www-form-urlencoded' },
    { line: 'POST /webMI/?write', cookie: 'id=7', 'x-webmi': 'signed' },
  ]);
});

test("the socket's URL keeps its question mark", () => {
  class Unopened {
    constructor(url) {
      this.url = url;
    }
    addEventListener() {}
  }
  expect(webSockets('https://localhost/plc/', Unopened)({}).url).toBe('wss://localhost/plc/webMI/?');
});
