import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { VirtualClock } from '#shared/base/virtual-clock.ts';
import { Simulator } from '../../simulator/simulator.ts';
import { wireClient } from '../../simulator/testing/wire-client.ts';
import { listenWebMI } from '../http.ts';
import { openOnDisk } from './database.ts';
import { Store } from './store.ts';

test('an alarm that an older version stored with all its properties is still found', async () => {
  const dataFolder = mkdtempSync(join(tmpdir(), 'history-'));
  onTestFinished(() => rmSync(dataFolder, { recursive: true }));
  const content = {
    state: 1,
    priority: 800,
    activetime: 1000,
    eventtext: { en: 'Too high' },
    base: 'level',
    value: 95,
  };
  const store = new Store(() => openOnDisk(join(dataFolder, 'history.sqlite')), { 1: 1000, 2: 1000, 3: 1000 });
  store.restore();
  store.addRow(2, 'level.high', 1000, content);
  store.flush(1000);
  store.close();

  const alarms = [
    {
      address: 'level.high',
      variable: 'level',
      condition: [{ operator: '>=', limit: 90 }],
      priority: 800,
      text: { en: 'Too high' },
    },
  ];
  const model = { variables: [{ address: 'level', type: 'INT', initial: 0 }], patterns: [], alarms };
  const simulator = new Simulator({ model, clock: new VirtualClock(5000), dataFolder });
  const server = await listenWebMI(simulator);
  onTestFinished(() => server.close().then(() => simulator.close()));
  const { call } = await wireClient(server.url).session();
  const { result } = await call('queryfilter', 'type=v:2&timestamp=n:<2000&priority=n:>=700');
  expect(result).toMatchObject([{ address: 'level.high', timestamp: 1000, ...content }]);
});
