import { describe, expect, onTestFinished, test } from 'vitest';
import { compileProject } from '#shared/compile/compile.ts';
import { describeMessage } from '#shared/scripts/message.ts';
import { sideProblems } from '#shared/side-files/side-files.ts';
import { project } from '#shared/testing/projects.ts';
import { exported } from '../export/atvise/testing/exported.ts';
import { display, imported, instance, script, vendor } from '../files/atvise/testing/displays.ts';
import { folderWith } from '../host/testing/folders.ts';
import { LocalScreen } from './local-screen.ts';

async function open(displays) {
  const { project: made, files, losses } = await imported(displays);
  const compiled = compileProject(made);
  const scripts = [...files]
    .filter(([name]) => name.endsWith('.js'))
    .map(([name, bytes]) => ({ name, text: `${bytes}` }));
  expect([...compiled.problems, ...sideProblems(compiled, scripts)].map(({ message }) => message)).toEqual([]);
  const screen = await LocalScreen.open(compiled, folderWith(Object.fromEntries(files)));
  onTestFinished(() => screen.close());
  const { runtime } = screen;
  const log = [];
  runtime.scripts.onMessage.add((message) => log.push(describeMessage(message)));
  runtime.pages.start();
  await screen.settle();
  const state = (name) => screen.states().find(({ object }) => object === name);
  const press = async (name, whileDown = () => {}) => {
    const [[x, y, width, height], { box }] = [state(name).box, runtime.topPage.root];
    const point = { x: box.x + x + width / 2, y: box.y + y + height / 2 };
    runtime.pointers.down(1, point);
    await screen.settle();
    whileDown();
    runtime.pointers.up(1, point);
    await screen.settle();
  };
  const set = (name, value) => {
    expect(screen.set(name, value)).toBeUndefined();
    return screen.settle();
  };
  return { screen, scripts, losses, log, state, press, set, page: () => runtime.topPage.page.name };
}

const DEVICE = `<metadata><atv:parameter name="base" valuetype="address"/>
    <atv:parameter name="unit" defaultvalue="%" substitute="$UNIT$"/></metadata>
  <text id="t" x="10" y="20" font-size="12">x</text>
  <circle id="c" cx="20" cy="50" r="10" fill="#ccc" stroke="#000"/>
  <g id="g" transform="translate(50,30)"><rect id="r" width="20" height="20"/><polygon id="p" points="30,0 50,0 40,20"/></g>
  <path id="curve" d="M110,30 C120,10 140,10 150,30 Q130,60 110,30 z" fill="#888"/>
  <rect id="h" x="10" y="70" width="20" height="20" visibility="hidden"/>`;
const plant = (source) => ({
  'main.svg': display(
    instance('dev', 'x="0" y="0"', { base: 'AGENT.A' }) + instance('dev', 'x="0" y="100"', { base: 'AGENT.B' }),
  ),
  'dev.svg': display(DEVICE + script(source), 200, 100),
});
const on = (body) => `webMI.data.subscribe(webMI.query["base"] + ".v", function (e) { ${body} });`;
const click = (id, body) => `webMI.addEvent("${id}", "click", function (e) { ${body} });`;
/** Nothing of a script that changes `webMI` is converted. */
const AS_SCRIPT = '\nwebMI.untouched = true;';
const FLAGS = [true, false];
const NUMBERS = [0, 1, 2, 3, 7, 12, 50, 101, -1];
const REALS = [0, 2.26, 9.99, 10, 80.5, -3.14];

