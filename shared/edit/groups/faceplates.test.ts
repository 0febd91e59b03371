import { describe, expect, test } from 'vitest';
import { operablesOf } from '../../analysis/security/operables.ts';
import { compileProject } from '../../compile/compile.ts';
import { sceneOf } from '../../compile/container-scene.ts';
import { parametersOf } from '../../compile/parameters.ts';
import { allBelow, labelOf } from '../../compile/scene.ts';
import { idOf, project, textOf } from '../../testing/projects.ts';
import { translationsOf } from '../../texts/phrases.ts';
import { addProject } from '../add-project.ts';
import { bindVariable } from '../binding.ts';
import { copyObjects, pasteObjects } from '../clipboard.ts';
import { structureIn } from '../core/edit.ts';
import { setInstanceAccess, setProperty } from '../core/properties.ts';
import { duplicateObjects } from '../duplicate.ts';
import { setLock } from '../security/object-lock.ts';
import { makePartParameter } from './common-parts.ts';
import { detachInstances } from './detach.ts';
import { followParameters } from './follow-parameters.ts';
import { makeGroup } from './make-group.ts';
import { addParameter } from './make-parameter.ts';
import { nameParameter, removeParameter, swapParameters } from './parameters.ts';

const PLANT = `
  $Group=valve DX=32 DY=32
  #Symbol=body Text=valve X=0 Y=0 DX=32 DY=32 Action=Open=face VarValue={%1}.open
  #Signal=spare Text=a,b X=0 Y=0 DX=8 DY=8 VarValue={%2}

  $Group=pump DX=32 DY=32
  #Symbol=body Text=pump X=0 Y=0 DX=32 DY=32 Action={%1} VarValue={%2}.running

  $Group=face DX=200 DY=120
  #Signal=title Text={%1} X=0 Y=0 DX=100 DY=30
  #Button=go Text=Open X=0 Y=40 DX=80 DY=40 Action=SetVar=1 VarValue={%1}.command
  #Group=row X=100 Y=40 VarValue={%3}.reset

  $Group=row DX=80 DY=40
  #Button=press Text=Reset X=0 Y=0 DX=80 DY=40 Action=SetVar=1 VarValue={%1}

  $Group=header DX=640 DY=40
  #Signal=title Text={%1} X=0 Y=0 DX=200 DY=40
  #Button=home Text=Home X=200 Y=0 DX=80 DY=40 Action=SetVar=1 VarValue=/PLC/home

  #Page=start Text=Farm X=0 Y=0 DX=640 DY=400 Option=Template=header
  #Group=valve Text=V1 X=20 Y=60 VarValue=/PLC/v1,/PLC/spare1,/PLC/f1
  #Group=valve Text=V2 X=60 Y=60 VarValue=/PLC/v2,/PLC/spare2,/PLC/f2
  #Group=pump Text=P1 X=100 Y=60 Action=Open=face VarValue=/PLC/p1,/PLC/motor1,/PLC/f3`;

const plant = project(PLANT);
const named = (document, name) => structureIn(document).containers.find((one) => one.name === name);
const head = (name, document = plant) => named(document, name).head.row.id;
const nodesIn = (document) => compileProject(document).pages.flatMap(({ root }) => allBelow(root));
const wiring = (document) =>
  Object.fromEntries(
    nodesIn(document).flatMap((node) => (node.props.value ? [[labelOf(node), node.props.value.name]] : [])),
  );
const slot = (number) => ({ column: 'VarValue', number });

