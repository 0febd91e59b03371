import { describe, expect, it } from 'vitest';
import { cableTo, runPlant, startPlc, until } from '../testing/plcs.ts';
import { PYTHON } from '../testing/python-plc.ts';

const io = (port) => [`io Driver=modbus Url=tcp://127.0.0.1:${port} Option=Poll=50ms`];
const row = (name, type, item) => `/PLC/${name} Type=${type} Connection=io Item=${item}`;
const WRITTEN = { error: 0 };

describe.skipIf(!PYTHON)('a Modbus device on another stack', () => {
  it('is read in every area and word order, and a register that it lacks fails alone', async () => {
    const expected = [
      ['INT', 'hr:0', 215],
      ['INT', '40002', -5],
      ['REAL', 'hr:2', 1234.56],
      ['REAL', 'hr:4:CDAB', 1234.56],
      ['BOOL', 'hr:6.3', true],
      ['BOOL', 'hr:6.2', false],
      ['UINT', '30001', 7],
      ['BOOL', 'co:0', true],
      ['BOOL', 'di:1', true],
      ['INT', 'hr:199', 0],
      ['INT', 'hr:200', undefined],
    ];
    const plant = await runPlant(
      io((await startPlc('modbus')).port),
      expected.map(([type, item], index) => row(`v${index}`, type, item)),
    );
    const seen = expected.map((_, index) => plant.watch(`/PLC/v${index}`));
    await until(() => expect(seen.map((value) => value())).toEqual(expected.map(([, , value]) => value)));
  });

  it('has every type written and read back', async () => {
    const values = [
      ['BOOL', 'co:5', true],
      ['BOOL', 'hr:6.15', true],
      ['SINT', 'hr:10', -128],
      ['WORD', 'hr:11', 65535],
      ['DINT', 'hr:12:DCBA', -2147483647],
      ['UDINT', 'hr:14:BADC', 4294967294],
      ['LINT', 'hr:16:CDAB', '-9223372036854775807'],
      ['ULINT', 'hr:20', '18446744073709551614'],
      ['REAL', 'hr:24', 0.1],
      ['LREAL', 'hr:26', 0.1234567890123],
      ['STRING', 'hr:30[9]', 'Süßmost'],
    ];
    const plant = await runPlant(io((await startPlc('modbus')).port), [
      ...values.map(([type, item], index) => row(`v${index}`, type, item)),
      row('word', 'WORD', 'hr:6'),
      row('input', 'INT', 'ir:0'),
    ]);
    await until(() => expect(plant.status().state).toBe('connected'));
    for (const [index, [, item, value]] of values.entries()) {
      expect(await plant.write(`/PLC/v${index}`, String(value)), item).toEqual(WRITTEN);
      expect(await plant.read(`/PLC/v${index}`), item).toMatchObject({ value, status: 0 });
    }
    expect(await plant.read('/PLC/word')).toMatchObject({ value: 0x8009 });
    expect((await plant.write('/PLC/input', '1')).errorstring).toContain('can only read');
  });

  it('takes the inverse of a scaled value, within its bounds, and nothing while writes are off', async () => {
    let objection = 'this server is read-only';
    const plant = await runPlant(
      io((await startPlc('modbus')).port),
      [row('raw', 'INT', 'hr:0'), '/PLC/temperature Type=REAL Min=0 Max=90 Expression="{/PLC/raw} * 0.1"'],
      { objection: () => objection },
    );
    expect((await plant.write('/PLC/temperature', '30')).errorstring).toContain('read-only');
    objection = undefined;
    expect((await plant.write('/PLC/temperature', '90.1')).errorstring).toContain('above the maximum of 90');
    expect(await plant.read('/PLC/temperature')).toMatchObject({ value: 21.5, status: 0 });
    expect(await plant.write('/PLC/temperature', '33.36')).toEqual(WRITTEN);
    expect(await plant.read('/PLC/raw')).toMatchObject({ value: 334, status: 0 });
  });

  it('reports a write without an answer as unknown, and does not repeat it', async () => {
    const plc = await startPlc('modbus');
    const cable = await cableTo(plc.port);
    const [plant, beside] = await Promise.all(
      [cable, plc].map(({ port }) => runPlant(io(port), [row('raw', 'INT', 'hr:0')])),
    );
    await until(() => expect([plant, beside].map((one) => one.status().state)).toEqual(['connected', 'connected']));
    const direct = beside.watch('/PLC/raw');
    cable.isDeaf = true;
    const answer = plant.write('/PLC/raw', '1');
    await until(() => expect(direct()).toBe(1));
    await beside.write('/PLC/raw', '2');
    cable.cut();
    expect((await answer).errorstring).toMatch(/not known|unknown/);
    const seen = plant.watch('/PLC/raw');
    await until(() => expect(seen()).toBe(2));
  });
});
