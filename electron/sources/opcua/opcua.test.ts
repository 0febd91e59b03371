import { describe, expect, it } from 'vitest';
import { DENIED, IN_DOUBT } from '#shared/webmi/replies.ts';
import { folderWith } from '../../host/testing/folders.ts';
import { STATUS } from '../status.ts';
import { cableTo, runPlant, startPlc, until } from '../testing/plcs.ts';
import { freePort, PYTHON } from '../testing/python-plc.ts';
import { trust } from './trust.ts';

const skid = (port, option = 'Security=none') => [`skid Driver=opcua Url=opc.tcp://127.0.0.1:${port} Option=${option}`];
const row = (name, type, node = name) =>
  `/PLC/${name} Type=${type} Connection=skid Item="nsu=urn:example:skid;s=${node.replaceAll('"', '\\"')}"`;
const WRITTEN = { error: 0 };

describe('an OPC UA server that is not there', () => {
  it('leaves its variables not good, takes no write, and says where it looked', async () => {
    const port = await freePort();
    const plant = await runPlant(skid(port), [row('Level', 'INT'), '/PLC/shift Type=INT Connection=memory']);
    expect((await plant.read('/PLC/Level')).status).not.toBe(0);
    expect(plant.status().failure.message).toContain(`127.0.0.1:${port}`);
    expect((await plant.write('/PLC/Level', '1')).errorstring).toContain('no connection to skid');
    expect(await plant.write('/PLC/shift', '2')).toEqual(WRITTEN);
    expect(await plant.read('/PLC/shift')).toMatchObject({ value: 2, status: 0 });
  });
});

