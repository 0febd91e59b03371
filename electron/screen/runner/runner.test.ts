import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { SaxesParser } from 'saxes';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { findTestFiles } from './find-files.ts';
import { junitXml } from './junit.ts';
import { runTest } from './run-test.ts';
import { readTestFile } from './test-file.ts';

const PLANT = `[Project]
$Group=narrow DX=20 DY=20
#Button=wide X=0 Y=0 DX=200 DY=20 Action=SetVar+1 VarValue=count
#Button=outside X=100 Y=0 DX=20 Action=SetVar+1 VarValue=count

#Page=start X=0 Y=0 DX=400 DY=300 Color=black Backcolor=white
#Button=add X=0 Y=0 DX=100 DY=20 Backcolor=red Action=SetVar+1 VarValue=count
#Button=open X=0 Y=20 Action=#Page=window
#Button=jog X=0 Y=40 VarValue=jog VarType=BOOL Option=Momentary
#Variable=code Text=%03d X=0 Y=60 Action=SetVar Limit2=50 VarValue=code VarType=INT
#Variable=real Text=%1.1f X=0 Y=80 Action=SetVar VarValue=real VarType=REAL
#Variable=word Text=%s X=0 Y=100 Action=SetVar VarValue=word VarType=STRING
#Variable=big Text=%d X=0 Y=120 VarValue=big VarType=LINT
#Variable=slot Text=%d X=0 Y=140 VarValue=/S/slot[%/S/index%] VarType=INT
#ButtonSwitch=a X=0 Y=160 DX=100 DY=20
#ButtonSwitch=b X=0 Y=180 DX=100 DY=20
#SliderVertical=slider X=300 Y=0 DX=75 DY=180 Limit1=0 Limit2=300 VarValue=speed VarType=REAL
#DropDownList=list Text=Tea,Coffee X=0 Y=200 DX=100 DY=20 Action=SetVar VarValue=drink VarType=INT
#Button=below X=100 Y=250 DX=200 DY=20 Action=SetVar=1 VarValue=below
#Group=narrow X=100 Y=250
#Signal=label Text=Pump Text:de=Pumpe X=0 Y=280 DX=100 DY=20

#Page=window X=0 Y=0 DX=100 DY=20 Backcolor=yellow

[UserVar] Name Type Address
count Type=INT Address=AGENT.count

[Users] Name Password
op Password=007

[Alarms] Address Variable Condition
high Variable=real Condition=>5
`;

let folder = '';
beforeEach(async () => {
  folder = await mkdtemp(join(tmpdir(), 'panelwright '));
  await write('plant.pw', PLANT);
});
afterEach(() => rm(folder, { recursive: true }));

async function write(name, content) {
  await mkdir(dirname(join(folder, name)), { recursive: true });
  await writeFile(join(folder, name), content);
  return join(folder, name);
}

async function results(content, options) {
  const file = await readTestFile(await write('a.test.yaml', content));
  return Promise.all(file.tests.map((each) => runTest(file, each, options)));
}

/** The first step stands on line 4. Gives the fault, if any. */
async function outcome(steps, options) {
  const lines = steps.split(' | ').map((step) => `      - ${step}\n`);
  const [{ fault }] = await results(`project: plant.pw\ntests:\n  - steps:\n${lines.join('')}`, options);
  return fault && `${fault.kind} ${fault.line}: ${fault.message}`;
}

test.each([
  'set: {code: 7, real: 10} | expect: {object: code, text: 007} | expect: {object: real, text: 10.0, value: 10.0000005}',
  'set: {word: 007} | expect: {object: word, text: "007", value: 007, variables: {word: 007}}',
  'set: {big: 9223372036854775807} | expect: {object: big, text: 9223372036854775807, value: 9223372036854775807}',
  'expect: {object: add, backcolor: "#FF0000", textColor: black, type: Button, box: [0, 0, 100, 20]}',
  'click: add | expect: {variables: {count: true, AGENT.count: "1.0"}}',
  'set: {/S/APP/password_9: 01, "/S/slot[2]": 5, /S/index: 2} | expect: {object: slot, value: 5, variables: {/S/APP/password_9: 01}}',
  'login: {user: op, password: 7} | expect: {user: null} | login: {user: op, password: 007} | expect: {user: op} | logout: true | expect: {user: ""}',
  'language: DE | expect: {language: de, object: label, text: Pumpe} | language: en | expect: {object: label, text: Pump}',
  'status: {real: 2147483648} | expect: {object: real, value: null} | status: {real: 0} | expect: {object: real, value: 0}',
  'set: {real: 6} | expect: {alarms: {high: 1}} | acknowledge: high | expect: {alarms: {high: onAcknowledged}}',
  'click: open | click: add | expect: {page: window, variables: {count: 0}}',
  'click: narrow/wide | click: narrow/outside | expect: {variables: {count: 1, below: 0}}',
  'press: jog | click: add | expect: {variables: {jog: true, count: 1}} | release: jog | expect: {variables: {jog: false}}',
  'enter: {object: code, text: 51} | expect: {refused: above the limit} | click: add | expect: {refused: null, variables: {code: 0, count: 1}}',
  'click: code | click: add | enter: {object: real, text: 3} | enter: {object: code, text: 4} | expect: {variables: {count: 0, real: 0, code: 4}}',
  'click: code | key: Escape | click: add | expect: {variables: {count: 1}}',
  'enter: {object: list, text: Coffee} | expect: {variables: {drink: 1}}',
  'drag: {object: slider, to: 1} | expect: {variables: {speed: 300}} | drag: {object: slider, to: 0.1} | expect: {variables: {speed: 30}}',
  'key: Tab | key: Tab | key: Shift+Tab | key: Space | key: {object: add, key: Enter} | expect: {focus: add, variables: {count: 2}}',
  'click: a | click: b | expect: {object: a, on: true, fired: [{trigger: valuechanged, value: 1, object: a}]} | expect: {fired: []}',
  'fire: {trigger: valuechanged, value: 1, object: a} | expect: {fired: []}',
])('passes: %s', async (steps) => expect(await outcome(steps)).toBeUndefined());

