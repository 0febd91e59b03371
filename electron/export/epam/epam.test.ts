import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { epamFindings } from '#shared/checks/epam/epam.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { locate } from '#shared/compile/problems.ts';
import { OBJECT_TYPES } from '#shared/objects/registry.ts';
import { contentOf, findSheet } from '#shared/project/document.ts';
import { project, textOf } from '#shared/testing/projects.ts';
import * as workbooks from '../../files/workbook/create.ts';
import { folderWith } from '../../host/testing/folders.ts';
import { LocalScreen } from '../../screen/local-screen.ts';
import { screenPicture } from '../../screen/picture.ts';
import { failuresOn } from '../../screen/testing/other-project.ts';
import { runExport } from '../run-export.ts';
import { exportEpam } from './index.ts';

const PAGE = '#Page=start DX=640 DY=400 Backcolor=white';
const KEY = 'DX=60 DY=30';

/** Takes the document on its way into the workbook, which saves writing and reading that. It must pass the check. */
async function exported(lines) {
  const source = project(lines);
  const compiled = compileProject(source);
  expect(compiled.problems.filter(({ severity }) => severity === 'error').map(({ message }) => message)).toEqual([]);
  const create = vi.spyOn(workbooks, 'createWorkbook').mockResolvedValue(Buffer.alloc(0));
  const { files, losses, notices } = await exportEpam({ project: source, compiled, name: 'plant', progress() {} });
  const [[output]] = create.mock.calls;
  create.mockRestore();
  expect(notices.slice(0, -1)).toEqual([]);
  const folder = folderWith(Object.fromEntries(files));
  const failures = async (document, steps) => {
    const yaml = `tests:\n  - name: it\n    steps:\n${steps.map((step) => `      - ${step}\n`).join('')}`;
    return failuresOn(join(folderWith({ 'a.test.yaml': yaml }), 'a.test.yaml'), { project: document, folder });
  };
  return {
    source,
    output,
    folder,
    text: textOf(output).join('\n'),
    stops: losses
      .filter(({ severity }) => severity === 'error')
      .map(({ code, sheet, cell }) => `${code} ${sheet}!${cell}`),
    listed: losses.map(({ sheet, cell, message }) => `${sheet}!${cell} ${message}`).join('\n'),
    /** The steps pass on the export. */
    passes: async (...steps) => expect(await failures(output, steps)).toEqual({}),
    /** They pass on the project and on its export. */
    async bothPass(...steps) {
      expect(await failures(source, steps), 'the project').toEqual({});
      expect(await failures(output, steps), 'the export').toEqual({});
    },
  };
}

test('a new object of each type becomes what EPAM knows', async () => {
  const cell = ([column, text]) => `${column}=${JSON.stringify(text.replaceAll('{n}', '1'))}`;
  const types = OBJECT_TYPES.filter(({ template }) => template);
  const needsSheet = (type) => type.sheetTemplate && !type.sheetIsOptional;
  const rows = types.map((type) => {
    const cells = { ...type.template, ...(needsSheet(type) && { Text: `Of${type.name}` }) };
    return `#${type.name} ${Object.entries(cells).map(cell).join(' ')}`;
  });
  const sheets = types.filter(needsSheet).map(({ name, sheetTemplate }) => {
    const line = ([first, ...rest]) =>
      [JSON.stringify(first), ...rest.map((text, at) => text && `@${'BCDEFGHIJ'[at]}=${JSON.stringify(text)}`)].join(
        ' ',
      );
    return `[Of${name}] @\n${sheetTemplate.map(line).join('\n').replaceAll('{n}', '1')}`;
  });
  const { output } = await exported([PAGE, ...rows, ...sheets].join('\n'));
  expect(locate(output, epamFindings(compileProject(output))).map(({ message }) => message)).toEqual([]);
});