describe.skipIf(!PYTHON)('an OPC UA server on another stack', () => {
  it('has every type written and read back', async () => {
    const values = [
      ['Boolean', 'BOOL', true],
      ['SByte', 'SINT', -128],
      ['Byte', 'USINT', 255],
      ['Int16', 'INT', -32768],
      ['UInt16', 'WORD', 65535],
      ['Int32', 'DINT', -2147483648],
      ['UInt32', 'UDINT', 4294967295],
      ['Int64', 'LINT', '-9223372036854775807'],
      ['UInt64', 'ULINT', '18446744073709551615'],
      ['Float', 'REAL', 0.1],
      ['Double', 'LREAL', 0.1234567890123],
      ['String', 'WSTRING', 'Süßmost €'],
      ['DateTime', 'DT', 1700000000],
      ['Mode', 'DINT', 1],
    ];
    const plc = await startPlc('opcua');
    const plant = await runPlant(
      skid(plc.port),
      values.map(([name, type]) => row(name, type)),
    );
    await until(() => expect(plant.status().state).toBe('connected'));
    for (const [name, , value] of values) {
      expect(await plant.write(`/PLC/${name}`, String(value)), name).toEqual(WRITTEN);
      expect(await plant.read(`/PLC/${name}`), name).toMatchObject({ value, status: 0 });
    }
    expect(plc.writes).toContain('write Int64 -9223372036854775807');
    expect(plc.writes).toHaveLength(values.length);
  });

  it('changes one element, member or bit alone, and marks only what is faulty', async () => {
    const plc = await startPlc('opcua');
    const plant = await runPlant(skid(plc.port), [
      row('Speeds', 'INT[]'),
      row('Current', 'REAL', 'Agitator->Current'),
      row('Fault', 'BOOL', 'Agitator->Fault'),
      row('Level', 'INT'),
      row('Mixer', 'DINT', '"DB1"."Mixer speed"'),
      row('Broken', 'REAL'),
      row('Gone', 'INT'),
      row('Running', 'BOOL'),
      '/PLC/low Type=BOOL Expression={/PLC/Level}.0',
    ]);
    expect(plant.problems).toEqual([]);
    const seen = Object.fromEntries(
      ['Speeds', 'Current', 'Fault', 'Level', 'Mixer', 'Broken', 'Gone', 'low'].map((name) => [
        name,
        plant.watch(`/PLC/${name}`),
      ]),
    );
    const all = () => Object.values(seen).map((value) => value());
    await until(() => expect(all()).toEqual([[10, 20, 30], 2.5, false, 20, 1450, undefined, undefined, false]));
    for (const [address, value] of [
      ['Speeds[1]', '7'],
      ['Fault', 'true'],
      ['low', 'true'],
    ])
      expect(await plant.write(`/PLC/${address}`, value), address).toEqual(WRITTEN);
    await until(() => expect(all()).toEqual([[10, 7, 30], 2.5, true, 21, 1450, undefined, undefined, true]));
    expect((await plant.write('/PLC/Running', 'false')).errorstring).toMatch(/the PLC does not let/);
  });

  it.each(['sign', 'encrypt'])('opens a session with %s and a user, once its certificate is trusted', async (mode) => {
    const [folder, args] = [folderWith(), ['--user', 'operator:pässword', '--keys', folderWith()]];
    const plc = await startPlc('opcua', { args });
    const run = (password) =>
      runPlant(skid(plc.port, `Security=${mode},User=operator`), [row('Level', 'INT')], {
        folder,
        passwordOf: () => password,
      });
    const failureOf = (plant) => until(() => plant.status().failure ?? expect.unreachable());

    const { kind, certificate } = await failureOf(await run('pässword'));
    expect(kind).toBe('untrusted');
    trust(folder, `opc.tcp://127.0.0.1:${plc.port}`, certificate.fingerprint);
    expect(await failureOf(await run('wrong'))).toMatchObject({ kind: 'login' });
    const plant = await run('pässword');
    expect(await plant.read('/PLC/Level')).toMatchObject({ value: 20, status: 0 });
    expect(await plant.write('/PLC/Level', '3')).toEqual(WRITTEN);

    await plc.kill();
    await startPlc('opcua', { port: plc.port, args: [...args.slice(0, -1), folderWith()] });
    await until(() => expect(plant.status().failure?.kind).toBe('changed'));
  });

  it("gives the certificate's dates and the clocks' difference when it refuses for the time", async () => {
    const folder = folderWith();
    const plc = await startPlc('opcua', { args: ['--keys', folderWith(), '--behind', '400'] });
    const plant = await runPlant(skid(plc.port, 'Security=sign'), [], { folder });
    const { fingerprint } = await until(() => plant.status().failure?.certificate ?? expect.unreachable());
    trust(folder, `opc.tcp://127.0.0.1:${plc.port}`, fingerprint);
    await until(() => expect(plant.status().failure.message).toMatch(/its dates .* valid from .* 400 days behind/));
  });

  it('has its values marked when the cable is pulled, and renewed when it is back', async () => {
    const cable = await cableTo((await startPlc('opcua')).port);
    const level = (await runPlant(skid(cable.port), [row('Level', 'INT')])).watch('/PLC/Level');
    await until(() => expect(level()).toBe(20));
    cable.isDeaf = true;
    await until(() => expect(level()).toBeUndefined());
    cable.cut();
    await until(() => expect(level()).toBe(20));
  });

  it('keeps within small operation limits', async () => {
    const plc = await startPlc('opcua', { args: ['--bulk', '45', '--most', '7'] });
    const numbers = Array.from({ length: 45 }, (_, index) => index);
    const plant = await runPlant(
      skid(plc.port),
      numbers.map((index) => row(`v${index}`, 'DINT', `Bulk.V${index}`)),
    );
    const seen = numbers.map((index) => plant.watch(`/PLC/v${index}`));
    await until(() => expect(seen.map((value) => value())).toEqual(numbers));
  });

  it('is followed through a restart with other namespace indexes', async () => {
    const plc = await startPlc('opcua');
    const plant = await runPlant(skid(plc.port), [row('Level', 'INT')]);
    const level = plant.watch('/PLC/Level');
    await until(() => expect(level()).toBe(20));
    await plc.kill();
    await until(() => expect(level()).toBeUndefined());
    expect((await plant.write('/PLC/Level', '9')).error).not.toBe(0);
    const again = await startPlc('opcua', { port: plc.port, args: ['--shift', '2'] });
    await until(() => expect(level()).toBe(22));
    expect(again.writes).toEqual([]);
  });

  it('gives a node and a namespace that a download adds, in the same session', async () => {
    const plc = await startPlc('opcua');
    const plant = await runPlant(skid(plc.port, 'Timeout=60s'), [
      row('Late', 'INT'),
      row('Download', 'INT'),
      '/PLC/other Type=INT Connection=skid Item=nsu=urn:example:late;s=Late',
    ]);
    const seen = ['/PLC/Late', '/PLC/other'].map(plant.watch);
    const statuses = () => ['/PLC/Late', '/PLC/other'].map((address) => plant.server.variable(address).status);
    await until(() => expect(statuses()).toEqual([STATUS.nodeIdUnknown, STATUS.nodeIdUnknown]));
    expect(plant.status().notes.join()).toContain('symbol configuration');
    const { channel } = plant.server.plcs.connections[0];
    await plant.write('/PLC/Download', '1');
    await until(() => expect(seen.map((value) => value())).toEqual([1, 2]));
    expect(plant.server.plcs.connections[0].channel).toBe(channel);
  });

  it('tells a write that was refused from one whose status leaves a doubt, and sends each once', async () => {
    const plc = await startPlc('opcua');
    const plant = await runPlant(skid(plc.port, 'Timeout=60s'), [row('Answer', 'STRING')]);
    await until(() => expect(plant.status().state).toBe('connected'));
    const answers = {
      BadTimeout: IN_DOUBT,
      BadCommunicationError: IN_DOUBT,
      BadDeviceFailure: IN_DOUBT,
      BadOutOfRange: DENIED,
      BadTypeMismatch: DENIED,
      GoodClamped: 0,
    };
    for (const [status, error] of Object.entries(answers))
      expect(await plant.write('/PLC/Answer', status), status).toMatchObject({ error });
    await until(() => expect(plc.writes).toEqual(Object.keys(answers).map((status) => `write Answer ${status}`)));
  });

  it('has its socket reset when a write gets no answer, so that the system drops what is stuck', async () => {
    const cable = await cableTo((await startPlc('opcua')).port);
    const plant = await runPlant(skid(cable.port), [row('Level', 'INT')]);
    await until(async () => expect(await plant.write('/PLC/Level', '1')).toEqual(WRITTEN));
    cable.isDeaf = true;
    cable.resets = 0;
    expect(await plant.write('/PLC/Level', '2')).toMatchObject({ error: IN_DOUBT });
    await until(() => expect(cable.resets).toBeGreaterThan(0));
  });

  it('never gets a write twice, when the link is cut before the answer', async () => {
    const plc = await startPlc('opcua');
    const cable = await cableTo(plc.port);
    const plant = await runPlant(skid(cable.port), [row('Level', 'INT')]);
    const level = plant.watch('/PLC/Level');
    await until(() => expect(level()).toBe(20));
    await plant.write('/PLC/Level', '1');
    cable.isDeaf = true;
    const answer = plant.write('/PLC/Level', '2');
    await until(() => expect(plc.writes).toHaveLength(2));
    cable.cut();
    expect((await answer).errorstring).toMatch(/not known|unknown/);
    await until(() => expect(level()).toBe(2));
    await plant.write('/PLC/Level', '3');
    await until(() => expect(plc.writes).toEqual(['write Level 1', 'write Level 2', 'write Level 3']));
  });
});
