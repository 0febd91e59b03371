import { expect, it, onTestFinished } from 'vitest';
import { systemClock } from '#shared/base/clock.ts';
import { plantOf } from '#shared/compile/plant-model.ts';
import { ARMING_KEY, plcPath } from '#shared/host/link-api.ts';
import { Runtime } from '#shared/runtime/runtime.ts';
import { compile } from '#shared/testing/projects.ts';
import { variableRef } from '#shared/values/operand.ts';
import { WebMIClient } from '#shared/webmi/client.ts';
import { httpTransport } from '#shared/webmi/http-transport.ts';
import { runningHost } from '../host/testing/running-host.ts';
import { modbusDevice } from '../sources/testing/modbus-device.ts';
import { startPlc, until } from '../sources/testing/plcs.ts';
import { PYTHON } from '../sources/testing/python-plc.ts';

const project = (variables, plc) => `#Page=Init
#Recipe Text=P VarValue=/status
#Page=p X=0 Y=0 DX=600 DY=400
#RecipeList X=0 Y=100 DX=400 DY=300 VarValue=/S/row VarType=INT
#Button X=0 Y=0 DX=50 DY=50 Action=RecipeList:load
[P] Variable VarType Value
${variables}
[Connections] Name Driver Url
${plc}`;

const modbus = (port) => `io Driver=modbus Url=tcp://127.0.0.1:${port}
[UserVar] Name Type Connection Item Expression
/status Type=INT Connection=io Item=hr:0
/speed Type=INT Connection=io Item=hr:1
/flags Type=WORD Connection=io Item=hr:2
/raw Type=INT Connection=io Item=hr:3
/heat Type=REAL Expression="{/raw} * 0.1"`;

async function preview(source) {
  const [host, compiled] = [await runningHost(), compile(source)];
  const { id } = await host.call('connectPlant', { model: plantOf(compiled), passwords: {} });
  const headers = { ...host.bearer };
  const transport = httpTransport(new URL(plcPath(id), host.url).href);
  const data = new WebMIClient({ transport, clock: systemClock, guard: () => ({ headers }) });
  const runtime = new Runtime({ compiled, data, clock: systemClock });
  onTestFinished(async () => {
    runtime.dispose();
    await data.close();
  });
  data.connect();
  runtime.pages.start();
  const list = runtime.topPage.root.children[0].follower;
  const load = async () => {
    await until(() => expect([list.selected?.name, list.book.isLoading]).toEqual(['Default', false]));
    runtime.damage.refresh();
    runtime.pointers.down(1, { x: 9, y: 9 });
    runtime.pointers.up(1, { x: 9, y: 9 });
  };
  const arm = async () => {
    // A new session disarms, so it must stand first.
    await until(() => expect(list.selected?.name).toBe('Default'));
    headers[ARMING_KEY] = (await host.call('armPlc', { id })).token;
  };
  return { host, runtime, list, load, arm };
}

it('reaches a Modbus device from the preview only while that is armed, and is logged', async () => {
  const device = await modbusDevice([0, 0, 1, 0]);
  const recipe = '/speed Value=7\n/flags.3 Value=1\n/heat Value=2.5';
  const { host, runtime, list, load, arm } = await preview(project(recipe, modbus(device.port)));

  await load();
  await until(() => expect(runtime.popups.current?.lines.join()).toContain('Arm writes first'));
  expect(device.writes).toEqual([]);
  runtime.popups.close();

  await arm();
  await load();
  await until(() => expect(list.book.news?.title).toEqual(['%1 is loaded.', 'Default']));
  expect(device.writes).toEqual(['hr0=1', 'hr1=7', 'hr2=9', 'hr3=25', 'hr0=2']);
  const { entries } = await host.call('writeLog');
  expect(entries.flatMap(({ values, outcome }) => (outcome === 'done' ? values : []))).toContainEqual(['/speed', '7']);
});

it.skipIf(!PYTHON)(
  'reaches an OPC UA server, down to bits, elements and members, and tells it of a failure',
  async () => {
    const plc = await startPlc('opcua');
    const BIT = '/UInt16.0 Value=1';
    const nodes = { Int16: 'INT', UInt16: 'WORD', Float: 'REAL', String: 'WSTRING', Speeds: 'INT[]', Running: 'BOOL' };
    const row = (name, type, node) => `${name} Type=${type} Connection=skid Item=nsu=urn:example:skid;s=${node}`;
    const skid = [
      `skid Driver=opcua Url=opc.tcp://127.0.0.1:${plc.port}`,
      '[UserVar] Name Type Connection Item',
      row('/status', 'INT', 'Level'),
      row('/current', 'REAL', 'Agitator->Current'),
      row('/fault', 'BOOL', 'Agitator->Fault'),
      ...Object.entries(nodes).map(([node, type]) => row(`/${node}`, type, node)),
    ].join('\n');
    const loadOnce = async (recipe, status) => {
      const { runtime, list, load, arm } = await preview(project(recipe.join('\n'), skid));
      await arm();
      // A bit is refused until the rest of its word has arrived.
      if (recipe.includes(BIT)) await until(() => expect(runtime.read(variableRef('/UInt16'))).toBe(0));
      // The first structure takes the client a while to decode, and a write that waits too long is refused.
      await until(async () => {
        const read = await new Promise((resolve) => runtime.data.read('/current', resolve));
        expect(read).toMatchObject({ value: expect.any(Number) });
      });
      await load();
      await until(() =>
        expect([plc.writes.at(-1), list.book.isLoading]).toEqual([expect.stringMatching(/Level [23]/), false]),
      );
      expect(plc.writes.at(-1), plc.writes.join()).toBe(`write Level ${status}`);
      return plc.writes.splice(0).map((line) => line.replace('write ', ''));
    };

    const recipe = [BIT, '/UInt16.3 Value=1', '/Float Value=0.1', '/String Value=Süß'];
    const parts = ['/Speeds[0] Value=1', '/Speeds[2] Value=3', '/current Value=4.5', '/fault Value=1'];
    const writes = await loadOnce([...recipe, ...parts], 2);
    expect(writes[0]).toBe('Level 1');
    expect(writes).toEqual(
      expect.arrayContaining([
        'UInt16 9',
        'String Süß',
        'Speeds [1, 20, 3]',
        'Agitator Motor(Current=4.5, Fault=True)',
      ]),
    );
    // The PLC does not let Running be written.
    expect(await loadOnce(['/Int16 Value=5', '/Running Value=0'], 3)).toContain('Int16 5');
  },
  90_000,
);
