import { describe, expect, test } from 'vitest';
import { SvgPainter } from '#shared/paint/svg-painter.ts';
import { rescale, sprintf } from '#shared/scripts/formatting.ts';
import { project } from '#shared/testing/projects.ts';
import { folderWith } from '../../../host/testing/folders.ts';
import { run } from '../../../screen/testing/run.ts';
import { exported } from '../testing/exported.ts';
import { attributeOf, contentOf, withAttribute } from './markup.ts';

const VARIABLES = `
  [UserVar] Name Type StateSheet
  /flag Type=BOOL
  /int Type=INT
  /real Type=REAL
  /word Type=WORD
  /big Type=LINT
  /text Type=STRING
  /other Type=INT
  /mode Type=INT StateSheet=Texts
  /lock Type=INT`;

const PAGE = '#Page=start X=0 Y=0 DX=400 DY=300 Backcolor=transparent';
const sourceOf = (row, more = '') => {
  const [object, ...cells] = row.split(' ');
  return `${more}\n${PAGE}\n${object}=it X=0 Y=0 DX=100 DY=100 ${cells.join(' ')}\n${VARIABLES}`;
};

/** Runs a display's script on its lines of markup. */
function play(svg, query = {}) {
  const [markup, script = ''] = svg.split(/<script[^>]*><!\[CDATA\[|\]\]><\/script>/);
  const lines = markup.split('\n');
  const [listeners, writes, opened, rights] = [[], [], [], []];
  const listen = (name, listener) => listeners.push([name, listener]);
  const emit = (name, event = {}) => {
    for (const [own, listener] of listeners) if (own === name) listener(event);
  };
  const lineOf = (id) => lines.find((line) => attributeOf(line, 'id') === id);
  const change = (edit) => (id, value) => lines.splice(lines.indexOf(lineOf(id)), 1, edit(lineOf(id), value));
  const setter = (name) => change((line, value) => withAttribute(line, name, value));
  const setters = ['Fill', 'Stroke', 'X', 'Y', 'Width', 'Height'].map((name) => [
    `set${name}`,
    setter(name.toLowerCase()),
  ]);
  const display = { lineOf, emit, writes, opened, rights, failsWrites: false };
  new Function('webMI', script)({
    query,
    data: {
      subscribe: listen,
      write(address, value, callback) {
        writes.push([address, value]);
        callback?.([{ error: Number(display.failsWrites) }]);
      },
    },
    gfx: {
      ...Object.fromEntries(setters),
      setText: change((line, text) => line.replace(/>[^<]*</, () => `>${text}<`)),
      setVisible: change((line, value) => withAttribute(line, 'visibility', value ? 'inherit' : 'hidden')),
    },
    display: { openWindow: (options) => opened.push(options), openDisplay: (name) => opened.push(name) },
    trigger: { fire() {} },
    addEvent: (_, name, listener) => listen(name, listener),
    addOnload: (listener) => listen('load', listener),
    addOnunload: (listener) => listen('unload', listener),
    hasRight: (right) => rights.includes(right),
    sprintf: (format, ...values) => sprintf(format, values),
    translate: (...numbers) => rescale(numbers),
  });
  emit('load');
  return Object.assign(display, {
    set(values) {
      for (const [address, value] of Object.entries(values)) emit(address, { value, status: 0 });
    },
    isShown: (id) => attributeOf(lineOf(id), 'visibility') !== 'hidden',
    /** Up to the mark of a bad value. */
    drawn: () => lines.slice(lines.indexOf(lineOf('it')), lines.indexOf(lineOf('it__bad'))),
  });
}

const played = async (row, more) => play((await exported(project(sourceOf(row, more)))).files['start.svg']);

/** What leaves ink, to the pixel. */
function inkOf(lines) {
  const isSeen = (line) =>
    /^<(rect|text|path|poly)/.test(line) &&
    !/visibility="hidden"| (width|height)="0"/.test(line) &&
    contentOf(line) !== '' &&
    (attributeOf(line, 'fill') !== 'none' || attributeOf(line, 'stroke'));
  return lines.filter(isSeen).map((line) => ({
    ...Object.fromEntries(['fill', 'stroke', 'd'].map((name) => [name, attributeOf(line, name)])),
    ...Object.fromEntries(
      ['x', 'y', 'width', 'height'].map((name) => [name, Math.round(attributeOf(line, name) ?? 0)]),
    ),
    text: contentOf(line),
  }));
}

const SHEETS = `
  [Ranges] Option Parameter1 Parameter2
  #Style Parameter1="bar filled"
  #Range1 Parameter1=Limit1 Parameter2=blue
  #Range2 Parameter1=50 Parameter2=red
  #Range3 Parameter1=Limit2
  #Border Parameter1=0
  #Needle Parameter1=2 Parameter2=black

  [Texts] Number Text
  3 Text=Three
  40 Text="Fault %d"`;

