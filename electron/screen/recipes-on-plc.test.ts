import { expect, it, onTestFinished } from 'vitest';
import { systemClock } from '#shared/base/clock.ts';
import { plantOf } from '#shared/compile/plant-model.ts';
import { ARMING_KEY, plcPath } from '#shared/host/link-api.ts';
import { Runtime } from '#shared/runtime/runtime.ts';
import { compile } from '#shared/testing/projects.ts';
import { WebMIClient } from '#shared/webmi/client.ts';
import { httpTransport } from '#shared/webmi/http-transport.ts';
import { runningHost } from '../host/testing/running-host.ts';
import { modbusDevice } from '../sources/testing/modbus-device.ts';
import { until } from '../sources/testing/plcs.ts';

const project = (port) => `#Page=Init
#Recipe Text=P VarValue=/status
#Page=p X=0 Y=0 DX=600 DY=400
#RecipeList X=0 Y=100 DX=400 DY=300 VarValue=/S/row VarType=INT
#Button X=0 Y=0 DX=50 DY=50 Action=RecipeList:load
[P] Variable VarType Value
/speed Value=7
/flags.3 Value=1
/heat Value=2.5
[Connections] Name Driver Url
io Driver=modbus Url=tcp://127.0.0.1:${port}
[UserVar] Name Type Connection Item Expression
/status Type=INT Connection=io Item=hr:0
/speed Type=INT Connection=io Item=hr:1
/flags Type=WORD Connection=io Item=hr:2
/raw Type=INT Connection=io Item=hr:3
/heat Type=REAL Expression="{/raw} * 0.1"`;

it('reaches a Modbus device from the preview only while that is armed, and is logged', async () => {
  const [device, host] = await Promise.all([modbusDevice([0, 0, 1, 0]), runningHost()]);
  const compiled = compile(project(device.port));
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

  await load();
  await until(() => expect(runtime.popups.current?.lines.join()).toContain('Arm writes first'));
  expect(device.writes).toEqual([]);
  runtime.popups.close();

  headers[ARMING_KEY] = (await host.call('armPlc', { id })).token;
  await load();
  await until(() => expect(list.book.news?.title).toEqual(['%1 is loaded.', 'Default']));
  expect(device.writes).toEqual(['hr0=1', 'hr1=7', 'hr2=9', 'hr3=25', 'hr0=2']);
  const { entries } = await host.call('writeLog');
  expect(entries.flatMap(({ values, outcome }) => (outcome === 'done' ? values : []))).toContainEqual(['/speed', '7']);
});
