import { expect, test } from 'vitest';
import { nodeIdOf } from '#shared/values/plc-tag.ts';
import { encodeText } from '../disk/text-encoding.ts';
import { isTagExport, readTags } from './read-tags.ts';
import { SAMPLES } from './testing/samples.ts';

const fileOf = (text, name = 'a') => ({ name, bytes: Buffer.from(text) });
const read = (...names) => readTags(names.map((name) => fileOf(SAMPLES[name], name)));
const linesOf = ({ tags, skipped }) => [
  ...tags.map(({ name, type, description }) => `${name} ${type} ${description}`.trim()),
  ...skipped.map(({ line, name, reason }) => `${line}: ${name}: ${reason}`),
];
const source = async (text) => linesOf(await readTags([fileOf(text)]));

test('a CODESYS symbol configuration', async () => {
  const list = await read('symbols.xml');
  expect(linesOf(list)).toEqual([
    'App.tanks[1].level REAL Füllstand',
    'App.tanks[2].level REAL Füllstand',
    'App.mode INT',
    'App.batch STRING',
    '10: App.tanks[1].next: A pointer or reference has no value to show.',
  ]);
  expect(list.tags[1]).toMatchObject({
    path: ['App', 'tanks', [2], 'level'],
    structures: [{ type: 'Tank', steps: 3 }],
    isReadOnly: true,
  });
  expect(nodeIdOf(list.tags[2])).toBe('nsu=CODESYSSPV3/3S/IecVarAccess;s=|var|Mixer.App.mode');
});

test('a TwinCAT module class', async () => {
  const list = await read('plc.tmc');
  expect(linesOf(list)).toEqual([
    'MAIN.fan.on BOOL',
    'MAIN.log STRING[] Größe',
    expect.stringMatching(/^4: MAIN.fan.peer/),
  ]);
  expect(list.tags[1].bounds).toEqual([[1, 4]]);
});

test('TwinCAT sources share their types, in any order', async () => {
  const list = await read('Plant.TcGVL', 'Pump.TcDUT');
  expect(linesOf(list)).toEqual([
    'Plant.LAST INT',
    'Plant.a INT Zähler (* inner *)',
    'Plant.b INT Zähler (* inner *)',
    'Plant.text STRING Above',
    'Plant.pumps[1].speed REAL',
    'Plant.pumps[1].state BYTE',
    'Plant.pumps[2].speed REAL',
    'Plant.pumps[2].state BYTE',
    '9: Plant.other: Its type "Unknown" is in none of the files.',
  ]);
  expect([list.tags[0].cells, list.tags[1].cells, list.tags[1].address]).toEqual([{ Value: '2' }, {}, '%MB4']);
  expect(await read('Pump.TcDUT', 'Plant.TcGVL')).toEqual(list);
});

test('PLCopen XML', async () => {
  expect(linesOf(await read('open.xml'))).toEqual(['main.step DINT Schritt für Schritt', 'G.N INT', 'G.list STRING[]']);
});

test('TIA Portal sources and tag tables', async () => {
  const list = await read('line.db', 'tags.xml', 'tags.csv');
  expect(linesOf(list)).toEqual([
    'Line 1.in.let[0,1].open BOOL geöffnet',
    'Line 1.in.let[0,2].open BOOL geöffnet',
    'Line 1.job.name STRING',
    'Drain.open BOOL geöffnet',
    'door 1.0 BOOL Tür',
    'heat REAL Wärme',
    '14: Line 1.secret: The PLC does not let a panel read it.',
  ]);
  expect([0, 5].map((at) => nodeIdOf(list.tags[at], 's='))).toEqual(['s="Line 1"."in.let"[0,1]."open"', 's="heat"']);
});

test('TIA Portal Openness XML', async () => {
  expect(linesOf(await read('openness.xml'))).toEqual([
    'Oven.zones[1].set REAL Sollwärme',
    'Oven.fan.on BOOL',
    'raw WORD',
  ]);
});