describe('a script that is converted shows what it shows as a script', () => {
  test.each([
    [REALS, on('var id = "t"; var value = e.value; webMI.gfx.setText(id, value);')],
    [REALS, on('var id = "t"; var value = e.value; return webMI.gfx.setText(id, webMI.sprintf("%.1f %%", value));')],
    [REALS, on('webMI.gfx.setText("t", webMI.sprintf("T = %06.2f", e.value) + " " + webMI.query.unit);')],
    [REALS, on('webMI.gfx.setText("t", (e.value * 3.6).toFixed(1) + " $UNIT$");')],
    [REALS, on('webMI.gfx.setText("t", Math.round(e.value * 10) / 10 + " bar");')],
    [REALS, on('webMI.gfx.setText("t", parseInt(e.value)); webMI.gfx.setFill("t", e.value > 80 ? "red" : "#00f");')],
    [
      REALS,
      `const a = \`\${webMI.query.base}.v\`; webMI.data.subscribe(a, (e) => webMI.gfx.setText("t", \`\${e.value} m\`));`,
    ],
    [
      FLAGS,
      on(
        'var id = "c"; var value = e.value; if (value == true) webMI.gfx.setFill(id, "#00ff00"); if (value == false) webMI.gfx.setFill(id, "#ff0000");',
      ),
    ],
    [
      FLAGS,
      on(
        'if (e.value) { webMI.gfx.setText("t", "On, running"); webMI.gfx.setFill("g", "lime"); } else { webMI.gfx.setText("t", "Off"); webMI.gfx.setFill("g", "rgb(1,2,3)"); }',
      ),
    ],
    [FLAGS, on('webMI.gfx.setVisible("h", e.value); webMI.gfx.setVisible("g", !e.value);')],
    [
      FLAGS,
      on(
        'if (e.status) return; if (e.value === true) return webMI.gfx.setVisible("curve", null); webMI.gfx.setVisible("curve", false);',
      ),
    ],
    [
      NUMBERS,
      on(
        'switch (e.value) { case 0: webMI.gfx.setText("t", "Stop"); break; case 1: case 2: webMI.gfx.setText("t", "Run"); break; default: webMI.gfx.setText("t", "?"); }',
      ),
    ],
    [
      NUMBERS,
      on(
        'var color; if (e.value == 1) color = "green"; else if (e.value == "2") color = "red"; else color = "grey"; webMI.gfx.setFill("curve", color); webMI.gfx.setStroke("c", color);',
      ),
    ],
    [
      NUMBERS,
      on(
        'var v = e.value; if (v < 0) webMI.gfx.setFill("c", "blue"); if (v >= 0 && v <= 10) webMI.gfx.setFill("c", "green"); if (v > 10) webMI.gfx.setFill("c", "red");',
      ),
    ],
    [NUMBERS, `var names = ["Off", "Hand", "Auto"]; ${on('webMI.gfx.setText("t", names[e.value] || "Fault");')}`],
    [
      NUMBERS,
      `var colors = {0: "grey", 7: "red"}; ${on('webMI.gfx.setFill("r", colors[e.value] ? colors[e.value] : "white");')}`,
    ],
    [
      NUMBERS,
      on('webMI.gfx.setVisible("h", (e.value & 4) != 0); webMI.gfx.setFill("c", (e.value >> 1) & 1 ? "red" : "grey");'),
    ],
    [
      NUMBERS,
      on(
        'webMI.gfx.setVisible("g", e.value != 2); webMI.gfx.setVisible("p", e.value > 0); webMI.gfx.setVisible("c", e.value == 3 ? {0: true, 500: false} : true);',
      ),
    ],
    [
      NUMBERS,
      `function lamp(id, n) { ${on('webMI.gfx.setFill(id, e.value == n ? "lime" : "white");')} }
      webMI.addOnload(function () { var ids = ["c", "r", "p"]; for (let i = 0; i < ids.length; i++) lamp(ids[i], i + 1); });`,
    ],
    [
      NUMBERS,
      `var v = 0, w = 0; function show() { webMI.gfx.setFill("c", w ? "red" : v > 1 ? "green" : "grey"); }
      ${on('v = e.value; show();')} webMI.data.subscribe("AGENT.w", function (e) { w = e.value; show(); });`,
    ],
    [
      NUMBERS,
      `(function () { "use strict"; var base = webMI.query["base"]; webMI.gfx.setText("t", "Unit " + base);
      webMI.data.subscribeBlock([base + ".v", "AGENT.w"], [], function (e) { webMI.gfx.setVisible("h", e[0].value > e[1].value); }); })();`,
    ],
    [
      ['open', 'shut', 'x'],
      on('webMI.gfx.setFill("c", e.value == "open" ? "green" : "grey"); webMI.gfx.setText("t", e.value);'),
    ],
  ])('%#', async (values, source) => {
    const [bound, scripted] = [await open(plant(source)), await open(plant(source + AS_SCRIPT))];
    expect([bound.scripts, scripted.scripts.length]).toEqual([[], 1]);
    const seen = ({ state }) =>
      ['dev', 'dev[2]'].flatMap((owner) =>
        ['t', 'c', 'r', 'p', 'curve', 'h'].map((id) => {
          const { visible, text, color, textColor, backcolor, blink } = state(`${owner}/${id}`) ?? {};
          return visible ? [id, text, color, textColor, backcolor, blink] : id;
        }),
      );
    const all = new Set();
    for (const [index, value] of values.entries()) {
      for (const { set } of [bound, scripted]) {
        await set('AGENT.A.v', value);
        await set('AGENT.B.v', values.at(index - 1));
        if (source.includes('AGENT.w')) await set('AGENT.w', Number(index % 3 === 0));
      }
      expect(seen(bound), `at ${value}`).toEqual(seen(scripted));
      all.add(JSON.stringify(seen(bound)));
    }
    expect([all.size > 1, scripted.log]).toEqual([true, []]);
  });
});

