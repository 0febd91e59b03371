import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { systemClock } from '#shared/base/clock.ts';
import { WebMIClient } from '#shared/webmi/client.ts';
import { folderWith } from '../../host/testing/folders.ts';
import { IN_PROCESS } from '../../http/peer.ts';
import { AccountFiles } from '../../server/accounts/account-files.ts';
import { auditFolder, entriesIn, segmentsIn } from '../../server/audit/segments.ts';
import { modbusDevice } from '../../sources/testing/modbus-device.ts';
import { until } from '../../sources/testing/plcs.ts';
import { startPanel } from '../start.ts';

/** No socket goes there: it is only what the server is told of a request. */
export const ELSEWHERE = { address: '192.0.2.7', isLocal: false };

export const projectFor = (port, more = '') => `[Project]
#Page=start X=0 Y=0 DX=640 DY=240 Color=black Backcolor=white
#Button=jog Text=Jog X=10 Y=10 DX=100 DY=40 VarValue=/PLC/jog Option=Momentary
#Variable=speed Text=%d X=10 Y=60 DX=100 DY=40 VarValue=/PLC/speed Action=SetVar
#Variable=level Text=%d X=10 Y=110 DX=100 DY=40 VarValue=/PLC/level
${more}
[Connections] Name Driver Url Option
io Driver=modbus Url=tcp://127.0.0.1:${port} Option=Timeout=60s
[UserVar] Name Type Connection Item Min Max Write
/PLC/jog Type=INT Connection=io Item=hr:0
/PLC/speed Type=INT Connection=io Item=hr:1 Min=0 Max=100
/PLC/level Type=INT Connection=io Item=hr:2
/PLC/gain Type=INT Connection=io Item=hr:3 Write=Tune
/PLC/full Type=BOOL Connection=memory Write=Tune
[Alarms] Address Variable Condition Text
full Variable=/PLC/full Condition="= 1" Text=Full
[Users] Name Password Rights
sheet Password=sheet Rights=Tune
`;

export async function addUser(dataFolder, name, rights = [], more = {}) {
  const files = new AccountFiles(dataFolder);
  files.save({ name, rights, password: await files.hash(`secret-${name}`), ...more });
}

/** A project with a Modbus device, and a data folder. */
export async function site(more = '', files = {}) {
  const device = await modbusDevice([0, 40, 7, 1]);
  const folder = folderWith({ 'plant.pw': projectFor(device.port, more), ...files });
  const [path, dataFolder, said] = [join(folder, 'plant.pw'), join(folder, 'data'), []];
  const trail = () => segmentsIn(auditFolder(dataFolder)).flatMap((segment) => entriesIn(segment.path));

  async function start(options = {}) {
    const say = (text) => said.push(text);
    const running = await startPanel({ path, dataFolder, clock: systemClock, locate: (all) => all, say, ...options });
    onTestFinished(() => running.close());
    const { server } = running.panel;
    await until(() => expect(server.plcs.statuses[0].state).toBe('connected'));

    async function client(peer = IN_PROCESS) {
      const link = { isCut: false };
      const transport = (request) =>
        link.isCut ? { reply: new Promise(() => {}), cancel() {} } : server.handle(request, { peer });
      const data = new WebMIClient({ transport, clock: systemClock });
      onTestFinished(() => void data.close());
      data.connect();
      await until(() => expect(data.linkState).toBe('connected'));
      const ask = (name, ...args) => new Promise((resolve) => data[name](...args, resolve));
      return {
        data,
        link,
        ask,
        login: async (name, password = `secret-${name}`) => (await ask('login', name, password))[''].username,
        /** Gives the refusal, or "done". */
        write: (address, value, marks = {}) =>
          new Promise((resolve) => {
            const callback = ([{ errorstring = 'done' }]) => resolve(errorstring);
            data.submit({ addresses: [address], values: [value], callback, ...marks });
          }),
      };
    }
    return { ...running, server, client };
  }
  return { device, folder, path, dataFolder, said, trail, start };
}
