import { expect, onTestFinished, test, vi } from 'vitest';
import { systemClock } from '#shared/base/clock.ts';
import { Runtime } from '#shared/runtime/runtime.ts';
import { compile } from '#shared/testing/projects.ts';
import { WebMIClient } from '#shared/webmi/client.ts';
import { httpTransport } from '#shared/webmi/http-transport.ts';
import { listenWebMI } from '../../server/http.ts';
import { Simulator } from '../../simulator/simulator.ts';
import { runningHost } from '../testing/running-host.ts';

const SCRIPT = `
webMI.data.write('/speed', 1, (reply) => console.log(JSON.stringify(reply)));
webMI.data.call('Start', {}, (reply) => console.log(JSON.stringify(reply)));
webMI.data.customRequest('POST', '/webMI/?write', '', 'address[]=/speed&value[]=2', (reply) => console.log(JSON.stringify(reply)));`;

test('a script changes nothing on an unarmed PLC', async () => {
  const compiled = compile('#Page=start Option=Script=a.js\n[UserVar] Name Type\n/speed Type=INT');
  const plc = new Simulator({ model: compiled.simulation, clock: systemClock });
  const [server, host] = await Promise.all([listenWebMI(plc), runningHost()]);
  await host.call('saveConnection', { connection: { name: 'Line', url: server.url, user: '', timeout: 20 } });
  const { id } = await host.call('connectPlc', { name: 'Line' });
  const wire = httpTransport(`${host.url.origin}/plc/${id}`);
  const data = new WebMIClient({
    transport: (request) => wire({ ...request, headers: { ...request.headers, ...host.bearer } }),
    clock: systemClock,
  });
  const runtime = new Runtime({ compiled, data, clock: systemClock, textFiles: () => ({ text: SCRIPT }) });
  onTestFinished(async () => {
    runtime.dispose();
    await data.close();
    plc.close();
    await server.close();
  });
  const log = [];
  runtime.scripts.onMessage.add(({ text }) => log.push(text));
  data.connect();
  await vi.waitUntil(() => data.linkState === 'connected', 20_000);
  runtime.pages.start();
  await vi.waitUntil(() => log.length === 3, 20_000);
  expect(log).toEqual(Array(3).fill(expect.stringContaining('Arm writes')));
  expect(plc.get('/speed')).toBe(0);
});