describe('a press', () => {
  const write = (value) => `webMI.data.write(webMI.query["base"] + ".v", ${value});`;
  const read = (body) => `webMI.data.read(webMI.query["base"] + ".v", function (r) { ${body} });`;
  test.each([
    [
      'c',
      [true, true],
      click('c', `var id = "c"; var value = true; return (function (value) { ${write('value')} })(value);`),
    ],
    ['t', [5, 5], click('t', `e.preventDefault(); ${write(5)}`)],
    ['g', [true, false], click('g', read(write('!r.value')))],
    ['r', [1, 0], click('r', read(`if (r.value == 0) ${write(1)} else ${write(0)}`))],
    [
      'c',
      [1, 0],
      `var isOn; ${on('isOn = e.value; webMI.gfx.setFill("c", isOn ? "lime" : "grey");')} ${click('c', write('isOn ? 0 : 1'))}`,
    ],
    ['c', [0, 0], click('c', `if (webMI.hasRight("SYSTEM.SECURITY.RIGHTS.Service")) ${write(1)}`)],
    [
      'c',
      [3, 3],
      `var mode; webMI.data.subscribe("AGENT.mode", function (e) { mode = e.value; }); ${click('c', `if (mode != 0) return; ${write(3)}`)}`,
    ],
  ])('on %s that is understood becomes an action (%#)', async (id, after, source) => {
    const { screen, scripts, press } = await open(plant(source));
    expect(scripts).toEqual([]);
    for (const value of after) {
      await press(`dev[2]/${id}`);
      expect([Number(screen.get('AGENT.A.v')), Number(screen.get('AGENT.B.v'))]).toEqual([0, Number(value)]);
    }
  });

  test.each([
    [[1, 2], click('g', read(write('r.value + 1')))],
    [[1, 0], click('g', read(write('r.value == 1 ? 0 : 1')))],
    [[1, 2], `var n = 0; ${click('g', write('++n'))}`],
    [[4, 4], `var n = 1; setTimeout(function () { n = 4; }); ${click('g', write('n'))}`],
    [
      [2, 2],
      `var o = {n: 1}; function raise(x) { x.n++; } raise(o); setTimeout(() => raise({})); ${click('g', write('o.n'))}`,
    ],
    [[2, 2], `${click('g', `${read(write(2))} ${write(1)}`)}`],
    [[2, 2], `${click('r', write(1))} ${click('g', write(2))}`],
    [[0, 0], click('g', `if (confirm("Sure?")) ${write(1)}`)],
    [[0, 0], `if (webMI.query["unit"] == "%") return; ${click('g', write(1))}`],
    [[0, 0], `function ask() { return confirm("Sure?"); } ${click('g', `if (ask() === false) return; ${write(1)}`)}`],
    [[0, 0], `var isLocked = top.locked; ${click('g', `if (!isLocked) ${write(1)}`)}`],
    [
      [3, 3],
      `function fit() { document.body.x = 1; } webMI.addOnload(fit); ${click('g', `setTimeout(() => { ${write(3)} });`)}`,
    ],
    [[7, 7], click('g', `webMI.data.write(webMI.query["base"] + ".v", 7, function () {});`)],
  ])('that is not exactly understood stays a script (%#)', async (after, source) => {
    const { screen, scripts, press } = await open(plant(source));
    expect(scripts[0].text).toContain('webMI.data.write');
    for (const value of after) {
      await press('dev[2]/r');
      expect([screen.get('AGENT.A.v'), screen.get('AGENT.B.v')]).toEqual([0, value]);
    }
  });

  test.each(['ns=3;s=&quot;DB 1&quot;.m', 'AGENT.m[1,2]'])('does all its writes below %s', async (base) => {
    const displays = plant(click('r', `webMI.data.write(webMI.query.base + ".w", 1); ${write(7)}`));
    const { screen, press } = await open({ ...displays, 'main.svg': display(instance('dev', '', { base }), 800) });
    await press('dev/r');
    expect(['.w', '.v'].map((end) => screen.get(base.replaceAll('&quot;', '"') + end))).toEqual([1, 7]);
  });

  test('of our own export writes the same variables again, whatever their addresses', async () => {
    const { files } = await exported(
      project(`#Page=start DX=400 DY=300
        #Button=go Text=Go X=0 Y=0 DX=90 DY=40 Action=SetVar:/a=1&SetVar:/b=7
        [UserVar] Name Type Address
        /a Type=INT Address=ns=3;s=a
        /b Type=INT Address=ns=3;s=b`),
    );
    const { screen, press } = await open({ 'start.svg': files['start.svg'] });
    await press('go');
    expect([screen.get('ns=3;s=a'), screen.get('ns=3;s=b')]).toEqual([1, 7]);
  });

  const gated = (body) => `webMI.data.subscribe("AGENT.free", function (e) { ${body} }); ${click('g', write(7))}`;
  const SET_ACTIVE = gated('webMI.trigger.fire("com.atvise.setActive", e.value == 1, "g");');
  test.each([
    [SET_ACTIVE, 7],
    [`missing(); ${SET_ACTIVE}`, 0],
    [gated('document.getElementById("g").setAttribute("pointer-events", e.value ? "all" : "none");'), 0],
    [gated('document.getElementById("g").style.display = e.value ? "" : "none";'), 0],
    [gated('document.getElementById("g").style.cursor = "pointer";'), 7, 7],
  ])('on any part of an element keeps to its lock, or stays shut (%#)', async (source, whenFree, before = 0) => {
    const { screen, press, set } = await open(plant(source));
    for (const part of ['dev/r', 'dev/p']) await press(part);
    expect(screen.get('AGENT.A.v')).toBe(before);
    await set('AGENT.free', 1);
    await press('dev/r');
    expect(screen.get('AGENT.A.v')).toBe(whenFree);
  });

  test('that is held becomes a momentary button', async () => {
    const held = `webMI.addEvent("c", ["mousedown", "touchstart"], function () { ${write(true)} });
      webMI.addEvent("c", ["mouseup", "touchend"], function () { ${write(false)} });`;
    const { screen, scripts, press } = await open(plant(held));
    const seen = [];
    await press('dev/c', () => seen.push(screen.get('AGENT.A.v')));
    expect([scripts, seen, screen.get('AGENT.A.v')]).toEqual([[], [true], false]);
  });
});

