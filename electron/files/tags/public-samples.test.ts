import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readTags } from './read-tags.ts';

/** A folder of public exports, which are not part of the project. */
const FOLDER = process.env.PANELWRIGHT_TAGS;

function fileOf(name) {
  const bytes = readFileSync(join(FOLDER, name));
  const [printed] = /<Symbolconfiguration.*<\/Symbolconfiguration>/s.exec(name.endsWith('.md') ? bytes : '') ?? [];
  return { name, bytes: printed ? Buffer.from(printed) : bytes };
}

const CASES = [
  [['codesys/demo.md'], { 'Application.PLC_PRG.points[5].Name': 'STRING', 'Application.PLC_PRG.d2arr': 'DWORD[]' }, 38],
  [
    ['twincat/PLC.tmc'],
    {
      'MAIN.nCounter': { type: 'DWORD', description: 'Sample 01 and 02' },
      'MAIN.complexStruct1.simpleStruct1.lrealVal': 'LREAL',
      'GVL.ARRAY_1': { type: 'SINT[]', bounds: [[1, 10]] },
      'GVL.BOOL_1': 'BOOL',
    },
  ],
  [['twincat/GVL.TcGVL'], { 'GVL.REAL32_4': { type: 'REAL', address: '%MB12', description: '4' } }, 51],
  [
    ['twincat/GVL_SymbolsAndDataTypes.TcGVL', 'twincat/ST_TestDataType.TcDUT', 'twincat/ST_Struct.TcDUT'],
    {
      'GVL_SymbolsAndDataTypes.TestSymbol': { type: 'STRING', description: 'Test comment äääöö' },
      'GVL_SymbolsAndDataTypes.TestDataType.Member.SomeDate': 'DT',
    },
    4,
  ],
  [
    ['plcopen/PLCopen.xml'],
    {
      'GVL_MQTT.MQTT_TOPIC_LEN': { type: 'INT', isReadOnly: true, cells: { Value: '160' } },
      'GVL_MQTT.broker': { type: 'STRING', isReadOnly: false },
      'GVL_DMX.DMX': { reason: expect.stringContaining('oscat_network.NETWORK_BUFFER_SHORT') },
    },
  ],
  [['tia/PLCTags.xlsx'], { 'S1_DO_1.0(Motor_Pump_mixer_tank)': { type: 'BOOL', address: '%Q1.0' } }, 19],
  [
    ['tia/DB_Test.db'],
    { 'DB_Test3.Strings.String[n]': 'STRING', 'DB_Test.udt2.Udt1Array[1].string2': 'STRING', 'DB_Test2.test': 'BYTE' },
  ],
  [
    ['tia/DB GLOBAL.scl', 'tia/MotorDados.scl', 'tia/ValvDados.scl'],
    {
      'DB GLOBAL.AREA_01.BOMBA_01.STS_CORRENTE': { type: 'REAL', description: 'corrente do motor [A]' },
      'DB GLOBAL.HARDWARE_INTERRUPT.ALARMES_MODULOS.QA-01.WORD_2': 'WORD',
    },
  ],
  [
    ['rockwell/Test.L5X'],
    {
      AliasTag: 'DINT',
      SimpleArray: { type: 'DINT[]', bounds: [[0, 9]], isReadOnly: true },
      'Program:MainProgram.TestSimpleTag.BoolMember': 'BOOL',
      SimpleDint: { reason: 'The PLC does not let a panel read it.' },
    },
  ],
];

test.runIf(FOLDER).each(CASES)('the public export %j', async (names, expected, count) => {
  const { tags, skipped } = await readTags(names.map(fileOf));
  for (const [name, facts] of Object.entries(expected))
    expect([...tags, ...skipped].find((one) => one.name === name)).toMatchObject(
      typeof facts === 'string' ? { type: facts } : facts,
    );
  if (count) expect([tags.length, skipped]).toEqual([count, []]);
});
