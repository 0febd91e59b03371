import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { compile } from '#shared/testing/projects.ts';
import { folderWith } from '../../host/testing/folders.ts';
import { exportReport } from './index.ts';

const SOURCE = `#Page=Init
  #Password VarValue=/S/APP/entry Option=Master_PW=987
  #Recipe Text=Product

  #Page=start DX=400 DY=300
  #Button=go X=0 Y=0 DX=90 DY=30 Action=SetVar=1 VarValue=/P/H/run
  #Group=valve X=0 Y=50 VarValue=/P/H/v1

  $Group=valve DX=32 DY=32
  #Button X=0 Y=0 DX=32 DY=32 Action=Open=face
  $Group=face DX=100 DY=100
  #Switch X=0 Y=0 DX=32 DY=32 VarValue={%1}

  [Connections] Name Driver Url Option
  skid Driver=opcua Url=opc.tcp://192.0.2.10:4840 Option=Security=sign,User=hmi
  io Driver=modbus Url=tcp://192.0.2.20
  typed Driver=opcua Url=opc.tcp://hmi:pw-url@192.0.2.30 Option=Password=pw-option

  [UserVar] Name Type Value Unit Min Max Connection Item
  /P/H/run Type=BOOL Connection=io Item=co:3
  /P/H/time Type=INT Unit=s Min=5 Max=600
  /S/APP/password_1 Value=654

  [Product] Variable VarType Value Short Long
  /P/H/time VarType=INT Value=20 Long=90`;

const TESTS = `project: plant.pw
tests:
  - name: it starts
    steps:
      - click: go
      - expect: {variables: {/P/H/run: true}}
  - name: it <stops>
    steps:
      - click: go
      - expect: {variables: {/P/H/run: false}}
  - name: the password is kept
    steps:
      - expect: {variables: {/S/APP/password_1: "321"}}
  - name: a stranger logs in
    steps:
      - login: {user: nobody, password: pw-typed}
`;

async function report({ source = SOURCE, files = {}, ...options } = {}) {
  const folder = folderWith(files);
  const place = { folder, projectFile: join(folder, 'plant.xlsx') };
  const made = await exportReport({ compiled: compile(source), name: 'plant', place, progress() {}, ...options });
  const text = String(made.files.get('report.html'));
  const words = (part) => part.replace(/(<[^>]*>|\s)+/g, ' ').trim();
  const section = (id) => text.match(new RegExp(`<section id="${id}">.*?</section>`, 's'))[0];
  return {
    text,
    notices: made.notices,
    fingerprint: text.match(/<dd>([\da-f]{12})<\/dd>/)[1],
    words: (id) => words(section(id)),
    rows: (id) =>
      section(id)
        .match(/<tr>.*?<\/tr>/gs)
        .map(words),
  };
}

test('it has the connections without a password, the recipes, and what each faceplate writes', async () => {
  const { text, rows, words } = await report();
  expect(rows('connections')).toEqual([
    'Connection Protocol Address Settings',
    'skid OPC UA opc.tcp://192.0.2.10:4840 Security=sign, User=hmi, Poll=100ms, Timeout=3000ms',
    expect.stringMatching(/^io Modbus TCP tcp:\/\/192.0.2.20 Unit=1, Order=ABCD, /),
    'typed OPC UA The row has an error',
    'Variable Type Connection Address in the PLC Checked',
    '/P/H/run BOOL io co:3',
  ]);
  expect(text).not.toContain('pw-');
  expect(rows('recipes')).toEqual(['Variable Unit Limits Default Long', '/P/H/time s 5 … 600 20 90']);
  expect(rows('faceplates')).toContain('start valve face /P/H/v1');
  expect(words('tests')).toContain('none was run');
});

test("it runs the project's screen tests, and shows each failure with its step", async () => {
  vi.setSystemTime(Date.UTC(2031, 5, 5, 14, 30));
  onTestFinished(() => vi.useRealTimers());
  const files = {
    'plant.test.yaml': TESTS,
    'more/broken.test.yaml': 'tests: [',
    'other.test.yaml': TESTS.replace('plant.pw', 'other.pw'),
  };
  const { rows, words, notices, fingerprint } = await report({ files, withTime: true });
  expect(rows('tests').filter((row) => /^\d/.test(row))).toEqual([
    expect.stringMatching(/^1 Line 1 This is not valid YAML.* × Failed$/),
    '2 it starts 2 Passed',
    '3 it &#60;stops&#62; Step 2 · Line 10 expect: {variables: {/P/H/run: false}} /P/H/run: expected false, actual true 2 × Failed',
    expect.stringMatching(/^4 the password is kept Step 1 .* × Failed$/),
    expect.stringMatching(/^5 .* login: \{user: nobody, password: •+\} There is no user/),
  ]);
  expect(words('tests')).toContain(`Passed: 1 · Failed: 4 Run on 2031-06-05 14:30:00 UTC Fingerprint ${fingerprint}`);
  expect(words('tests')).toContain('For the customer');
  expect(words('tests').replace(fingerprint, '')).not.toMatch(/pw-|321|654/);
  expect(notices).toEqual(['4 of 5 screen tests failed, which the report shows.']);
  const german = await report({ files: { 'plant.test.yaml': TESTS }, language: 'de' });
  expect(german.words('tests')).toMatch(/^11 Bildschirmtests.*Nicht bestanden: 3 Ausgeführt am 2031-06-05 UTC/);
});

test('the fingerprint follows the cells and scripts, but neither passwords nor the language', async () => {
  const source = `${SOURCE}\n[ServerScripts] Name File\nplant File=plant.js`;
  const of = async (changed = {}) => (await report({ source, files: { 'plant.js': '1' }, ...changed })).fingerprint;
  const fingerprint = await of();
  expect(await of({ source: source.replace('987', '1').replace('654', '2'), language: 'fr' })).toBe(fingerprint);
  expect(await of({ source: source.replace('SetVar=1', 'SetVar=0') })).not.toBe(fingerprint);
  expect(await of({ files: { 'plant.js': '2' } })).not.toBe(fingerprint);
});
