import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';

/**
 * A webMI server on loopback that says only what it is told, with every subscribed value 1. An answer is JSON text,
 * an HTTP status, or nothing to leave the request open. `onFrame` takes the frames of a WebSocket.
 */
export async function smallServer(quirks = {}, { onUpgrade, onFrame, headers } = {}) {
  const requests = [];
  const news = [];
  let sessions = 0;
  let held = null;
  const flush = () => {
    if (!held || news.length === 0) return;
    held.end(JSON.stringify({ result: news.splice(0) }));
    held = null;
  };
  const answers = {
    info: () => '{"certificationlevel":"advanced"}',
    createsession: () => `{"sessionid":"${++sessions}"}`,
    createsubscription: () => '{"subscriptionid":"1"}',
    deletesession: () => '{}',
    read: ({ addresses }) => JSON.stringify({ result: addresses.map(() => ({ value: 1, status: 0 })) }),
    subscribedata({ addresses }) {
      news.push(...addresses.map((address) => ({ subscriptionid: ['1'], type: 1, address, value: 1, status: 0 })));
      flush();
      return JSON.stringify({ result: addresses.map(() => ({ error: 0 })) });
    },
    publish(_, response) {
      held = response;
      flush();
    },
    ...quirks,
  };
  const server = createServer(async (incoming, response) => {
    const { url, method } = incoming;
    const body = await text(incoming).catch(() => '');
    const command = url.replace('/webMI/?', '');
    const request = {
      command,
      method,
      body,
      headers: incoming.headers,
      addresses: new URLSearchParams(body).getAll('address[]'),
    };
    requests.push(request);
    for (const [name, value] of Object.entries({ 'Content-Type': 'text/html', ...headers }))
      response.setHeader(name, value);
    const answer = answers[command] ? answers[command](request, response) : 404;
    if (typeof answer === 'number') response.writeHead(answer).end();
    else if (answer !== undefined) response.end(answer);
  });
  const sockets = new WebSocketServer({ noServer: true });
  const upgrades = [];
  server.on('upgrade', (request, socket, head) => {
    upgrades.push(socket.on('error', () => {}));
    if (onUpgrade) return onUpgrade(socket);
    sockets.handleUpgrade(request, socket, head, (ws) => ws.on('message', (frame) => onFrame(String(frame), ws)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => {
    for (const socket of upgrades) socket.destroy();
    server.close();
    server.closeAllConnections();
  };
  onTestFinished(stop);
  const got = (command) => requests.filter((request) => request.command === command);
  return { url: `http://127.0.0.1:${server.address().port}`, answers, requests, upgrades, got, stop };
}