describe('a script draws what the runtime draws', () => {
  const STATES = [-1, 0, 1, 2, 3, 40];
  test.each([
    ['#Signal Text=Off,,Two|lines Color=red,green Backcolor=transparent,#80ff0000,blue VarValue=/int', STATES],
    ['#Signal Text=A,B,C Limit1=0 Limit2=2 ActionLimit2=Backcolor=red VarValue=/real', [-1, 0.5, 1.5, 2, 2.5]],
    ['#Switch Text=Off,On Backcolor=white,blue Format=Border=Button VarValue=/flag', [false, true]],
    ['#DropDownList Text=A,B VarValue=/int', STATES],
    ['#Message Text=Texts.txt VarValue=/int', STATES],
    ['#Pipe Color=gray,blue VarValue=/int', STATES],
    ['#Ellipse Color=gray,blue Backcolor=transparent,red,green VarValue=/int', STATES],
    ['#Symbol Text=valve Backcolor=white,green VarValue=/flag', [false, true]],
    [
      '#Variable Text=%3.1f% Limit1=0 Limit2=9 ActionLimit1=Color=blue ActionLimit2=Backcolor=red VarValue=/real',
      [-1, 0.26, 9, 9.5],
    ],
    ['#Variable Text=%d VarValue=/real', [1.5, -2.6]],
    ['#Variable Text=%d VarValue=/flag', [true, false]],
    ['#Variable Text=%04X VarValue=/word', [255]],
    ['#Variable Text=%s VarValue=/text', ['a%d']],
    ['#Variable Text=%d Limit2=/other ActionLimit2=Backcolor=red VarValue=/int', [50, 51]],
    ...['Up', 'Down', 'Left', 'Right', 'x', 'y'].map((fill) => [
      `#Bar Color=blue Backcolor=white Limit1=-50 Limit2=50 VarValue=/int Option=Fill=${fill}`,
      [-60, -20, 10, 70],
    ]),
    ['#Bar Color=blue Limit1=100 Limit2=0 ActionLimit1=Color=red VarValue=/int', [-5, 30, 120]],
    ['#Bar Color=blue Limit1=0 Limit2=/other VarValue=/int', [10, 60]],
    ['#VBar Text=Ranges.txt Limit1=0 Limit2=100 VarValue=/int', [50]],
  ])('%s', async (row, values) => {
    const source = `${sourceOf(row)}\n${SHEETS}`;
    const [display, screen] = [play((await exported(project(source))).files['start.svg']), await run(source)];
    const address = /VarValue=(\S+)/.exec(row)[1];
    expect(display.isShown('it__bad')).toBe(true);
    const unknown = inkOf(display.drawn());
    for (const value of values) {
      await screen.set({ '/other': 50, [address]: value });
      display.set({ '/other': 50, [address]: value });
      const { indication } = screen.state('it');
      const { node, box, look } = screen.runtime.topPage.root.children[0];
      const painter = new SvgPainter(() => 'missing');
      node.type.paint(painter, box, look);
      expect(inkOf(display.drawn()), `at ${value}`).toEqual(inkOf(painter.markup().split('\n')));
      expect(display.isShown('it__bad')).toBe(indication === 'status');
    }
    display.emit(address, { value: values.at(-1), status: 0x80310000 });
    expect([display.isShown('it__bad'), inkOf(display.drawn())]).toEqual([true, unknown]);
  });

  test('a state without a name is marked, and no number is made up for it', async () => {
    const source = `${sourceOf('#Message Text=Texts.txt VarValue=/mode')}\n${SHEETS}`;
    const display = play((await exported(project(source))).files['start.svg']);
    const unknown = inkOf(display.drawn());
    display.set({ '/mode': 41 });
    expect([display.isShown('it__bad'), inkOf(display.drawn())]).toEqual([true, unknown]);
  });

  test('a tank fills from its bottom', async () => {
    const display = await played('#Symbol Text=tank Backcolor=blue VarValue=/real');
    const liquid = (value) => {
      display.set({ '/real': value });
      return inkOf(display.drawn()).find(({ fill }) => fill === '#0000ff');
    };
    const [full, quarter] = [liquid(100), liquid(25)];
    expect(quarter.height).toBe(Math.round(full.height / 4));
    expect(Math.abs(quarter.y + quarter.height - full.y - full.height)).toBeLessThanOrEqual(1);
    expect(liquid(0)).toBeUndefined();
  });
});

