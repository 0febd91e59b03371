import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { scratchPaths } from '../../files/testing/folders.ts';
import { importVariables } from './import-variables.ts';

const scratch = scratchPaths();
afterEach(() => vi.restoreAllMocks());

const START = `[Project]
#Page=start DX=100 DY=100

[Connections] Name Driver Url
plc Driver=opcua Url=opc.tcp://192.0.2.1:4840
io Driver=modbus Url=tcp://192.0.2.2:502
`;
const LINKED = { prefix: '/PLC/', connection: 'plc', itemPrefix: 'ns=4;s=' };

async function run(project, text, options) {
  const lines = [];
  for (const stream of ['log', 'error']) vi.spyOn(console, stream).mockImplementation((line) => lines.push(line));
  const list = scratch('tags.txt', text);
  const status = await importVariables(project, [list], options);
  return { status, lines: lines.map((line) => line.replace(list, 'tags').replace(project, 'project')) };
}

test('tags are added, the rest is listed, and the same import again changes nothing', async () => {
  const project = scratch('first.pw', START);
  const text = 'VAR_GLOBAL\na : INT; // =1+1\nb : Gone;\nEND_VAR';
  expect(await run(project, text, LINKED)).toEqual({
    status: 0,
    lines: [
      'tags:3: skipped b: Its type "Gone" is in none of the files.',
      'added /PLC/a: Type "INT", Description "=1+1", Connection "plc", Item "ns=4;s=a"',
      '1 added, 0 changed, 0 unchanged, 1 skipped',
    ],
  });
  const saved = readFileSync(project, 'utf8');
  expect((await run(project, text, LINKED)).lines.at(-1)).toBe('0 added, 0 changed, 1 unchanged, 1 skipped');
  expect(readFileSync(project, 'utf8')).toBe(saved);
});

test('a second import keeps filled cells, and lists what the PLC no longer has', async () => {
  const project = scratch(
    'second.pw',
    `${START}
[UserVar] Name Type Description Unit Connection Item Expression
/PLC/a Type=INT Description=mine Unit=bar Connection=plc Item=s=own
/PLC/a.3 Type=BOOL
/PLC/b.x Type=INT
/PLC/old Type=INT Connection=plc Item=s=old
/PLC/twice Type=INT Expression="{/PLC/a} * 2"
/PLC/raw Type=INT Connection=io Item=hr:0
/Other/x Type=INT
`,
  );
  const text = 'VAR_GLOBAL\na : DINT; // theirs\nb : Gone;\nEND_VAR';
  expect((await run(project, text, LINKED)).lines.slice(1)).toEqual([
    'changed /PLC/a: Type "INT" -> "DINT"',
    'kept the Description of /PLC/a: --overwrite would make it "theirs"',
    'kept the Item of /PLC/a: --overwrite would make it "ns=4;s=a"',
    'missing /PLC/old: not in these files; its row stays',
    '0 added, 1 changed, 0 unchanged, 1 skipped, 1 missing',
  ]);
  expect((await run(project, text, { ...LINKED, overwrite: true })).lines[1]).toBe(
    'changed /PLC/a: Description "mine" -> "theirs", Item "s=own" -> "ns=4;s=a"',
  );
  expect(readFileSync(project, 'utf8')).toMatch(/Unit=bar.*\/PLC\/old/s);
});

test("a constant's value that is only spelled differently is no difference", async () => {
  const project = scratch('constant.pw', START);
  const text = 'VAR_GLOBAL CONSTANT on : BOOL := TRUE; END_VAR';
  await run(project, text, LINKED);
  expect((await run(project, text, LINKED)).lines).toEqual(['0 added, 0 changed, 1 unchanged']);
});

test('a table gives Modbus registers', async () => {
  const options = { connection: 'IO', column: ['name=Signal', 'Item=Register'] };
  const { lines } = await run(scratch('table.pw', START), 'Signal;Type;Register\na;INT;40001\nb;INT;\n', options);
  expect(lines).toEqual([
    expect.stringContaining('no usable Item for b'),
    'added a: Type "INT", Connection "io", Item "40001"',
    'added b: Type "INT"',
    '2 added, 0 changed, 0 unchanged',
  ]);
});

test('nothing is written for a bad list, types alone or a wrong option', async () => {
  const project = scratch('refused.pw', START);
  const text = 'VAR_GLOBAL a : INT; END_VAR';
  expect((await run(project, 'Name,Type\n/a,INT\n/b,Thing', {})).status).toBe(1);
  expect((await run(project, 'TYPE A : INT;\nEND_TYPE', {})).status).toBe(1);
  await expect(run(project, text, { connection: 'pcl' })).rejects.toThrow('has no "pcl"');
  await expect(run(project, text, { column: ['Colour=x'] })).rejects.toThrow('--column Colour=x');
  await expect(run(project, text, { ...LINKED, itemPrefix: 'x' })).rejects.toThrow('--item-prefix');
  expect(readFileSync(project, 'utf8')).toBe(START);
});
