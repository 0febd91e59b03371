import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CONTROLS, linksIn } from '#shared/atvise/controls.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { styleOf } from '#shared/objects/kit/styles.ts';
import { parseText } from '#shared/project/text-form/parse.ts';
import { project } from '#shared/testing/projects.ts';
import { brace } from '#shared/text/lists.ts';
import { parseOptions } from '#shared/text/options.ts';
import { importDisplays } from '../../files/atvise/import-displays.ts';
import { exported } from './testing/exported.ts';

function controlsOf(node, { x, y } = node.box, origin = { x: -x, y: -y }) {
  const at = { x: origin.x + node.box.x, y: origin.y + node.box.y };
  const control = CONTROLS.find(({ type }) => type === node.type);
  if (!control) return node.children.flatMap((child) => controlsOf(child, child.box, at));
  const links = linksIn(control, styleOf(parseOptions(node.cells.Option))).filter(({ form }) => form.kind !== 'list');
  // One that takes no input is locked by a right.
  const kept = links.filter(({ key }) => key !== 'right' || node.type.input?.(node.props));
  const props = kept.map(({ key }) => [key, node.props[key]?.base ?? node.props[key]]);
  const { style, labels } = node.props;
  // One label stands for both states.
  const both = labels && { labels: [labels.base[0], labels.base.at(-1)] };
  return [{ type: node.typeName, ...node.box, ...at, style, ...Object.fromEntries(props), ...both }];
}

async function expectRoundTrip(document, folder) {
  const { compiled, files } = await exported(document, folder);
  const given = Object.entries(files).map(([path, text]) => ({ path, read: async () => Buffer.from(text) }));
  const back = compileProject((await importDisplays(given)).project);
  const pagesOf = ({ pages }) => Object.fromEntries(pages.map(({ name, root }) => [name, controlsOf(root)]));
  expect(pagesOf(back)).toEqual(pagesOf(compiled));
  return back;
}

const PLANT = `
  $Group=tank DX=200 DY=200 Backcolor=transparent Option={%1}
  #Signal Text="Tank {%1}" X=0 Y=0 DX=200 DY=20 Color={%1}
  #BarVertical=level Text={%1} X=0 Y=20 DX=75 DY=180 VarValue={%1}.level Limit2=250 Option=Decimals=0
  #ButtonSwitch X=90 Y=20 DX=80 DY=30 VarValue=/PLC/{%1}/run Option=SetAddress=/set

  $Group=spare DX=200 DY=200
  #Radiobutton Text={%1} X=0 Y=0 DX=160 DY=30 VarValue={%1}.mode Option=Value=1,Editable=no
  #Group=tank X=0 Y=0 VarValue={%1}.tank

  #Page=a/b X=0 Y=0 DX=640 DY=480
  #Group=tank Text="<A> & \\"B\\"" X=10 Y=10 Color=red VarValue=AGENT.T1 Option=PWL=2
  #Group=tank Text=C X=300 Y=10 Color=blue VarValue=AGENT.T2
  #SliderHorizontal=speed X=30 Y=300 DX=360 DY=75 VarValue=speed Option=PWL=3,Style=standard
  #Button Text=Go X=0 Y=400 DX=50 DY=30 Action=SetVar=secret1 VarValue=/S/APP/entry
  #Variable Text=%s X=60 Y=400 VarValue=/S/APP/password_1

  #Page=A_B X=0 Y=0 DX=640 DY=480

  #Page=con X=0 Y=0 DX=640 DY=480

  #Page=Init
  #Password VarValue=/S/APP/entry Option=Master_PW=secret2

  [UserVar] Name Type Value Address
  speed Type=REAL Address=AGENT.speed
  /S/APP/password_1 Value=secret3`;

test('a scroll list is an object display with keys that page through it', async () => {
  const { files } = await exported(
    project(`
      $Scrollist=rows
      #Signal Text=First X=0 Y=0 DX=90 DY=40
      #Button=far Text=Far X=0 Y=900 Action=SetVar=1 VarValue=/far
      #Page=start X=0 Y=0 DX=400 DY=300
      #Scrollist=rows X=10 Y=10 DX=110 DY=100 Option=Right=operate`),
  );
  expect(files['start.svg']).toContain(
    'width="110" height="100" xlink:href="SYSTEM.LIBRARY.PROJECT.OBJECTDISPLAYS.rows"',
  );
  expect(files['objectdisplays/rows.svg']).toMatch(/>First<.*>Far<.*hasRight\("operate"\).*, 840\).*setMoveY/s);
});