test('the rest of a script runs beside what was converted, with only what it needs', async () => {
  const { scripts, state, set, log, losses } = await open(
    plant(`var level = webMI.query["base"] + ".level", TOP = 100;
      var unused = "grey";
      ${on('webMI.gfx.setFill("c", e.value ? "lime" : unused);')}
      document.title = "Plant";
      // The tank fills.
      webMI.data.subscribe(level, function (e) {
        webMI.gfx.setScaleY("g", webMI.translate(e.value, 0, TOP, 0, 1));
        webMI.gfx.setVisible("h", e.value > 90);
        webMI.gfx.setText("t", e.value + "$UNIT$");
      });`),
  );
  expect(scripts[0].text).toContain('// The tank fills.');
  expect(scripts[0].text).not.toMatch(/unused|setFill/);
  await set('AGENT.B.level', 50);
  await set('AGENT.A.level', 100);
  await set('AGENT.A.v', 1);
  expect([state('dev[2]/r').box, state('dev[2]/t').text, state('dev[2]/h').visible]).toEqual([
    [50, 135, 20, 10],
    '50%',
    false,
  ]);
  expect([state('dev/h').visible, state('dev/c').backcolor]).toEqual([true, '#00ff00']);
  expect([log.length, losses]).toEqual([2, [expect.stringMatching(/uses document.*dev.svg/)]]);
});