test('an instance has the members of its function block, whatever the code says', async () => {
  const block = `FUNCTION_BLOCK "Drive"
VAR_INPUT final : Bool; END_VAR VAR_IN_OUT Program : Int; END_VAR VAR wait : TON_TIME; END_VAR VAR_TEMP Type : Int; END_VAR
BEGIN REGION Type check
"Other".Type := 1; END_REGION END_FUNCTION_BLOCK
DATA_BLOCK "M1" "Drive" BEGIN END_DATA_BLOCK`;
  expect(await source(block)).toEqual([
    'M1.final BOOL',
    'M1.wait.IN BOOL',
    'M1.wait.PT TIME',
    'M1.wait.Q BOOL',
    'M1.wait.ET TIME',
  ]);
});

test('a Logix export', async () => {
  expect(linesOf(await read('cell.L5X'))).toEqual([
    'Doors[0].Shut BOOL Tür zu',
    'Grid DINT[]',
    'Wait.ACC DINT',
    'Program:Main.First BOOL',
    '6: Own: The PLC does not let a panel read it.',
    '9: Program:Main.Loop: It stands for Loop, whose type the file does not give.',
  ]);
});

test('any table, by headers or letters', async () => {
  const table = fileOf('Plant 7\nSignal,Kind,Note\nflow,Float,"a, b"\nodd,Thing,\nflow,INT,\n');
  expect(linesOf(await readTags([table], { Name: 'signal', Type: 'Kind', Description: 'C' }))).toEqual([
    'flow REAL a, b',
    '4: odd: Its type "Thing" is in none of the files.',
    '5: flow: It is already declared as REAL in a, line 3.',
  ]);
  expect(linesOf(await readTags([fileOf('x,INT\ny,BOOL')], { Name: 'A', Type: 'B' }))).toEqual(['x INT', 'y BOOL']);
  await expect(readTags([table], { Name: 'Signal', Unit: 'EU' })).rejects.toThrow('no column is headed EU');
});

test.each(Object.entries(SAMPLES))('%s gives the same in any encoding and line ending', async (_, text) => {
  const expected = await readTags([fileOf(text)]);
  const forms = [
    encodeText(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'UTF-16LE'),
    encodeText(text, 'UTF-16BE'),
    encodeText(`\ufeff${text}`, 'UTF-8'),
    encodeText(text.replaceAll('\n', '\r'), 'Windows-1252'),
  ];
  for (const bytes of forms) {
    expect(await isTagExport({ name: 'a', bytes })).toBe(true);
    expect(await readTags([{ name: 'a', bytes }])).toEqual(expected);
  }
});

test('a list with the columns of UserVar is no export', async () => {
  expect(await isTagExport(fileOf('Name,Type,Address\n/a,INT,b'))).toBe(false);
});

test('a bad line spoils only itself', async () => {
  expect(await source('VAR_GLOBAL\na : INT\nb : INT;\n? what\nc : ARRAY OF INT;\nd : BOOL;\nEND_VAR')).toEqual([
    'b INT',
    'd BOOL',
    expect.stringMatching(/^4: : "\?" starts no declaration/),
    expect.stringMatching(/^2: a: .*semicolon/),
    expect.stringMatching(/^5: c: /),
  ]);
});

test('recursion and expansion are bounded', async () => {
  const types = 'TYPE Node : STRUCT n : INT; next : Node; END_STRUCT Cell : STRUCT n : INT; END_STRUCT END_TYPE\n';
  expect(await source(`${types}VAR_GLOBAL\na : Node;\nb : ARRAY[0..999999999] OF Cell;\nEND_VAR`)).toEqual([
    'a.n INT',
    '1: a.next: The type Node contains itself.',
    '4: b: An array of structures gives at most 100,000 rows.',
  ]);
  const chain = (count, members) =>
    `TYPE ${Array.from({ length: count }, (_, at) => `T${at} : STRUCT ${members} : T${at + 1}; END_STRUCT`).join(' ')}
    T${count} : INT; END_TYPE\nVAR_GLOBAL a : T0; END_VAR`;
  await expect(source(chain(30, 'x, y'))).rejects.toThrow('at most 200,000 rows');
  expect(await source(chain(5000, 'x'))).toEqual([expect.stringContaining('more than 32 deep')]);
});

