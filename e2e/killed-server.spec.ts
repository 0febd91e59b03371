import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { RECIPE_COMMANDS } from '../shared/values/recipe-store.ts';
import { ROOT } from './support/cli.ts';
import { expect, test } from './support/fixtures.ts';
import { openSession, type WireSession } from './support/webmi.ts';

const KILLS = Number(process.env.PANELWRIGHT_KILLS ?? 3);
/** Longer than the history waits before it writes. */
const LONGEST_LIFE_MS = 400;

const PROJECT = `[Project]
#Page=start X=0 Y=0 DX=640 DY=480
#Variable Text=%d X=0 Y=0 DX=100 DY=40 Action=SetVar VarValue=/M/count
#Variable Text=%d X=0 Y=50 DX=100 DY=40 Action=SetVar VarValue=/M/fault
#Variable Text=%d X=0 Y=100 DX=100 DY=40 Action=SetVar VarValue=/M/audited

[UserVar] Name Type Connection History
/M/audited Type=DINT Connection=memory
/M/count Type=DINT Connection=memory History=yes
/M/fault Type=DINT Connection=memory

[Alarms] Address Variable Condition Text
fault.set Variable=/M/fault Condition=>0 Text="Comes and goes"
count.any Variable=/M/count Condition=>=0 Text=Stands
`;

type Items = Record<string, unknown>[];

/** Something that the server stores, as a number that only rises. */
interface Kept {
  /** Rejects unless the server has answered that it is done. */
  store(call: WireSession, number: number): Promise<unknown>;
  /** The last number, or 0 before the first. */
  read(call: WireSession): Promise<number>;
}

async function resultOf(call: WireSession, ...request: Parameters<WireSession>): Promise<Items> {
  const result = (await call(...request)).result as Items;
  for (const { error } of result) if (error) throw new Error(`${request[0]}: ${JSON.stringify(result)}`);
  return result;
}

const write = (call: WireSession, address: string, value: number): Promise<Items> =>
  resultOf(call, 'write', { 'address[]': address, 'value[]': String(value) });

const historyOf = (call: WireSession, address: string): Promise<Items> =>
  resultOf(call, 'queryfilter', { 'address[]': `v:${address}` });

let lastPassword = 0;

const KEPT: Record<string, Kept> = {
  'a password': {
    store(call, number) {
      lastPassword = number;
      const [old, next] = [number - 1, number].map((one) => call.encrypt(`word${one}`));
      return call('changepassword', { username: 'anna', oldpasswordcipher: old, newpasswordcipher: next });
    },
    async read(call) {
      for (const number of [lastPassword, lastPassword - 1])
        if ((await call('login', { username: 'anna', passwordcipher: call.encrypt(`word${number}`) })).username)
          return number;
      return -1;
    },
  },
  'the audit trail': {
    store: (call, number) => write(call, '/M/audited', number),
    async read(call) {
      const { entries } = (await call('audit-list')).result as { entries: Items };
      return Number(entries.find(({ subject, outcome }) => subject === '/M/audited' && outcome === 'done')?.value ?? 0);
    },
  },
  'a memory variable': {
    store: (call, number) => write(call, '/M/count', number),
    read: async (call) => Number((await resultOf(call, 'read', { 'address[]': '/M/count' }))[0]?.value),
  },
  'a recipe': {
    store: (call, number) => {
      const text = `Variable,Value\n/M/count,${number}\n`;
      return call(RECIPE_COMMANDS.change, { type: 'P', kind: 'save', name: 'one', replaces: 'true', text });
    },
    async read(call) {
      if (((await call(RECIPE_COMMANDS.list, { type: 'P' })).entries as Items).length === 0) return 0;
      const { text } = await call(RECIPE_COMMANDS.read, { type: 'P', name: 'one' });
      return Number(/\/M\/count\D*(\d+)/.exec(String(text))?.[1]);
    },
  },
  "an alarm's state": {
    store: (call, number) => resultOf(call, 'AlarmComment', { address: 'count.any', comment: String(number) }),
    read: async (call) => Number((await resultOf(call, 'AlarmConditions'))[1]?.Comment ?? 0),
  },
  'the acknowledgements in the history': {
    async store(call, number) {
      await write(call, '/M/fault', 0);
      await write(call, '/M/fault', 1);
      await resultOf(call, 'AlarmAcknowledge', { address: 'fault.set', comment: String(number) });
    },
    async read(call) {
      const numbers = (await historyOf(call, 'fault.set')).flatMap(({ state, Comment }) =>
        state === 2 ? Number(Comment) : [],
      );
      expect(numbers).toEqual(numbers.map((_, index) => index + 1));
      return numbers.length;
    },
  },
};

test('a server that is killed at random moments loses nothing that it has answered', async ({ workspace }) => {
  test.setTimeout(60_000 + KILLS * 20_000);
  const args = ['run', await workspace.write('plant.pw', PROJECT), '--allow-writes', '--data', 'data'];
  const cli = join(ROOT, 'electron/cli/bin.mjs');
  const place = { cwd: workspace.folder, env: workspace.env };
  lastPassword = 0;
  execFileSync(process.execPath, [cli, 'users', '--data', 'data', 'add', 'anna'], { ...place, input: 'word0\n' });
  const lives = fc.sample(fc.noBias(fc.nat(LONGEST_LIFE_MS)), { seed: 16, numRuns: KILLS });
  const answered = new Map(Object.keys(KEPT).map((name) => [name, 0]));
  for (let round = 0; ; round++) {
    const started = performance.now();
    const server = await workspace.start(...args);
    const startMs = performance.now() - started;
    const call = await openSession(server.url);
    for (const [name, { read }] of Object.entries(KEPT)) {
      const [found, last = 0] = [await read(call), answered.get(name)];
      // The one that was under way may be stored too.
      expect([last, last + 1], `${name} after kill ${round}`).toContain(found);
      answered.set(name, found);
    }
    const gaps = (await historyOf(call, '/M/count')).filter(({ status }) => status !== 0);
    expect(gaps.length, 'gaps in the history').toBeGreaterThanOrEqual(round);
    const life = lives[round];
    if (life === undefined) break;

    let isKilled = false;
    const storeNext = async (name: string): Promise<void> => {
      const next = (answered.get(name) ?? 0) + 1;
      await KEPT[name]?.store(call, next);
      answered.set(name, next);
    };
    // However slow the machine is, each round stores something.
    await Promise.all(Object.keys(KEPT).map(storeNext));
    const storing = Object.keys(KEPT).map(async (name) => {
      try {
        while (!isKilled) await storeNext(name);
      } catch (error) {
        if (!isKilled) throw error;
      }
    });
    const killing = sleep(life).then(() => {
      isKilled = true;
      return server.stop('SIGKILL');
    });
    await Promise.all([killing, ...storing]);

    // Some servers die again late in their start, where they recover the history.
    if (round % 4 !== 1) continue;
    const child = spawn(process.execPath, [cli, ...args], { ...place, stdio: 'ignore' });
    const ended = once(child, 'close');
    await sleep(startMs * (1 - life / LONGEST_LIFE_MS / 2));
    child.kill('SIGKILL');
    await ended;
  }
  if (process.env.PANELWRIGHT_KILLS) console.log(answered);
});