test('drawings look as they did, in each state', async () => {
  const { source, output, folder } = await exported(`${PAGE}
    #Pipe X=10 Y=20 DX=100 DY=0 Color=grey,blue VarValue=/P/H/on Option="Points=0 0 100 0 100 60"
    #Pipe X=60 Y=5 DX=0 DY=60 Color=grey Option="Points=0 0 0 60"
    #Rect X=130 Y=10 DX=80 DY=40 Color=black Backcolor=white,red,green VarValue=/P/H/on Option=Radius=8,Rotate=20
    #Signal X=130 Y=90 DX=80 DY=20 Backcolor=orange Option=Rotate=90
    #Group=pump X=10 Y=150 Backcolor=red
    #Group=pump X=90 Y=150 Backcolor=green
    #Group=pump X=200 Y=150 DX=120 DY=120 Backcolor=red
    $Group=pump DX=60 DY=60 Option=Stretch
    #Symbol Text=pump X=5 Y=5 DX=48 DY=48 Color=black Backcolor=white,{%1} VarValue=/P/H/on
    [UserVar] Name Type
    /P/H/on Type=INT`);
  const pixels = async (document, value) => {
    const screen = await LocalScreen.open(compileProject(document), folder);
    screen.set('/P/H/on', value);
    screen.runtime.pages.start();
    await screen.settle();
    const canvas = await screenPicture(screen.runtime, folder);
    await screen.close();
    return canvas.getContext('2d').getImageData(0, 0, 330, 280).data;
  };
  const differing = (a, b) => a.filter((channel, at) => Math.abs(channel - b[at]) > 48).length;
  const [off, on] = [await pixels(source, 0), await pixels(source, 1)];
  expect(differing(off, on)).toBeGreaterThan(5000);
  expect(differing(off, await pixels(output, 0))).toBeLessThan(150);
  expect(differing(on, await pixels(output, 1))).toBeLessThan(150);
});

test('a shape takes a press only where it did, and a tank keeps its level', async () => {
  const { bothPass } = await exported(`${PAGE}
    #Signal=corner X=20 Y=60 DX=20 DY=20
    #Signal=onPipe X=50 Y=16 DX=8 DY=8
    #Pipe X=10 Y=20 DX=100 DY=80 Action=SetVar+1 VarValue=/P/H/n VarType=INT Option="Points=0 0 100 0 100 80"
    #Symbol=tank Text=tank X=200 Y=10 DX=80 DY=120 Limit1=0 Limit2=4000 VarValue=/P/H/litres VarType=INT
    #Rect=slide X=/P/H/x Y=200 DX=40 DY=40 Backcolor=red Action=SetVar:/P/H/n=9`);
  await bothPass(
    'click: corner',
    'expect: {variables: {/P/H/n: 0}}',
    'click: onPipe',
    'set: {/P/H/litres: 1000, /P/H/x: 300}',
    'expect: {object: tank, fill: 0.25, variables: {/P/H/n: 1}}',
    'click: slide',
    'expect: {object: slide, box: [300, 200, 40, 40], variables: {/P/H/n: 9}}',
  );
});

