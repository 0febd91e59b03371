import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http, { type IncomingMessage, type ServerResponse } from 'node:http';
import https from 'node:https';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { runningHost } from '../../testing/running-host.ts';

export function testCertificate(name: 'a' | 'b') {
  const pem = readFileSync(new URL(`test-only-${name}.pem`, import.meta.url));
  return { key: pem, cert: pem };
}

type Answer = (request: IncomingMessage, response: ServerResponse) => unknown;
const OK = '{"result":[{"error":0}]}';

/** Records all that reaches it, and says yes to everything unless `answer` is replaced. */
export async function fakePlc(secure = false) {
  const server = secure ? https.createServer(testCertificate('a')) : http.createServer();
  const sockets = new WebSocketServer({ server });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const plc = {
    server,
    sockets,
    url: `http${secure ? 's' : ''}://127.0.0.1:${(server.address() as AddressInfo).port}`,
    heard: [] as string[],
    headers: {} as IncomingMessage['headers'],
    answer: ((_request, response) => response.end(OK)) as Answer,
  };
  server.on('request', async (request, response) => {
    plc.heard.push(`${request.method} ${request.url} ${Buffer.concat(await request.toArray())}`.trim());
    plc.headers = request.headers;
    plc.answer(request, response);
  });
  sockets.on('connection', (socket, request) => {
    plc.heard.push(`WS ${request.url}`);
    plc.headers = request.headers;
    socket.on('message', (data) => {
      plc.heard.push(String(data));
      socket.send(JSON.stringify({ id: JSON.parse(String(data)).id, status: 200, responseText: OK }));
    });
  });
  onTestFinished(() => {
    for (const socket of sockets.clients) socket.terminate();
    server.close().closeAllConnections();
  });
  return plc;
}

/** A host with a stored connection named Line, to a fake PLC. */
export async function hostWithPlc({ secure = false, timeout = 20, files = {} } = {}) {
  const [host, plc] = await Promise.all([runningHost(files), fakePlc(secure)]);
  await host.call('saveConnection', { connection: { name: 'Line', url: plc.url, user: '', timeout } });

  async function openSocket(path: string, headers: Record<string, string> = host.bearer) {
    const socket = new WebSocket(`ws://${host.url.host}${path}`, { headers });
    await once(socket, 'open');
    return socket;
  }

  async function connect(request = {}) {
    const { id } = await host.call('connectPlc', { name: 'Line', ...request });
    plc.heard.length = 0;
    const send = (method: string, path: string, body = '', headers = {}) =>
      host.send(method, `/plc/${id}${path}`, { ...host.bearer, ...headers }, body);
    return {
      id,
      send,
      arm: async () => (await host.call('armPlc', { id })).token as string,
      post: async (command: string, body = '', token = '') =>
        JSON.parse((await send('POST', `/webMI/?${command}`, body, { 'x-panelwright-arming': token })).text),
    };
  }
  return { host, plc, connect, openSocket };
}

export async function exchange(socket: WebSocket, frame: object | string) {
  socket.send(typeof frame === 'string' ? frame : JSON.stringify(frame));
  const reply = JSON.parse(String((await once(socket, 'message'))[0]));
  return JSON.parse(reply.responseText);
}