test("a script finds the unnamed parts of a group when the first rectangle has become the page's colour", async () => {
  const body =
    '<rect width="400" height="300" fill="#eee"/><g id="g"><rect width="9" height="9"/></g><rect x="20" width="9" height="9"/>';
  const { screen } = await open({ 'a.svg': display(body + script('setTimeout(() => webMI.gfx.setMoveY("g", 5));')) });
  expect(screen.states().map(({ box }) => box.slice(0, 2))).toEqual([
    [0, 5],
    [20, 0],
  ]);
});

test('a bound value that is not good does not look good, and an instance can be hidden', async () => {
  const displays = plant(on('webMI.gfx.setFill("c", e.value > 5 ? "red" : "lime");'));
  displays['main.svg'] = display(
    instance('dev', 'id="one"', { base: 'AGENT.A' }) +
      script('webMI.data.subscribe("AGENT.shown", function (e) { webMI.gfx.setVisible("one", e.value); });'),
  );
  const { screen, scripts, state, set } = await open(displays);
  expect([scripts, state('dev').visible]).toEqual([[], false]);
  await set('AGENT.shown', true);
  expect(state('dev/c')).toMatchObject({ visible: true, backcolor: '#00ff00' });
  screen.link.simulator.setStatus('AGENT.A.v', 0x8000_0000);
  await screen.settle();
  expect(state('dev/c')).toMatchObject({ backcolor: '#ffffff', indication: 'status' });
});