test('keys become language columns, in groups and messages too, and comments leave the page', async () => {
  const { bothPass, text } = await exported(`${PAGE}
    // The states
    #Signal=state Text=T{off},T{on} ${KEY} VarValue=/P/H/n VarType=INT Color=atvAccent1
    #Group=label Text=T{off}
    #Message=message Text=Messages ${KEY} VarValue=/P/H/n VarType=INT
    $Group=label ${KEY}
    #Signal=name Text="{%1} T{on}" X=0 Y=0
    [Messages] Number Text
    0 Text=T{off}
    2 Text="Fault %d"
    [Text] Key en de
    off en="Off, cold" de="Aus, kalt"
    on en=On de=Ein`);
  await bothPass(
    'expect: {object: state, text: "Off, cold", textColor: "#4a7fb5"}',
    'language: de',
    'expect: {object: label/name, text: "Aus, kalt Ein"}',
    'expect: {object: message, text: "Aus, kalt"}',
    'set: {/P/H/n: 2}',
    'expect: {object: message, text: Fault 2}',
  );
  expect(text).toMatch(/^#Signal=state .*Comment="The states"/m);
});

test("atvise's controls write what they did", async () => {
  const { bothPass, stops } = await exported(`${PAGE}
    #ButtonSwitch=pump Text=Off,On X=0 Y=0 ${KEY} VarValue=/P/H/runs Option=SetAddress=/P/H/order,OnValue=2,SetOn=7,SetOff=3
    #ButtonSwitch=lamp X=0 Y=130 ${KEY} VarValue=/P/H/lamp VarType=BOOL
    #Radiobutton=large X=0 Y=50 ${KEY} VarValue=/P/H/size Option=Value=4
    #Radiobutton=shown X=0 Y=90 ${KEY} VarValue=/P/H/size Option=Value=1,Editable=no
    #SliderHorizontal=speed X=100 Y=0 DX=180 DY=75 Limit1=10 Limit2=30 VarValue=/P/H/speed
    #SliderVertical=fixed X=300 Y=0 DX=75 DY=180 VarValue=/P/H/speed Option=Editable=no
    [UserVar] Name Type
    /P/H/runs Type=INT
    /P/H/order Type=INT
    /P/H/size Type=INT
    /P/H/speed Type=REAL`);
  expect(stops).toEqual([]);
  await bothPass(
    'click: pump',
    'expect: {object: pump, text: "Off", variables: {/P/H/order: 7, /P/H/runs: 0}}',
    'set: {/P/H/runs: 2}',
    'click: pump',
    'expect: {object: pump, text: "On", variables: {/P/H/order: 3, /P/H/runs: 2}}',
    'click: lamp',
    'expect: {object: lamp, on: true, text: Switched on, variables: {/P/H/lamp: true}}',
    'click: lamp',
    'expect: {object: lamp, on: false, variables: {/P/H/lamp: false}}',
    'click: large',
    'click: shown',
    'drag: {object: speed, to: 0.25}',
    'click: fixed',
    'expect: {object: fixed, fill: 0.15, variables: {/P/H/size: 4, /P/H/speed: 15}}',
  );
});

const COMPUTED = `[UserVar] Name Type Value Expression
  /P/H/raw Type=INT Value=215
  /P/H/kelvin Type=REAL Value=300
  /P/H/word Type=WORD Value=6
  /P/H/copy Type=INT
  /P/H/tenths Type=REAL Expression="{/P/H/raw} * 0.1"
  /P/H/celsius Type=REAL Expression="{/P/H/kelvin} - 273"
  /P/H/same Type=WORD Expression={/P/H/word}`;

test('a scaled variable is read and written through the one that it scales', async () => {
  const { bothPass, stops } = await exported(`${PAGE}
    #Variable=tenths Text=%1.1f ${KEY} VarValue=/P/H/tenths
    #Variable=celsius Text=%1.1f Action=SetVar Limit1=0 Limit2=90 VarValue=/P/H/celsius
    #Button=preset Action=SetVar=12.36 VarValue=/P/H/tenths
    #Button=alias Action=SetVar+1 VarValue=/P/H/same
    ${COMPUTED}`);
  expect(stops).toEqual([]);
  await bothPass(
    'expect: {object: tenths, text: "21.5"}',
    'enter: {object: celsius, text: 91}',
    'expect: {object: celsius, text: "27.0"}',
    'enter: {object: celsius, text: 50}',
    'click: preset',
    'click: alias',
    'expect: {variables: {/P/H/kelvin: 323, /P/H/raw: 124, /P/H/word: 7}}',
  );
});

test('a write that EPAM would make otherwise is left out, with the actions after it', async () => {
  const { passes, stops, listed, text } = await exported(`${PAGE}
    #Variable=rounded Text=%1.1f ${KEY} Action=SetVar VarValue=/P/H/tenths
    #Button=bit Action=SetVar=1&SetVar:/P/H/copy=1 VarValue=/P/H/word.0
    #Switch=stepped Text=a,b Action=SetVar=1 VarValue=/P/H/word.1
    #Button=copy Action=SetVar:/P/H/copy=/P/H/tenths
    #Slider=slider Limit1=0 Limit2=50 VarValue=/P/H/tenths
    ${COMPUTED}`);
  expect(stops).toEqual(['K3', 'K4', 'K5', 'K6', 'P7'].map((cell) => `lost-write Project!${cell}`));
  expect(listed).toContain('The PLC must set /P/H/word_bit1 := {/P/H/word}.1');
  expect(text).not.toMatch(/SetVar|#Switch|#Slider/);
  await passes('expect: {object: rounded, text: "21.5"}');
});

test('Min and Max become limits, and an activation a state', async () => {
  const { bothPass, stops } = await exported(`${PAGE}
    #Variable=wide Text=%d ${KEY} Action=SetVar Limit1=0 Limit2=1000 VarValue=speed
    #Button=more Action=SetVar+40 VarValue=speed
    #Button=both Action=SetVar:speed=10 VarState=/P/H/hide Option=ActivationAddress=/P/H/manual
    [UserVar] Name Type Value Min Max
    speed Type=INT Value=20 Min=5 Max=50
    /P/H/manual Type=BOOL
    /P/H/hide Type=BOOL`);
  expect(stops).toEqual([]);
  await bothPass(
    'enter: {object: wide, text: 51}',
    'click: both',
    'expect: {variables: {speed: 20}}',
    'click: more',
    'set: {/P/H/manual: true, /P/H/hide: true}',
    'click: both',
    'expect: {variables: {speed: 50}}',
    'set: {/P/H/hide: false}',
    'click: both',
    'expect: {variables: {speed: 10}}',
  );
});

test.each(['', 'Option=Bitwise=AND'])('what loses its protection is locked to every password %s', async (mode) => {
  const { passes, stops } = await exported(`#Page=Init
    #Password VarValue=/S/APP/entry ${mode}
    ${PAGE}
    #Button=right ${KEY} Action=SetVar=1 VarValue=/P/H/n Option=Right=service,PWL=1
    #Button=server Action=SetVar=1 VarValue=/P/H/guarded[1]
    #Button=beyond Action=SetVar:/P/H/bounded+9
    #Button=jog VarValue=/P/H/n Option=Momentary
    #ButtonSwitch=held VarValue=/P/H/n Option=ConsistencyGroup=all
    #Button=step Action=SetVar=1 VarValue=/P/H/n Option=ActivationAddress=/P/H/bounded,ActivationValue=3
    #Button=computed Action=SetVar=1 VarValue=/P/H/n VarState=/P/H/busy
    #Signal InitAction=SetVar:/P/H/guarded[0]=1
    [UserVar] Name Type Value Max Write Read Expression
    /P/H/n Type=INT
    /P/H/guarded Type=INT[] Value=[0,0] Write=service
    /P/H/bounded Type=INT Max=5 Read=service
    /P/H/busy Type=BOOL Expression="{/P/H/n} = 0"
    /S/APP/password_1 Value=one`);
  expect(stops).toEqual([
    ...['S5', 'K6', 'K7', 'S8', 'S9', 'S10', 'R11', 'U12'].map((cell) => `lost-protection Project!${cell}`),
    'lost-protection UserVar!F4',
  ]);
  await passes(
    'set: {/S/APP/entry: one}',
    ...['right', 'server', 'beyond', 'held', 'step', 'computed'].map((name) => `click: ${name}`),
    'press: jog',
    'expect: {level: 1, variables: {/P/H/n: 0, /P/H/guarded: [0, 0], /P/H/bounded: 0}}',
  );
});

test("a faceplate writes its own instance's variable, and only while that instance is open to the operator", async () => {
  const { bothPass, passes } = await exported(`#Page=Init
    #Password VarValue=/S/APP/entry
    ${PAGE}
    #Group=valve Text=V1 X=0 Y=0 VarValue=/P/H/v1
    #Group=valve Text=V2 X=0 Y=200 VarValue=/P/H/v2 Option=PWL=2
    $Group=valve ${KEY} Option={%1}
    #Symbol=body Text=valve X=0 Y=0 ${KEY} Action=Open=face
    $Group=face DX=200 DY=100
    #Button=more X=0 Y=0 ${KEY} Action=SetVar+1 VarValue={%1} VarType=INT
    #Button=close Action=Close`);
  const opened = ['level: 2', 'click: valve[2]/body', 'click: face/more'];
  await bothPass(...opened, 'click: face/close', 'expect: {page: start, variables: {/P/H/v1: 0, /P/H/v2: 1}}');
  await passes(
    ...opened,
    'level: 0',
    'click: face/more',
    'click: face/close',
    'expect: {page: start, variables: {/P/H/v2: 1}}',
  );
});

test('alarms become bits with their texts, and a trend gets a data log', async () => {
  const { passes, listed, output } = await exported(`${PAGE}
    #AlarmList=list X=0 Y=0 DX=600 DY=200
    #Trend X=0 Y=200 DX=600 DY=200 VarValue=/PLC/level,/PLC/flow Option=Range=2min
    [Alarms] Address Variable Condition Text Delay
    low Variable=/PLC/level Condition=<5 Text=Low
    high Variable=/PLC/level Condition=>=90 Text=T{high} Delay=5s
    [Text] Key en de
    high en=High de=Hoch`);
  expect(listed).toContain(
    'Alarms!C3 EPAM takes alarms as bits. The PLC must set /PLC/Main/alarmWords[4].1 := {/PLC/Main/level} >= 90',
  );
  expect(listed).toContain('Alarms!E3 The PLC must apply the Delay of 5s');
  await passes(
    'set: {"/PLC/Main/alarmWords[4]": 2}',
    'language: de',
    'expect: {object: list, text: "01-01 12:00:00, Hoch"}',
  );
  const cellsOf = (name) => findSheet(output, name).rows.map(({ cells }) => cells.join(' '));
  expect(cellsOf('TrendLog').slice(-2)).toEqual(['/PLC/Main/level', '/PLC/Main/flow']);
  expect(cellsOf('Trend')).toEqual(expect.arrayContaining(['#Datalog TrendLog', '#Range 120', '#Y level', '#Y flow']));
});

test('names get their shape and a declaration, and what only EPAM knows stays', async () => {
  const { bothPass, output, text } = await exported(`${PAGE}
    #Variable=chosen Text=%1.1f ${KEY} VarValue=/PLC/tank%/S/index%
    #Button=next Action=SetVar:/S/index=2&SetVar:/PLC/tank2=1.5&#PageHome
    #Calendar Text=Days.txt VarValue=/PLC/day Option=Week
    [UserVar] Name Type Value
    /PLC/Main/tank2 Type=REAL
    /PLC/day Type=INT
    /S/index Type=INT Value=2
    [DrvParam] #drvname hostfile
    PLCH hostfile=PLCHosts.txt`);
  await bothPass(
    'click: next',
    'expect: {object: chosen, text: "1.5", variables: {/PLC/tank2: 1.5, /PLC/Main/tank2: 0}}',
  );
  expect(text).toMatch(/^#Calendar Text=Days.txt .*VarValue=\/PLC\/Main\w*\/day Option=Week/m);
  expect(findSheet(output, 'DrvParam').rows[1].cells).toEqual(['PLCH', 'PLCHosts.txt']);
});

test('a project with errors is rewritten as far as it goes', async () => {
  const source = project(`${PAGE}
    #Group=missing
    #Group=loop
    #Scrollist=none
    #Symbol Text=nothing
    #Trend Text=Gone.txt
    #Button=go Action=Open=none&#Page=none
    $Group=loop
    #Group=loop`);
  const { files, notices } = await exportEpam({
    project: source,
    compiled: compileProject(source),
    name: 'a/b',
    progress() {},
  });
  expect([...files.keys()]).toContain('a_b.xlsx');
  expect(notices.at(-1)).toContain('epam-notes.txt');
});

test('a lost protection stops the export unless it is forced, and the project stays as it is', async () => {
  const source = project(`${PAGE}\n#Button ${KEY} Action=SetVar=1 VarValue=/P/H/n VarType=INT Option=Right=service`);
  const before = JSON.stringify(contentOf(source));
  const parent = join(folderWith(), 'missing');
  const order = { project: source, name: 'plant', format: 'epam', path: join(parent, 'out') };
  expect(await runExport(order)).toMatchObject({
    outcome: 'loses-protection',
    losses: [{ sheet: 'Project', cell: 'S3' }],
  });
  expect(existsSync(parent)).toBe(false);

  const { notices } = await runExport({ ...order, force: true });
  expect(notices.filter((notice) => notice.includes(parent))).toHaveLength(1);
  expect(readdirSync(order.path).sort()).toEqual(['epam-notes.txt', 'export.json', 'plant.xlsx']);
  expect(readFileSync(join(order.path, 'epam-notes.txt'), 'utf8')).toMatch(
    /Lost protections \(1\)\r\n {2}Project!S3: /,
  );
  expect(JSON.stringify(contentOf(source))).toBe(before);
  await expect(runExport({ ...order, format: 'atvise' })).rejects.toThrow('this folder holds the epam export');
}, 60_000);
