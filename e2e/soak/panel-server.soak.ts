import { setTimeout as sleep } from 'node:timers/promises';
import { PYTHON, spawnPlc } from '../../electron/sources/testing/python-plc.ts';
import { expect, test } from '../support/fixtures.ts';
import { startProbed } from '../support/probed-cli.ts';
import { openSession, openSocket, type WireSession } from '../support/webmi.ts';
import { DURATION, PROBE, type ServerReading, sampleServer, WARM_UP_SHARE } from './gauges.ts';
import { compare, type Samples } from './verdict.ts';

/** The session of a panel that has vanished expires after 2 min, at the probe's tenfold speed. */
const SETTLING_TIME = 15_000;
const ADDRESSES = ['/PLC/level', '/PLC/raw'];
const DRIVERS = ['opcua', 'modbus'];

const projectFor = ([opcua, modbus]: readonly number[]): string => `[Project]
#Page=start X=0 Y=0 DX=640 DY=480
${[...ADDRESSES, '/M/rounds'].map((address, row) => `#Variable Text=%d X=0 Y=${50 * row} DX=100 DY=40 Action=SetVar VarValue=${address}`).join('\n')}

[Connections] Name Driver Url
skid Driver=opcua Url=opc.tcp://127.0.0.1:${opcua}
io Driver=modbus Url=tcp://127.0.0.1:${modbus}

[UserVar] Name Type Connection Item History
/PLC/level Type=INT Connection=skid Item=nsu=urn:example:skid;s=Level History=yes
/PLC/raw Type=INT Connection=io Item=hr:0 History=yes
/M/rounds Type=DINT Connection=memory History=yes

[Alarms] Address Variable Condition Text
${ADDRESSES.map((address) => `${address}.high Variable=${address} Condition=>900 Text="Too high"`).join('\n')}
`;

type Items = { status?: number; value?: unknown; error?: number }[];

/** A panel that follows the values and the alarms. */
async function openPanel(url: string): Promise<{ call: WireSession; vanish(): void }> {
  const call = await openSession(url);
  const subscriptionid = String((await call('createsubscription')).subscriptionid);
  const socket = (await openSocket(url, call)).on('error', () => undefined);
  await call('subscribedata', { subscriptionid, 'address[]': ADDRESSES });
  await call('subscribefilter', { subscriptionid, 'type[]': 'v:2', 'init[]': 'v:true' });
  return { call, vanish: () => socket.terminate() };
}

test('a panel server whose PLCs keep restarting stays the same size', async ({ workspace }) => {
  test.skip(!PYTHON, 'PANELWRIGHT_PLC_PYTHON names no Python with asyncua and pymodbus.');
  const stops = new Set<() => unknown>();
  const startPlcs = (ports: readonly number[] = []): Promise<{ port: number; kill(): Promise<void> }[]> =>
    Promise.all(
      DRIVERS.map((driver, at) => spawnPlc(driver, { port: ports[at] }, (kill: () => unknown) => stops.add(kill))),
    );
  try {
    let plcs = await startPlcs();
    const ports = plcs.map(({ port }) => port);
    const args = ['run', await workspace.write('plant.pw', projectFor(ports)), '--allow-writes', '--data', 'data'];
    const server = await startProbed<ServerReading>(workspace, PROBE, args);
    stops.add(server.stop);
    const { call } = await openPanel(server.url);
    const shown = async (): Promise<unknown[]> =>
      ((await call('read', { 'address[]': ADDRESSES })).result as Items).map(({ status, value }) =>
        status ? 'bad' : value,
      );
    const expectShown = (...values: unknown[]): Promise<void> =>
      expect.poll(shown, { timeout: 60_000 }).toEqual(values);
    const carryOut = async (...request: Parameters<WireSession>): Promise<void> =>
      expect(((await call(...request)).result as Items).filter(({ error }) => error)).toEqual([]);

    let rounds = 0;
    const goRound = async (milliseconds: number): Promise<Samples> => {
      const end = Date.now() + milliseconds;
      do {
        await expectShown(20, 215);
        const visitor = await openPanel(server.url);
        await carryOut('write', { 'address[]': [...ADDRESSES, '/M/rounds'], 'value[]': ['999', '999', `${++rounds}`] });
        await expectShown(999, 999);
        await carryOut('acceptalarm', { 'address[]': ADDRESSES.map((address) => `${address}.high`) });
        await Promise.all(plcs.map((plc) => plc.kill()));
        await expectShown('bad', 'bad');
        await visitor.call('queryfilter', { 'numrows[]': 'v:5' });
        visitor.vanish();
        plcs = await startPlcs(ports);
      } while (Date.now() < end);
      await expectShown(20, 215);
      await sleep(SETTLING_TIME);
      return { 'Panel server': await sampleServer(server) };
    };

    const [early, earlyRounds] = [await goRound(DURATION * WARM_UP_SHARE), rounds];
    const { table, growths } = compare(early, await goRound(DURATION * (1 - WARM_UP_SHARE)));
    console.log(`\n${table}\n\nEarly is after ${earlyRounds} restarts of both PLCs, late after ${rounds}.\n`);
    expect(growths, 'what has grown').toEqual([]);
  } finally {
    for (const stop of [...stops].reverse()) await stop();
  }
});
