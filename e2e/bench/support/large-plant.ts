import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { DAY } from '#shared/base/clock.ts';
import { openOnDisk } from '../../../electron/server/history/database.ts';
import { capacityOnDisk, DEFAULT_RETENTION } from '../../../electron/server/history/limits.ts';
import { Store } from '../../../electron/server/history/store.ts';
import { COUNTING } from './player-scenes.ts';
import { movingAddress } from './simulator-load.ts';

export const LARGE = { variables: 10_000, withHistory: 500, alarms: 1000, panels: 20 } as const;
export const DRIVERS = { 'OPC UA': 'opcua', Modbus: 'modbus' } as const;
type Driver = (typeof DRIVERS)[keyof typeof DRIVERS];

const HISTORY_STRIDE = LARGE.variables / LARGE.withHistory;
const ALARM_STRIDE = LARGE.variables / LARGE.alarms;

/** Over OPC UA the variables are DINTs, and over Modbus REALs. One alarm in fifty comes and goes with each count. */
export function largePlant(driver: Driver, port: number): string {
  const isModbus = driver === 'modbus';
  const variable = (_: unknown, index: number): string => {
    const place = isModbus ? `Type=REAL Item=hr:${2 * index}` : `Type=DINT Item=nsu=urn:example:bench;i=${index + 1}`;
    return `${movingAddress(index)} Connection=plc ${place}${index % HISTORY_STRIDE === 0 ? ' History=yes' : ''}`;
  };
  const alarm = (_: unknown, number: number): string => {
    const index = number * ALARM_STRIDE;
    const last = COUNTING.first + index * COUNTING.stride + (number % 50 === 0 ? COUNTING.steps / 2 : COUNTING.steps);
    const limit = isModbus ? last / 100 : last;
    return `alarm${number} Variable=${movingAddress(index)} Condition=>${limit} Text="Value ${index} is too high"`;
  };
  return [
    '[Project]',
    '#Page=start X=0 Y=0 DX=640 DY=480',
    '[Connections] Name Driver Url Option',
    `plc Driver=${driver} Url=${isModbus ? '' : 'opc.'}tcp://127.0.0.1:${port} Option=Poll=100ms`,
    '[UserVar] Name Type Connection Item History',
    ...Array.from({ length: LARGE.variables }, variable),
    '[Alarms] Address Variable Condition Text',
    ...Array.from({ length: LARGE.alarms }, alarm),
    '',
  ].join('\n');
}

/** It counts as the OPC UA server does, in hundredths, a step with each round of polling. */
export async function startCountingModbus(): Promise<{ port: number; stop(): unknown }> {
  let step = 0;
  const server = createServer((socket) => {
    socket.on('error', () => undefined).setNoDelay();
    socket.on('data', (request) => {
      const [offset, count] = [request.readUInt16BE(8), request.readUInt16BE(10)];
      if (offset === 0) step = (step + 1) % COUNTING.steps;
      const reply = Buffer.concat([request.subarray(0, 8), Buffer.from([2 * count]), Buffer.alloc(2 * count)]);
      reply.writeUInt16BE(reply.length - 6, 4);
      for (let at = 0; at + 1 < count; at += 2)
        reply.writeFloatBE((COUNTING.first + ((offset + at) / 2) * COUNTING.stride + step) / 100, 9 + 2 * at);
      socket.write(reply);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: (server.address() as AddressInfo).port, stop: () => server.close() };
}

/** A year until now: each variable with history every so many seconds, and an alarm's change with each of these rounds. */
export function writeYear(folder: string, seconds: number): void {
  const store = new Store(() => openOnDisk(join(folder, 'history.sqlite')), capacityOnDisk(DEFAULT_RETENTION));
  const addresses = Array.from({ length: LARGE.withHistory }, (_, number) => movingAddress(number * HISTORY_STRIDE));
  const now = Date.now();
  for (let [round, timestamp] = [0, now - 365 * DAY]; timestamp < now; round++, timestamp += 1000 * seconds) {
    for (const [number, address] of addresses.entries())
      store.addValue(address, { timestamp, value: (1000 + ((round * (number + 7)) % 9973)) / 100, status: 0 });
    const content = { state: round % 2, priority: 500, eventtext: { en: 'The value is too high' }, base: addresses[0] };
    store.addRow(2, `alarm${round % LARGE.alarms}`, timestamp, content);
    if (store.hasFullBatch) store.flush(timestamp);
  }
  store.flush(now);
  store.close();
}