test.each([
  ['#Button Action=SetVar=1 VarValue=/flag', [false]],
  ['#Button Action=SetVar=NotVar VarValue=/flag', [false, true]],
  ['#Button Action=SetVar=NotVar VarValue=/int', [0, 7]],
  ['#Button Action=SetVar=007 VarValue=/text', ['']],
  ['#Button Action=SetVar+5 Limit1=10 Limit2=20 VarValue=/int', [0, 5, 12, 18, 20, 30]],
  ['#Button Action=SetVar-0.1 Limit1=0 Limit2=1 VarValue=/real', [-1, 0.05, 0.3, 5]],
  ['#Button Action=SetVar+5 VarValue=/int', [0, 32765, 32767]],
  ['#Button Action=SetVar:/int+5&SetVar:/other=1', [0, 32765]],
  ['#Button Action=SetVar+5&SetVar:/flag=1 Limit2=/other VarValue=/int', [48, 50]],
  ['#Button Action=SetVar=Limit2 Limit2=/other VarValue=/int', [0]],
  ['#Button Action=SetVar=/other&SetVar:/flag=1 Limit2=40 VarValue=/int', [0]],
  ['#Button Action=SetVar=60&SetVar:/flag=1 Limit2=/other VarValue=/int', [0]],
  ['#Rect Action=SetVar=5,SetVar:/other=6 VarValue=/int', [0, 1, 2]],
  ['#Switch Text=A,B,C VarValue=/int', [-3, 0, 2, 9]],
  ['#Switch Text=A,B,C Action=SetVar-1 Limit1=1 VarValue=/int', [1, 2, 9]],
  ['#Switch Text=A,B VarValue=/flag', [false, true]],
  ['#Button Action=SetVar:/other=1 VarState=/int', [0, 1, 2, 3, 4]],
  ['#Button Action=SetVar:/other=1 VarState=/int Option=VarStateOnOffInverted', [0, 1, 2, 4]],
  ['#Button Action=SetVar:/other=1 VarState=/flag Option=VarStateOnOffInverted', [false, true]],
  ['#Button Action=SetVar:/other=1 Option=ActivationAddress=/int,ActivationValue=3', [0, 3]],
])('a click writes what the runtime writes: %s', async (row, values) => {
  const [display, screen] = [await played(row), await run(sourceOf(row))];
  const address = /(?:VarValue|VarState|Address)=([^\s,]+)/.exec(row)?.[1] ?? '/int';
  for (const value of values) {
    const given = { '/flag': false, '/other': 50, [address]: value };
    await screen.set(given);
    display.set(given);
    await screen.click({ x: 50, y: 50 });
    display.emit('click');
    const expected = Object.fromEntries(Object.keys(given).map((name) => [name, screen.get(name)]));
    expect({ ...given, ...Object.fromEntries(display.writes.splice(0)) }, `at ${value}`).toEqual(expected);
  }
});

test.each([
  '#Button Action=SetVar+1 VarValue=/int',
  '#Button Action=SetVar:/other=1 VarState=/int',
  '#Button Action=SetVar:/other=1 Option=ActivationAddress=/int,ActivationValue=0',
])('nothing is written before a value arrives, or while it is not good: %s', async (row) => {
  const display = await played(row);
  display.emit('click');
  display.set({ '/int': 0 });
  for (const item of [{ value: 0, status: 0x80310000 }, { error: -1 }]) {
    display.emit('/int', item);
    display.emit('click');
  }
  expect(display.writes).toEqual([]);
});

test.each([
  ['Action=SetVar=1 VarValue=/int Option=PWL=1', 'no password levels'],
  ['Action=SetVar=1 VarValue=/int VarState=/S/APP/state', 'lives in the panel'],
  ['Action=SetVar=1 VarValue=/int Option=ActivationAddress=/a%/int%', 'a variable in its name'],
  ['Action=SetVar=1&Language=de VarValue=/int', 'switch the language'],
  ['Action=SetVar:/S/APP/index=1&SetVar=1 VarValue=/int', 'lives in the panel'],
  ['Action=SetVar+1&SetVar+1 VarValue=/int', 'after writing it'],
  ['Action=SetVar&SetVar:/flag=1 VarValue=/int', 'wait for its entry'],
  ['Action=SetVar+1 VarValue=/big', 'cannot count in LINT'],
  ['Action=SetVar=/real VarValue=/int', 'copies a REAL'],
  ['Action=#PagePrev VarValue=/flag Option=Momentary', 'goes back a page'],
])('a button that cannot do all of it does nothing: %s', async (cells, reason) => {
  const { files, notices } = await exported(project(sourceOf(`#Button ${cells}`)));
  expect(files['start.svg']).not.toContain('<script');
  expect(files['start.svg']).toContain('id="it__lock"');
  expect(files['report.txt']).toMatch(new RegExp(`^Disabled, .*\n  start, it: .*${reason}`, 'm'));
  expect(notices[0]).toMatch(/^1 control is exported disabled/);
});