test.each([
  ['set: {code: 7} | expect: {object: code, text: 7}', 'failure 5: text of code: expected "7", actual "007"'],
  ['set: {word: 7} | expect: {variables: {word: 007}}', 'failure 5: word: expected "007", actual "7"'],
  ['set: {big: 9007199254740993} | expect: {variables: {big: 9007199254740992}}', 'actual "9007199254740993"'],
  ['expect: {variables: {real: 0.000002}}', 'failure 4: real: expected 0.000002, actual 0'],
  ['expect: {object: add, on: false}', 'on of add: expected false, actual nothing'],
  ['expect: {object: add, box: [0, 0, 100]}', 'expected [0,0,100], actual [0,0,100,20]'],
  ['expect: {page: window, level: 1}', 'page: expected "window", actual "start"; level: expected 1, actual 0'],
  ['expect: {refused: limit}', 'refused: expected "limit", actual []'],
  ['click: a | expect: {fired: []}', 'failure 5: fired: expected []'],
  ['click: a | click: a | expect: {fired: [{trigger: valuechanged, object: a}]}', 'failure 6: fired'],
  ['clik: add', 'error 4: There is no step "clik". Did you mean click?'],
  ['constructor: add', 'error 4: There is no step "constructor".'],
  ['click: add\n        wait: 1s', 'error 5: A step does one thing.'],
  ['click: addd', 'Did you mean add?'],
  ['expect: {object: add, colour: red}', 'There is no field "colour". Did you mean color?'],
  ['expect: {page: windows}', 'Did you mean window?'],
  ['expect: {variables: {/S/indx: 0}}', 'Did you mean /S/index?'],
  ['expect: {fired: [{trigger: valuechanged, object: c}]}', 'error 4: There is no object "c"'],
  ['login: {user: Op, password: x}', 'There is no user "Op". Did you mean op?'],
  ['language: fr', 'There is no language "fr".'],
  ['acknowledge: hihg', 'There is no alarm "hihg".'],
  ['key: Entr', 'Did you mean Enter?'],
  ['release: jog', 'There is no pressed object "jog".'],
  ['enter: {object: list, text: Cofee}', 'Did you mean Coffee?'],
  ['fire: {trigger: setvalue, value: 1, object: a}', 'Did you mean setValue?'],
  ['drag: {object: add, to: 1}', 'add is a Button, which cannot be dragged.'],
  ['expect: {}', 'error 4: expect is empty.'],
  ['expect: {variables: {}}', 'variables is empty.'],
  ['expect: {object: add}', 'Say what is expected of add'],
  ['expect: {visible: true}', 'visible needs "object"'],
  ['expect: {object: add, visible: maybe}', 'visible takes true or false'],
  ['expect:\n          object: add\n          color: #ff0000', 'error 6: color has no value. A # starts a comment'],
  ['set: {code: 1.5}', 'error 4: code: 1.5 is not a whole number'],
  ['set: {code: &loop [*loop]}', 'takes one value'],
  ['status: {code: -1}', 'error 4: code: a status is a whole number'],
  ['wait: 5', 'wait takes a time such as'],
  ['wait: 25h', 'at most 24h'],
])('%j ends with %s', async (steps, message) => expect(await outcome(steps)).toContain(message));