test.each([
  ['', 'the file is empty'],
  ['<project>\n<a></project>', 'damaged at line 2'],
  ['<html/>', 'starts with <html>'],
  ['<a>'.repeat(300), 'more than 200 deep'],
  ['VAR_GLOBAL\n(* a', 'line 2: the (* that starts here is never closed'],
])('refusal %#', async (text, message) => {
  await expect(source(text)).rejects.toThrow(message);
});

const statesOf = ({ tags, enumerations }) =>
  tags.flatMap(({ name, type, enumeration }) => {
    const states = enumerations.find((one) => one.name === enumeration)?.states;
    return states
      ? `${name} ${type} ${enumeration}: ${states.map((one) => `${one.name}=${one.number}`).join(' ')}`
      : [];
  });

test.each([
  [SAMPLES['symbols.xml'], ['App.mode INT Mode: off=0']],
  [
    `<TcModuleClass><DataType/><DataTypes><DataType><Name Namespace="Lib">E</Name><BaseType>UINT</BaseType>
<EnumInfo><Text><![CDATA[Off]]></Text><Enum>2</Enum></EnumInfo><EnumInfo><Text>On</Text><Enum>#x10</Enum></EnumInfo>
</DataType></DataTypes><DataArea><Symbol><Name>MAIN.e</Name><BaseType Namespace="Lib">E</BaseType></Symbol></DataArea></TcModuleClass>`,
    ['MAIN.e UINT Lib.E: Off=2 On=16'],
  ],
  [
    `<project><dataType name="E"><baseType><enum><values><value name="a"/><value name="b" value="-5"/><value name="c"/></values></enum></baseType></dataType>
<globalVars name="G"><variable name="e"><type><derived name="E"/></type></variable></globalVars></project>`,
    ['G.e INT E: a=0 b=-5 c=-4'],
  ],
  [
    `TYPE E : (a, b := 16#10, c, d := b + 5, e := Lib.X) DINT := a; Alias : E; F : BYTE (on := 1, off := 2);
S : STRUCT step : (one, two); END_STRUCT END_TYPE
VAR_GLOBAL x : ARRAY[1..2] OF Alias; f : F; s : ARRAY[1..2] OF S; END_VAR`,
    [
      'x DINT[] E: a=0 b=16 c=17 d=21 e=undefined',
      'f BYTE F: on=1 off=2',
      's[1].step INT S.step: one=0 two=1',
      's[2].step INT S.step: one=0 two=1',
    ],
  ],
  [
    `TYPE E : (a := SHL(1, 2), b := a OR 2#11 AND 1, c := INT#-5, d := E#b + 7 MOD 4, e := 16#FFFF, f := 70000);
F : (g := -1) BYTE; G : (h := 16#FFFFFFFFFFFFFFFF, i := -1) LWORD; END_TYPE
VAR_GLOBAL e : E; f : F; g : G; END_VAR`,
    ['e INT E: a=4 b=5 c=-5 d=8 e=-1 f=70000', 'f BYTE F: g=255', 'g LWORD G: h=undefined i=undefined'],
  ],
])('enumerations bring their states %#', async (text, expected) => {
  expect(statesOf(await readTags([fileOf(text)]))).toEqual(expected);
});

test('two files that mean different things by one name keep their own states', async () => {
  const file = (name, states) => fileOf(`TYPE E : (${states}); END_TYPE\nVAR_GLOBAL ${name} : E; END_VAR`, name);
  expect(statesOf(await readTags([file('a', 'on, off'), file('b', 'off, on'), file('c', 'on, off')]))).toEqual([
    'a INT E: on=0 off=1',
    'b INT E_2: off=0 on=1',
    'c INT E: on=0 off=1',
  ]);
});