describe('the locks of a group', () => {
  const source = (head) => `
    $Group=outer DX=200 DY=200 ${head}
    #Group=inner X=0 Y=0
    $Group=inner DX=200 DY=200
    #Button=it X=0 Y=0 DX=50 DY=50 Action=Open=face
    #ButtonSwitch=key X=60 Y=0 DX=80 DY=30 VarValue=/flag
    $Group=face DX=200 DY=200
    #Button=it X=0 Y=0 DX=50 DY=50 Action=SetVar=1 VarValue=/int
    ${PAGE}
    #Group=outer X=0 Y=0
    ${VARIABLES}`;

  test('hold in the groups within it, for the library controls and on its faceplates', async () => {
    const { files } = await exported(project(source('VarState=/lock Option=Right=operate')));
    const [inner, face] = ['inner', 'face'].map((name) => play(files[`objectdisplays/${name}.svg`]));
    const attempt = (lock, rights) => {
      for (const display of [inner, face]) {
        display.rights.splice(0, 1, ...rights);
        display.set({ '/lock': lock });
        display.emit('click');
      }
      return [inner.opened.splice(0).length, face.writes.splice(0).length, Number(!inner.isShown('key__lock'))];
    };
    expect([attempt(0, []), attempt(2, ['operate']), attempt(0, ['operate'])].map(String)).toEqual([
      '0,0,0',
      '0,0,0',
      '1,1,1',
    ]);
  });

  test.each(['Option=PWL=1', 'Option=Script=lock.js'])('disable all in it if they are lost: %s', async (head) => {
    const folder = folderWith({ 'lock.js': 'webMI.trigger.fire("com.atvise.setActive", false, "inner");' });
    const { files } = await exported(project(source(head)), folder);
    expect(files['objectdisplays/inner.svg']).not.toContain('<script');
    expect(files['objectdisplays/inner.svg']).toMatch(
      /name="right" value="nobody.*id="key__lock"[^>]*pointer-events="all"/s,
    );
    expect(files['objectdisplays/face.svg']).not.toContain('<script');
  });
});

test('a page that only a lost lock leads to has its controls disabled', async () => {
  const page = (name, next) => `#Page=${name} DX=400 DY=300
    #Button=set X=0 Y=0 DX=50 DY=50 Action=SetVar=1 VarValue=/int
    #Button=next X=60 Y=0 DX=50 DY=50 Action=#Page=${next}`;
  const { files } = await exported(
    project(`${page('start', 'both')}
      #Button=key X=0 Y=60 DX=50 DY=50 Action=#Page=service Option=PWL=2
      ${page('service', 'deeper')}
      ${page('deeper', 'both')}
      ${page('both', 'start')}
      ${page('unlinked', 'start')}
      ${VARIABLES}`),
  );
  const writing = Object.keys(files).filter((path) => files[path].includes('webMI.data.write'));
  expect(writing).toEqual(['start.svg', 'both.svg', 'unlinked.svg']);
  expect(files['report.txt']).toContain('deeper, set: each way to its page has such a lock');
});

test('what a password level hides is left out', async () => {
  const more = '#Page=Init\n#Password VarValue=/S/APP/entry Action=Off';
  const { files } = await exported(project(sourceOf('#Signal Text=Confidential Option=PWL=1', more)));
  expect(files['start.svg']).not.toContain('Confidential');
});

describe('a momentary button', () => {
  const pressed = async () => {
    const display = await played('#Button VarValue=/flag VarState=/lock Option=Momentary');
    display.set({ '/lock': 0 });
    display.emit('pointerdown');
    display.set({ '/flag': true });
    return display;
  };
  const valuesOf = ({ writes }) => writes.map(([, value]) => value);

  test.each(['pointerup', 'pointerleave', 'pointercancel', 'unload', '/lock'])('releases once on %s', async (name) => {
    const display = await pressed();
    display.emit(name, { value: 2 });
    expect(valuesOf(display)).toEqual([true, false]);
    display.emit('pointerleave');
    display.set({ '/flag': true });
    expect(valuesOf(display)).toEqual([true, false]);
  });

  test('releases again when a lost link is back', async () => {
    const display = await pressed();
    display.failsWrites = true;
    display.emit('pointerup');
    display.failsWrites = false;
    display.set({ '/flag': true });
    expect(valuesOf(display)).toEqual([true, false, false]);
  });
});

test("a user's text stays text in a script", async () => {
  const text = `"]]></script>\\');throw 1;//\u2028$BASE$`;
  const row = `#Switch Text=${JSON.stringify(`A,${text}`)} VarValue=/flag Action=${JSON.stringify(`SetVar:/text=${text}`)}`;
  const display = await played(row);
  display.emit('click');
  expect(display.writes).toEqual([['/text', text]]);
});