test('pages, groups and controls become displays, references and arguments', async () => {
  const { files, notices } = await exported(project(PLANT));
  expect(Object.keys(files).sort()).toEqual([
    'A_B.svg',
    'a_b_2.svg',
    'con_.svg',
    'objectdisplays/spare.svg',
    'objectdisplays/tank.svg',
    'objectdisplays/tank_2.svg',
    'report.txt',
  ]);
  const [page, tank] = [files['a_b_2.svg'], files['objectdisplays/tank_2.svg']];
  expect(page).toContain(
    'x="10" y="10" width="200" height="200" xlink:href="SYSTEM.LIBRARY.PROJECT.OBJECTDISPLAYS.tank"',
  );
  expect(page).toContain('<atv:argument name="text1" value="&#60;A&#62; &#38; &#34;B&#34;"/>');
  expect(page).toContain(
    'x="15" y="300" width="180" height="75" transform="matrix(2,0,0,1,0,0)" xlink:href="SYSTEM.LIBRARY.ATVISE.OBJECTDISPLAYS.Standard.slider_horizontal">\n<atv:argument name="base" value="AGENT.speed"/>\n</svg>',
  );
  expect(tank.match(/<atv:argument.*/g)).toEqual([
    '<atv:argument name="base" prefix="base" value=".level"/>',
    '<atv:argument name="label" prefix="text1"/>',
    '<atv:argument name="max" value="250"/>',
    '<atv:argument name="base" value="/PLC/$BASE$/run"/>',
    '<atv:argument name="outputNode" value="/set"/>',
  ]);
  expect(files['objectdisplays/tank.svg']).toContain('name="right" value="nobody');
  expect(tank).toMatch(/<atv:parameter name="base".*valuetype="address".*substitute="\$BASE\$"/);
  expect(tank).toMatch(/fill="\$COLOR1\$"[^>]*>Tank \$TEXT1\$</);
  expect(files['report.txt']).toMatch(
    /a lock cannot.*ButtonSwitch: atvise has no password levels.*all that it does.*Button: .S.APP.entry takes passwords/s,
  );
  expect(files['objectdisplays/spare.svg']).toMatch(/prefix="base" value=".mode".*prefix="base" value=".tank"/s);
  expect(notices[0]).toMatch(/^4 controls are exported disabled/);
  expect(Object.values(files).join()).not.toContain('secret');
});

test('the start page is the same after export and import, whatever its name and size', async () => {
  const back = await expectRoundTrip(project('#Page=zone X=0 Y=0 DX=640 DY=480\n\n#Page=main X=0 Y=0 DX=800 DY=480'));
  expect(back.pages.map(({ name }) => name)).toEqual(['zone', 'main']);
});