describe('links', () => {
  const key = (id, x, more = {}) =>
    vendor('button', `id="${id}" x="${x}" y="0" width="60" height="30"`, { label: id, ...more });
  const opens = (id, name, rest) => click(id, `webMI.display.openDisplay("AGENT.DISPLAYS.MAIN.${name}", ${rest});`);
  const frame = (frameName, name, place, more = {}) =>
    vendor('hmi.iframe', place, { frameName, display: `AGENT.DISPLAYS.MAIN.${name}`, ...more });
  const value = (suffix) =>
    `<text id="value" x="10" y="80">0</text>${script(`webMI.data.subscribe(webMI.query["base"] + "${suffix}", function (e) { webMI.gfx.setText("value", e.value); });`)}`;
  const at = (name) => `${name}_00c0ffe/${name}_00c0ffe.svg`;
  const SITE = {
    [at('Default')]: display(
      key('home', 0) +
        key('toTanks', 70) +
        key('locked', 140, { right: 'Service' }) +
        key('lost', 210) +
        vendor('navigation', 'id="nav" x="300" y="0" width="60" height="30"') +
        vendor('time', 'id="clock" x="400" y="0" width="90" height="30"') +
        frame('content', 'Overview', 'x="0" y="40" width="800" height="440"') +
        script(
          opens('home', 'Overview', 'webMI.query, "content"') +
            opens('toTanks', 'Tanks', '{}') +
            opens('locked', 'Tanks', '{}') +
            opens('lost', 'Gone', '{}'),
        ),
      800,
      480,
    ),
    [at('Overview')]: display(
      instance('pump', 'x="0" y="50"', { base: 'AGENT.P1' }) + instance('pump', 'x="200" y="50"', { base: 'AGENT.P2' }),
      800,
      440,
    ),
    [at('pump')]: display(
      key('details', 0) +
        key('pop', 60) +
        key('counted', 120) +
        script(`${opens('details', 'Pump', '{base: webMI.query["base"]}, "content"')}
          ${click('pop', 'webMI.display.openWindow({display: "AGENT.DISPLAYS.MAIN.Speed", width: 200, height: 100, title: "T{Speed}", modal: true, query: webMI.query});')}
          var n = 0; ${click('counted', 'n++; var q = {base: webMI.query.base}; webMI.display.openWindow({display: "AGENT.DISPLAYS.MAIN.Hours", query: q});')}`),
      180,
      30,
    ),
    [`AGENT/DISPLAYS/MAIN/${at('Pump')}`]: display(
      key('tab', 0) +
        frame('sub', 'Speed', 'x="0" y="40" width="400" height="200"', { base: '+' }) +
        script(opens('tab', 'Hours', 'webMI.query, "sub"')),
      800,
      440,
    ),
    [at('Speed')]: display(value('.speed'), 200, 100),
    [at('Hours')]: display(value('.hours'), 200, 100),
    [at('Tanks')]: display(
      vendor('hmi.alarmlist', 'id="alarms" x="0" y="0" width="400" height="200"') +
        vendor('highcharts.highcharts', 'id="chart" x="0" y="200" width="400" height="200"', {
          series1series_address: 'AGENT.T1',
          series1series_color: '#f00',
        }),
      800,
      440,
    ),
    [at('Service')]: display('<text id="title" y="20">Service</text>', 800, 440),
  };

  test('a frame shows its display, and each link opens a page with the frame around it', async () => {
    const { state, press, page, losses } = await open(SITE);
    expect([page(), state('Overview/pump[2]').box, state('locked').enabled]).toEqual([
      'Default',
      [200, 90, 180, 30],
      false,
    ]);
    expect(state('clock').text).toMatch(/^\d\d:\d\d:\d\d$/);
    await press('toTanks');
    expect([page(), state('alarms').type, state('chart').type, state('alarms').box[1]]).toEqual([
      'Tanks',
      'AlarmList',
      'Trend',
      40,
    ]);
    await press('Default/home');
    expect(page()).toBe('Overview');
    await press('Default/nav');
    await press('Button[4]');
    expect([page(), state('title').text]).toEqual(['Service', 'Service']);
    expect(losses).toEqual([expect.stringMatching(/^A link leads nowhere.*MAIN.Gone/)]);
  });

  test('each device has its own pages, frames and windows', async () => {
    const { state, press, set, page, log } = await open(SITE);
    for (const [name, number] of Object.entries({ 'P1.speed': 11, 'P2.speed': 22, 'P1.hours': 100, 'P2.hours': 200 }))
      await set(`AGENT.${name}`, number);
    await press('home');
    for (const [pump, speed, hours] of [
      ['pump[2]', '22', '200'],
      ['pump', '11', '100'],
    ]) {
      await press(`${pump}/pop`);
      expect(state('Speed/value').text).toBe(speed);
      await press('closeWindow');
      await press(`${pump}/counted`);
      expect(state('Hours/value').text).toBe(hours);
      await press('closeWindow');
      await press(`${pump}/details`);
      expect(state('Speed/value').text).toBe(speed);
      await press('Pump_2/tab');
      expect([state('Hours/value').text, state('Hours').box]).toEqual([hours, [0, 80, 200, 100]]);
      await press('Default/home');
    }
    expect([page(), log]).toEqual(['Overview', []]);
  });

  test('a display that opens itself with a longer address comes to an end', async () => {
    const { losses } = await imported({
      'a.svg': display(key('on', 0) + script(opens('on', 'a', '{base: webMI.query.base + ".next"}'))),
    });
    expect(losses).toEqual([expect.stringContaining('opens itself without end')]);
  });
});
