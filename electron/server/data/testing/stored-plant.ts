import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { VirtualClock } from '#shared/base/virtual-clock.ts';
import { plantOf } from '#shared/compile/plant-model.ts';
import { compile } from '#shared/testing/projects.ts';
import { folderWith } from '../../../host/testing/folders.ts';
import { wireClient } from '../../../simulator/testing/wire-client.ts';
import { listenWebMI } from '../../http.ts';
import { keepValues } from '../../kept-values.ts';
import { PlantServer } from '../../plant-server.ts';
import { openDataFolder } from '../data-folder.ts';

const PROJECT = `[Project]
#Page=start X=0 Y=0 DX=640 DY=480

[Connections] Name Driver Url
io Driver=modbus Url=tcp://127.0.0.1:1

[UserVar] Name Type Connection Item History
/M/count Type=DINT Connection=memory History=yes
/M/word Type=WORD Connection=memory History=yes
/PLC/a Type=INT Connection=io Item=hr:0 History=yes
/PLC/b Type=INT Connection=io Item=hr:1 History=yes
/PLC/c Type=INT Connection=io Item=hr:2 History=yes

[Alarms] Address Variable Condition Text
a.high Variable=/PLC/a Condition=>90 Text=A
b.high Variable=/PLC/b Condition=>90 Text=B
c.high Variable=/PLC/c Condition=>90 Text=C
count.low Variable=/M/count Condition=<1 Text=Low
`;

/** A plant's server on a data folder. Its PLC never answers, but `report` gives a value as if it had. */
export async function storedPlant(path, clock = new VirtualClock(1_800_000_000_000)) {
  const folder = openDataFolder(path);
  const warnings = [];
  const server = new PlantServer({
    model: plantOf(compile(PROJECT)),
    clock,
    dataFolder: path,
    folder: path,
    passwordOf: () => undefined,
    objection: () => undefined,
    connect: () => new Promise(() => {}),
  });
  const stopKeeping = keepValues(server, { folder: path, clock, warn: (text) => warnings.push(text) });
  clock.advance(1);
  const listener = await listenWebMI(server);
  const { call } = await wireClient(listener.url).session();
  const { variables, alarms } = server.plant;
  let stopped: Promise<void> | undefined;
  const stop = () => {
    stopped ??= listener.close().then(() => {
      stopKeeping();
      void server.close();
      folder.close();
    });
    return stopped;
  };
  onTestFinished(stop);
  return {
    server,
    clock,
    call,
    warnings,
    stop,
    report(name, value) {
      variables.update(variables.require(`/PLC/${name}`), value, 0);
      clock.advance(1);
    },
    valueOf: (address) => variables.require(address).value,
    states: () => Object.fromEntries(alarms.all().map(({ definition, course }) => [definition.address, course.state])),
    history: async (address) => (await call('queryfilter', `address[]=v:${address}`)).result,
  };
}

/** A copy of the folder as a kill at this moment would leave it. */
export function remainsOf(path) {
  const copy = folderWith();
  cpSync(path, copy, { recursive: true });
  for (const name of readdirSync(copy)) if (name.startsWith('owner-')) rmSync(join(copy, name));
  return copy;
}

export function contentOf(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true }).map((entry) => {
    const path = join(entry.parentPath, entry.name);
    return [path, entry.isFile() && readFileSync(path, 'latin1')];
  });
}