test.each(['gallery', 'filling-line'])('%s has the same controls after export and import', async (name) => {
  const folder = fileURLToPath(new URL('../../../resources/examples', import.meta.url));
  const back = await expectRoundTrip(parseText(readFileSync(`${folder}/${name}.pw`, 'utf8'), name), folder);
  expect(back.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
});

const words = fc.constantFrom('Level', 'a,b', '<b> & "c"', 'T{Tank}', 'two|lines', '{x}', '$BASE$', 'ü €');
const address = fc.constantFrom('AGENT.OBJECTS.a', '/PLC/b');

function valuesFor({ form, property: { editor } }) {
  if (form.kind === 'address') return address;
  if (form.kind === 'color') return fc.constantFrom('red', '#80102030', 'atvAccent1', 'transparent');
  if (form.kind === 'flag') return fc.constantFrom('yes', 'no');
  if (form.kind === 'operand') return fc.oneof(address, fc.constantFrom('-5', '12.5'));
  if (editor.kind === 'choice') return fc.constantFrom(...editor.choices.slice(0, 4));
  if (editor.kind === 'number') return fc.integer({ min: 1, max: 15 }).map(String);
  return form.kind === 'label' ? fc.tuple(words, words).map((both) => both.map(brace).join()) : words;
}

/** A control, its settings with a value for each of two instances, and whether each is passed down as an argument. */
const controls = fc
  .tuple(fc.constantFrom(...CONTROLS), fc.constantFrom('advanced', 'standard'))
  .chain(([control, style]) => {
    const links = linksIn(control, style).filter(({ form }) => form.kind !== 'list' && form.state !== 1);
    const setting = (link) =>
      fc.tuple(
        fc.constant(link.property),
        fc.array(fc.oneof(valuesFor(link), valuesFor(link), fc.constant('')), { minLength: 2, maxLength: 2 }),
        fc.boolean(),
      );
    const settings = fc.subarray(links, { maxLength: 12 }).chain((some) => fc.tuple(...some.map(setting)));
    return fc.tuple(fc.constant(control.type.name), fc.constant(style), settings);
  });
const pixels = fc.integer({ min: 1, max: 900 });

test('any control is the same after export and import, at any depth of groups', async () => {
  const property = fc.asyncProperty(
    controls,
    fc.tuple(pixels, pixels, pixels, pixels),
    fc.nat(3),
    async ([type, style, settings], [x, y, dx, dy], depth) => {
      const [cells, lists] = [{ Option: `Style=${style}` }, {}];
      for (const [{ column, option }, values, isPassed] of settings) {
        if (isPassed && depth > 0) lists[column] = [...(lists[column] ?? []), values];
        const placeholder = isPassed && depth > 0 && `{%${lists[column].length}}`;
        if (option) cells.Option += `,${option}=${placeholder ? `{${placeholder}}` : brace(values[0])}`;
        else cells[column] = placeholder || values[0];
      }
      const written = (own) =>
        Object.entries(own)
          .map(([column, text]) => `${column}=${JSON.stringify(text)}`)
          .join(' ');
      const passing = (item) =>
        written(Object.fromEntries(Object.entries(lists).map(([column, all]) => [column, all.map(item).join()])));
      let rows = `#${type}=it X=${x} Y=${y} DX=${dx} DY=${dy} ${written(cells)}`;
      let groups = '';
      for (let level = 1; level <= depth; level++) {
        groups += `$Group=g${level} DX=2000 DY=2000\n${rows}\n\n`;
        rows =
          level < depth
            ? `#Group=g${level} X=3 Y=4 ${passing((_, index) => `{{%${index + 1}}}`)}`
            : [0, 1]
                .map((one) => `#Group=g${level} X=${one} Y=7 ${passing((values) => brace(values[one]))}`)
                .join('\n');
      }
      await expectRoundTrip(project(`${groups}#Page=start X=0 Y=0 DX=2000 DY=2000\n${rows}`));
    },
  );
  await fc.assert(property, { numRuns: 80 });
});

test('templates, stretched instances and drawn objects are kept, and what is lost is listed', async () => {
  const { files } = await exported(
    project(`$Group=valve DX=32 DY=32 Option=Stretch
    #Symbol=body Text=valve X=0 Y=0 DX=32 DY=32 Action=Open=face
    $Group=face DX=200 DY=120
    #Signal=title Text={%1} X=0 Y=0 DX=100 DY=30
    $Group=header DX=400 DY=40
    #Signal=title Text={%1} X=0 Y=0 DX=200 DY=40
    #Button=home Text=Home X=200 Y=0 DX=80 DY=40 Action=#PageHome Option=PWL=1
    #Page=start Text=Farm DX=400 DY=300 Option=Template=header
    #Group=valve Text=V1 X=0 Y=50
    #Group=valve Text=V2 X=50 Y=50 DX=64 DY=64
    #Line=flat X=0 Y=200 DX=100 DY=0
    #Pipe=far X=0 Y=220 DX=1 DY=1 Option="Points=0 0 300 0"
    #Rect=turned X=200 Y=100 DX=80 DY=10 Option=Rotate=/angle`),
  );
  const page = files['start.svg'];
  for (const id of ['template', 'flat', 'far', 'turned']) expect(page).toContain(`id="${id}"`);
  expect(page).toMatch(/id="valve_2"[^>]*width="64"/);
  expect(page).toContain('Farm');
  expect(page).toMatch(/id="far".*\n<path d="M0 0L300 0"/);
  expect(files['objectdisplays/face.svg']).not.toContain('V1');
  expect(files['objectdisplays/valve_2.svg']).toContain('OBJECTDISPLAYS.face", query: {"text1": webMI.query["text1"]}');
  for (const loss of ['header/home: atvise has no password levels', 'turned: its rotation'])
    expect(files['report.txt']).toContain(loss);
});
