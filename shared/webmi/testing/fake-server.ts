import { setImmediate } from 'node:timers/promises';
import { VirtualClock } from '../../base/virtual-clock.ts';
import { WebMIClient } from '../client.ts';

/** A client whose server is scripted. A command without an entry in `answers` stays open until the test replies. */
export function fakeServer() {
  const clock = new VirtualClock();
  const requests = [];
  const thrown = [];
  let sessions = 0;
  const each = (item) => (request) => ({ result: request.addresses.map(() => item) });
  const answers = {
    info: () => ({}),
    createsession: () => ({ sessionid: `S${++sessions}` }),
    createsubscription: () => ({ subscriptionid: 1 }),
    subscribedata: each({ error: 0 }),
    unsubscribedata: each({ error: 0 }),
    subscribealarm: each({ error: 0 }),
    unsubscribealarm: each({ error: 0 }),
    logout: () => ({}),
    read: (request) => ({ error: 0, result: request.addresses.map((value) => ({ value, status: 0 })) }),
    write: each({ error: 0 }),
    deletesession: () => ({}),
  };

  function transport(wire) {
    const request = { ...wire, at: clock.monotonic(), addresses: new URLSearchParams(wire.body).getAll('address[]') };
    requests.push(request);
    const reply = new Promise((resolve, reject) => {
      request.reply = (body, status = 200) =>
        resolve({ status, body: typeof body === 'string' ? body : JSON.stringify(body) });
      request.fail = () => reject(new Error('reset'));
    });
    const answer = answers[wire.command]?.(request);
    if (answer) request.reply(answer);
    return { reply, cancel() {} };
  }

  async function advance(milliseconds = 0) {
    const limit = clock.monotonic() + milliseconds;
    do await setImmediate();
    while (clock.step(limit));
  }

  const client = new WebMIClient({ transport, clock, onCallbackError: (error) => thrown.push(error) });
  const sent = (command) => requests.filter((request) => request.command === command);
  return {
    client,
    clock,
    answers,
    requests,
    thrown,
    sent,
    advance,
    async connect() {
      client.connect();
      await advance();
    },
    async publish(...items) {
      const result = items.map((item) => ({
        subscriptionid: ['1'],
        ...(item.address && { type: 1, status: 0 }),
        ...item,
      }));
      sent('publish').at(-1).reply({ result });
      await advance(50);
    },
    listen(address) {
      const items = [];
      return { items, id: client.subscribe(address, (item) => items.push(item)) };
    },
    write(address, value) {
      const results = [];
      client.write(address, value, (answer) => results.push(...answer));
      return results;
    },
  };
}

export async function connectedFake() {
  const fake = fakeServer();
  await fake.connect();
  return fake;
}