describe('parameters that a faceplate shares', () => {
  test.each(['valve', 'pump', 'face'])('moving them in %s rewires nothing', (name) => {
    for (const [a, b] of [
      [1, 2],
      [2, 3],
      [1, 3],
      [2, 4],
    ])
      expect(wiring(swapParameters(plant, head(name), 'VarValue', a, b).project)).toEqual(wiring(plant));
  });

  test("removing a group's own one leaves that number alone in a group with the same faceplate", () => {
    const { project: edited } = removeParameter(plant, head('valve'), slot(2), { text: '/PLC/all' });
    expect(wiring(edited)).toEqual({ ...wiring(plant), 'valve/spare': '/PLC/all', 'valve[2]/spare': '/PLC/all' });
  });

  test('removing one moves the later ones up in the faceplate too', () => {
    const alone = project(PLANT.replace(/#Group=pump.*/, ''));
    const { project: edited } = removeParameter(alone, head('valve', alone), slot(2), { text: '/PLC/all' });
    expect(textOf(edited).join('\n')).toContain('VarValue={%2}.reset');
    expect(wiring(edited)['valve[2] › face/row/press']).toBe('/PLC/f2.reset');
  });

  test('removing one that another group would lose too is refused', () => {
    expect(() => removeParameter(plant, head('pump'), slot(1), { text: '/x' })).toThrow(/valve shares/);
  });

  test('a group keeps a parameter that only its faceplate still uses', () => {
    const before = project(
      PLANT.replace('#Signal=spare Text=a,b', '#Group=row')
        .replace('VarValue={%2}\n', 'VarValue={%3}\n')
        .replace('{%3}.reset', '/x\n#Signal=f Text=a,b VarValue={%3}'),
    );
    const { project: edited } = removeParameter(before, head('row', before), slot(1), { text: '/y' });
    expect(wiring(edited)['valve[2] › face/f']).toBe('/PLC/f2');
  });

  test.each(['pump', 'face'])('a new one of %s takes a number that nothing shares', (name) => {
    const added = addParameter(plant, head(name), 'VarValue', { text: '/new' });
    expect(added.number).toBe(4);
    expect(wiring(added.project)).toEqual(wiring(plant));
    expect(textOf(added.project).filter((line) => line.includes('/new'))).toHaveLength(name === 'face' ? 3 : 1);
  });

  test("a whole instance's state does not take the faceplate's placeholder", () => {
    const before = project(PLANT.replace('{%1}.command', '{%1}.command VarState={%1}'));
    const ids = [idOf(before, '#Group=valve')];
    const { project: edited } = setInstanceAccess(before, ids, 'valve', { column: 'VarState' }, '/hide');
    expect(named(edited, 'valve').head.cells.VarState).toBe('{%2}');
  });

  test('a name given in the faceplate shows on the instances', () => {
    const { groups } = compileProject(nameParameter(plant, head('face'), [slot(1)], 'Device').project).scope;
    expect(parametersOf(groups, groups.named('valve')).map(({ name }) => name)).toContain('Device');
  });

  test('a part becomes a parameter in the faceplate too', () => {
    const before = project(`$Group=g DX=9 DY=9\n#Button Action=Open=f VarValue=/PLC/p1/run
      $Group=f DX=9 DY=9\n#Button=go Action=SetVar:/PLC/p1/go=1\n#Page=start\n#Group=g`);
    const { project: edited } = makePartParameter(before, head('g', before), { text: 'p1', columns: ['VarValue'] });
    expect(named(edited, 'f').members[0].cells.Action).toBe('SetVar:/PLC/{%1}/go=1');
    expect(nodesIn(edited).at(-1).cells.Action).toBe('SetVar:/PLC/p1/go=1');
  });

  test('a template takes nothing but the title', () => {
    expect(() => addParameter(plant, head('header'), 'VarValue', { text: '/PLC/home' })).toThrow(/template/);
    const { project: edited } = swapParameters(plant, head('header'), 'Text', 1, 2);
    expect(nodesIn(edited).find(({ address }) => address === 'header/title').cells.Text).toBe('Farm');
  });
});

test("a faceplate and a template are shown with real arguments, and a picked variable takes the faceplate's", () => {
  const compiled = compileProject(plant);
  const titleOf = (name) => sceneOf(compiled, compiled.scope.groups.named(name)).children[0].cells.Text;
  expect([titleOf('face'), titleOf('header')]).toEqual(['V1', 'Farm']);
  const picked = setProperty(plant, [idOf(plant, '#Button=go')], { column: 'VarValue' }, '/PLC/v1.stop');
  const { project: edited } = followParameters(plant, picked, head('face'), undefined);
  expect(wiring(edited)['valve[2] › face/go']).toBe('/PLC/v2.stop');
});

describe('copies', () => {
  const ids = named(plant, 'start').members.map(({ row }) => row.id);
  const paste = (source, target) =>
    pasteObjects(
      target,
      head('start', target),
      copyObjects(
        source,
        head('start', source),
        named(source, 'start').members.map(({ row }) => row.id),
      ),
      () => ({ x: 0, y: 0 }),
    ).project;
  const clashing = project(
    '$Group=face DX=9 DY=9\n#Button=go Action=SetVar=1 VarValue=/other\n$Group=header DX=1 DY=1\n#Page=start',
  );

  test('bring the faceplate, under another name where its own is taken', () => {
    const pasted = paste(plant, clashing);
    expect(wiring(pasted)).toMatchObject({
      'valve[2] › face_2/go': '/PLC/v2.command',
      'pump › face_2/row/press': '/PLC/f3.reset',
    });
    expect(structureIn(paste(plant, pasted)).containers).toHaveLength(structureIn(pasted).containers.length);
  });

  test('rename faceplates that open each other', () => {
    const source = project(
      `${PLANT.replace('#Group=row X', '#Button Action=Open=more\n#Group=row X')}\n$Group=more DX=9 DY=9\n#Button Action=Open=face`,
    );
    expect(Object.values(wiring(paste(source, clashing)))).not.toContain('/other');
  });

  test('of a whole project bring the template', () => {
    const { pages } = compileProject(addProject(clashing, plant).project);
    expect(pages[1].root.template.address).toBe('header_2');
  });

  test('count up and declare the variables that only the faceplate has', () => {
    const before = project(`${PLANT}\n[UserVar] Name Type\n/PLC/f2.reset Type=BOOL`);
    const id = named(before, 'start').members[1].row.id;
    const text = textOf(duplicateObjects(before, head('start', before), [id], { x: 8, y: 8 }).project).join('\n');
    expect(text).toContain('/PLC/v4,/PLC/spare4,/PLC/f4');
    expect(text).toContain('/PLC/f4.reset Type=BOOL');
  });

  test("a dropped variable finds a faceplate's parameter", () => {
    const before = project(PLANT.replace(',/PLC/f1', ''));
    const { project: edited } = bindVariable(before, [idOf(before, '#Group=valve')], { name: '/PLC/f9.reset' });
    expect(wiring(edited)['valve › face/row/press']).toBe('/PLC/f9.reset');
  });

  test('detaching is refused where a faceplate or a stretch would be lost', () => {
    for (const id of ids) expect(() => detachInstances(plant, head('start'), [id])).toThrow(/opens a faceplate/);
    const stretched = project('$Group=g DX=10 DY=10 Option=Stretch\n#Rect\n#Page=start\n#Group=g DX=20 DY=20');
    const detach = () => detachInstances(stretched, head('start', stretched), [idOf(stretched, '#Group=g')]);
    expect(detach).toThrow(/stretched/);
  });
});

describe('Make group', () => {
  test('passes on what the faceplate needs', () => {
    const { project: edited } = makeGroup(plant, head('valve'), [idOf(plant, '#Symbol=body')], 'inner');
    expect(Object.values(wiring(edited)).sort()).toEqual(Object.values(wiring(plant)).sort());
    expect(nodesIn(edited).find((node) => labelOf(node) === 'valve[2]/inner › face/title').cells.Text).toBe('V2');
  });

  test('holds all of a pipe whose box does not', () => {
    const before = project('#Page=start\n#Pipe X=100 Y=100 DX=1 DY=0 Option="Points=0 0 -50 0 -50 60"');
    const [{ box }] = nodesIn(makeGroup(before, head('start', before), [idOf(before, '#Pipe')], 'g').project);
    expect([box.x <= 48, box.y <= 98, box.x + box.width >= 100, box.y + box.height >= 160]).not.toContain(false);
  });
});

test.each([
  ['valve[2] › face/go', true, 1],
  ['valve[2] › face/row/press', true, 1],
  ['valve[2] › face/go', false, 3],
  ['header/home', true, 1],
])('the level of %s is set where it comes from', (label, alone, count) => {
  const compiled = compileProject(plant);
  const row = operablesOf(compiled.pages[0]).find(({ node }) => labelOf(node) === label);
  const locked = nodesIn(setLock(compiled, row, 'PWL', '2', alone).project).filter(({ props }) => props.level === 2);
  expect(locked.map(labelOf)).toContain(label);
  expect(locked).toHaveLength(count);
});

test('Translations lists the texts of faceplates and templates, and the titles passed to them', () => {
  const texts = translationsOf(compileProject(plant)).phrases.map(({ texts }) => texts[0]);
  expect(texts).toEqual(expect.arrayContaining(['Open', 'Home', 'Farm', 'V2']));
});