test('a faulty test fails alone, and each starts afresh', async () => {
  const ended = await results(`project: plant.pw
tests:
  - {name: none, steps: []}
  - just a text
  - {name: typo, givn: {}, steps: [click: add]}
  - {name: first, given: {count: 5}, page: window, steps: &steps [expect: {page: window, variables: {count: 5}}]}
  - {name: second, page: window, steps: *steps}`);
  expect(ended.map(({ name, fault }) => [name, fault?.line, fault?.kind])).toEqual([
    ['none', 3, 'error'],
    ['the test at line 4', 4, 'error'],
    ['typo', 5, 'error'],
    ['first', undefined, undefined],
    ['second', 6, 'failure'],
  ]);
});

describe('a file', () => {
  const TESTS = 'tests:\n  - steps: [expect: {object: s, text: Füllen}]\n';
  const TEXT = `source: |\n  [Project]\n  #Page=p\n  #Signal=s Text=Füllen\n${TESTS}`;

  test.each([
    ['a BOM', `\ufeff${TEXT}`],
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['Windows-1252', Buffer.from(TEXT, 'latin1')],
  ])('with %s reads like any other', async (_, content) => {
    expect(await results(content)).toMatchObject([{ line: 6, fault: undefined }]);
  });

  test.each([
    ['', ':1: This is no test file'],
    [TESTS, ':1: The file needs "project" or "source".'],
    [`project: plant.pw\n${TEXT}`, ':2: Give either'],
    ['project: plant.pw\ntests: []', ':2: There are no tests.'],
    [`project: gone.pw\n${TESTS}`, 'gone.pw: no such file.'],
    [`${TEXT}  - steps: [expect: {object: s, color: #ff0000}]`, 'write a colour in quotes'],
    [`${TEXT}  - steps: [expect: {level: 1, level: 0}]`, ':7: This is not valid YAML'],
    [TEXT.replace('Text=', 'Text="'), 'line 4'],
  ])('%j is unusable', (content, message) => expect(results(content)).rejects.toThrow(message));
});

test('folders and stars name each test file once', async () => {
  for (const name of ['b.test.yaml', 'x/a.test.yml', 'x/y/c.test.yaml', 'x/other.yaml']) await write(name, '');
  const found = async (...args) =>
    (await findTestFiles(args.map((arg) => join(folder, arg)))).map((path) =>
      relative(folder, path).replaceAll('\\', '/'),
    );
  expect(await found('x', '*.test.yaml', 'b.test.yaml')).toEqual(['x/a.test.yml', 'x/y/c.test.yaml', 'b.test.yaml']);
  expect(await found('**/*.test.yaml')).toEqual(['b.test.yaml', 'x/y/c.test.yaml']);
  await expect(found('z*')).rejects.toThrow('no .test.yaml file');
});

describe('a screenshot', () => {
  test('must exist, shows windows, and leaves the actual picture only while it differs', async () => {
    expect(await outcome('screenshot: shots/a.png')).toContain('no such file. Run with --update');
    expect(await outcome('screenshot: shots/a.png', { update: true })).toBeUndefined();
    expect(await outcome('click: open | screenshot: shots/a.png')).toMatch(/failure 5: .* \d+ of 120000 pixels differ/);
    expect((await readdir(join(folder, 'shots'))).sort()).toEqual(['a.actual.png', 'a.png']);
    expect(await outcome('screenshot: shots/a.png')).toBeUndefined();
    expect(await readdir(join(folder, 'shots'))).toEqual(['a.png']);
  });

  test('takes nothing from the fonts of the machine', async () => {
    const picture = async (cells) => {
      await write('plant.pw', `[Project]\n#Page=p DX=200 DY=40\n#Signal DX=200 DY=40 ${cells}`);
      await outcome('screenshot: a.png', { update: true });
      return (await readFile(join(folder, 'a.png'))).toString('base64');
    };
    const plain = await picture('Font=Arial20.FNT Text=ЖΩä\ufffd\ufffd');
    expect(await picture('Font=Courier20.FNT Text=ЖΩä✓▲')).toBe(plain);
    expect(await picture('Font=Arial20.FNT Text=ЯΩä✓▲')).not.toBe(plain);
  });
});

test('the JUnit report keeps any name as text', async () => {
  const ended = await results(`project: plant.pw\ntests:\n  - {name: "<a> & \\"b\\"\\n\\e", steps: [click: "]]>"]}`);
  const tags = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => tags.push({ tag: name, ...attributes }));
  parser.write(junitXml([{ path: 'a&b.yaml', results: ended }])).close();
  expect(tags).toMatchObject([
    { tag: 'testsuites', tests: '1', failures: '1' },
    { tag: 'testsuite', name: 'a&b.yaml' },
    { tag: 'testcase', name: '<a> & "b"\n\ufffd', line: '3' },
    { tag: 'failure', message: expect.stringContaining('a&b.yaml:3: There is no object "]]>"') },
  ]);
});
