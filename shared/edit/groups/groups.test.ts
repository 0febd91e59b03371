import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileProject } from '../../compile/compile.ts';
import { overlaps } from '../../paint/geometry.ts';
import { idOf, project, textOf } from '../../testing/projects.ts';
import { structureIn } from '../core/edit.ts';
import { LOOK_DEFAULTS } from '../core/keep-still.ts';
import { setArgument } from '../core/properties.ts';
import { findPart, makePartParameter } from './common-parts.ts';
import { detachInstances } from './detach.ts';
import { makeGroup } from './make-group.ts';
import { removeParameter, swapParameters } from './parameters.ts';
import { stampInstances } from './stamp.ts';
import { tellingParts } from './telling-parts.ts';

const containerNamed = (document, name) => structureIn(document).containers.find((one) => one.name === name);
const headOf = (document, name) => containerNamed(document, name).head.row.id;
const idsIn = (document, name) => containerNamed(document, name).members.map(({ row }) => row.id);
const detachAll = (document) => detachInstances(document, headOf(document, 'p'), idsIn(document, 'p'));

/** Every object of the first page that is no group, in drawing order, at its place on the page. */
function screenOf(document) {
  const leaves = (node, x, y) =>
    node.children.flatMap((child) => {
      const box = { ...child.box, x: x + child.box.x, y: y + child.box.y };
      if (child.typeName === 'Group') return leaves(child, box.x, box.y);
      const { Text, VarValue, Comment } = child.cells;
      const { base, translations } = child.props.texts;
      const german = (translations?.get('de') ?? base).join().trim();
      const look = Object.entries(LOOK_DEFAULTS).map(([column, unset]) => child.cells[column] || unset);
      return [{ box, look, Text, VarValue, Comment, german }];
    });
  return leaves(compileProject(document).pages[0].root, 0, 0);
}

const maybe = (...values) => fc.constantFrom('', '', ...values);
const lineOf = (first, cells) =>
  [first, ...Object.entries(cells).flatMap(([key, text]) => (text ? `${key}=${text}` : []))].join(' ');
const place = { X: maybe('0', '30'), Y: maybe('0', '45'), DX: maybe('40', '90'), DY: maybe('10', '25') };
const leaf = (texts) =>
  fc
    .record({
      ...place,
      Color: maybe('red', 'blue'),
      Font: maybe('Arial20.FNT'),
      Text: maybe(...texts),
      'Text:de': maybe('', 'Aus'),
      VarValue: maybe('/PLC/pump1/run'),
    })
    .map((cells) => lineOf('#Signal', cells));
const instance = (name, lists) =>
  fc
    .record({ X: place.X, Y: place.Y, Text: maybe(...lists), 'Text:de': maybe('', 'ein,{zw,ei},drei') })
    .map((cells) => lineOf(`#Group=${name}`, cells));
const some = (...kinds) => fc.array(fc.oneof(...kinds), { minLength: 2, maxLength: 5 });
const PLACEHOLDERS = ['{%1}', '{%2}', 'pump1-{%3}'];
const LISTS = ['a,b,c', '{a,b},,c', 'x'];
const documents = fc
  .tuple(
    some(leaf(PLACEHOLDERS)),
    some(leaf(PLACEHOLDERS), instance('inner', ['{{%2}},{{%1}}', 'k,{{%1}},{%3}'])),
    some(leaf(['pump1']), instance('inner', LISTS), instance('outer', LISTS)),
  )
  .map(([inner, outer, page]) => {
    // Comments tell the objects apart.
    const marked = (lines, mark) => lines.map((line, at) => `${line} Comment=${mark}${at}`).join('\n');
    return project(
      `$Group=inner DX=200 DY=100 Color=green\n${marked(inner, 'i')}\n\n$Group=outer DX=300 DY=200\n${marked(outer, 'o')}\n\n#Page=p DX=640 DY=480 Color=navy\n${marked(page, 'p')}\n#Group=outer Text=d,e,f`,
    );
  });
const holders = fc.constantFrom('p', 'outer');
const RUNS = { numRuns: 80 };

describe('nothing changes on screen', () => {
  test('when a group is made', () => {
    const sorted = (objects) => objects.map((object) => JSON.stringify(object)).sort();
    const law = (before, name, mask) => {
      const ids = idsIn(before, name).filter((_, at) => (mask >> at) & 1);
      fc.pre(ids.length > 0);
      const edit = makeGroup(before, headOf(before, name), ids, 'made');
      const [was, now] = [before, edit.project].map(screenOf);
      expect(sorted(now)).toEqual(sorted(was));
      if (name !== 'p' || edit.notices.length > 0) return;
      const own = was.filter(({ Comment }) => Comment.startsWith('p'));
      const rank = ({ Comment }) => now.findIndex((object) => object.Comment === Comment);
      for (const [at, lower] of own.entries())
        for (const upper of own.slice(at + 1).filter(({ box }) => overlaps(box, lower.box)))
          expect(rank(upper)).toBeGreaterThan(rank(lower));
    };
    fc.assert(fc.property(documents, holders, fc.nat(31), law), RUNS);
  });

  test('when instances are detached', () => {
    const law = (before, name) => {
      const ids = containerNamed(before, name).members.flatMap(({ type, row }) => (type === 'Group' ? row.id : []));
      expect(screenOf(detachInstances(before, headOf(before, name), ids).project)).toEqual(screenOf(before));
    };
    fc.assert(fc.property(documents, holders, law), RUNS);
  });

  test('when parameters are exchanged, added, and removed again', () => {
    const number = fc.integer({ min: 1, max: 3 });
    const law = (before, name, a, b) => {
      const id = headOf(before, name);
      const was = screenOf(before);
      expect(screenOf(swapParameters(before, id, 'Text', a, b).project)).toEqual(was);
      const part = findPart(containerNamed(before, name).members, 'pump1');
      if (!part) return;
      const added = makePartParameter(before, id, part).project;
      expect(screenOf(added)).toEqual(was);
      expect(findPart(containerNamed(added, name).members, 'pump1')).toBeUndefined();
      const removed = removeParameter(added, id, { column: 'VarValue', number: 1 }, { text: 'pump1' });
      expect(screenOf(removed.project)).toEqual(was);
    };
    fc.assert(fc.property(documents, fc.constantFrom('inner', 'outer'), number, number, law), RUNS);
  });
});

test('a group takes the numbered part of its variables, in every column, and its caption', () => {
  const before = project(`#Page=p DX=640 DY=480
    #Signal Text="Pump 1" X=20 Y=30 DX=50 DY=20 VarState=/PLC/pump1/hide
    #Button Action=SetVar:/PLC/pump10/x=1 VarValue=/PLC/pump1/start`);
  const { members } = containerNamed(before, 'p');
  const { parts: offered, likely: parts } = tellingParts(members);
  expect(offered.map(({ text }) => text)).toEqual(['pump1', 'pump10']);
  const text = textOf(makeGroup(before, headOf(before, 'p'), idsIn(before, 'p'), 'pump', parts).project);
  expect(text[1]).toBe('#Group=pump Text="Pump 1" X=20 Y=30 VarValue=pump1 VarState=pump1');
  expect(text.at(-1)).toMatch(/X=50 Y=0 .*Action=SetVar:\/PLC\/pump10\/x=1 VarValue=\/PLC\/\{%1\}\/start/);
});

const NESTED = `$Group=inner DX=50 DY=20\n#Signal Text={%1}-{%2}\n\n$Group=outer\n`;

test('removing a parameter also takes it from the group that only passed it down', () => {
  const before = project(`${NESTED}#Group=inner Text={%1},{%2}\n\n#Page=p\n#Group=outer Text=a,b Text:de=c,d`);
  const constant = { text: 'a', translations: new Map([['de', 'c']]) };
  const after = removeParameter(before, headOf(before, 'inner'), { column: 'Text', number: 1 }, constant).project;
  expect(textOf(after).filter((line) => line.includes('Text='))).toEqual([
    '#Signal Text=a-{%1} Text:de=c-{%1}',
    '#Group=inner Text={%1}',
    '#Group=outer Text=b Text:de=d',
  ]);
});

test('a list that is passed down whole is reordered where it is given, and a mixed one is refused', () => {
  const swapped = (list) => {
    const before = project(`${NESTED}#Group=inner Text=${list}\n\n#Page=p\n#Group=outer Text={a,b}`);
    return textOf(swapParameters(before, headOf(before, 'inner'), 'Text', 1, 2).project).at(-1);
  };
  expect(swapped('{%1}')).toBe('#Group=outer Text={b,a}');
  expect(() => swapped('x,{%1}')).toThrow('outer passes several Text arguments to inner through {%1}');
});

test('a comma typed into an argument survives the way down', () => {
  const before = project(`${NESTED}#Group=inner Text={%1},z\n\n#Page=p\n#Group=outer`);
  const after = setArgument(before, [idOf(before, '#Group=outer')], 'Text', 1, 'Feed, left').project;
  expect(screenOf(after)[0].Text).toBe('Feed, left-z');
});

describe('a detached instance', () => {
  const detached = (head, ...members) =>
    detachAll(
      project(`$Group=inner DX=9 DY=9\n#Button\n\n$Group=g DX=100 DY=50 ${head}\n${members.join('\n')}\n
        #Page=p\n#Group=g X=10 Y=20 VarState=/PLC/hide Option=PWL=2`),
    );

  test('keeps its background, frame, state and locks, also for a group within', () => {
    const edit = detached(
      'Backcolor=gold Format=Border=R1 VarState={%1} Option=Right=service,{%1}',
      '#Button X=0 Y=0 DX=20 DY=20 Option=PWL=1',
      '#Button Option=PWL=3',
      '#Group=inner',
    );
    const compiled = compileProject(edit.project);
    const objects = compiled.pages[0].root.children;
    expect(
      objects.map(({ typeName, props }) => `${typeName} ${props.level} ${props.right} ${props.state.name}`),
    ).toEqual(['Signal 2', 'Button 2', 'Button 3', 'Group 2', 'Signal 2'].map((one) => `${one} service /PLC/hide`));
    expect([objects[0].cells.Backcolor, objects[4].cells.Format]).toEqual(['gold', 'Border=R1']);
    expect(objects[4].box).toEqual({ x: 10, y: 20, width: 100, height: 50 });
    expect(compiled.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  test('is refused where a lock would get lost', () => {
    expect(() => detached('Option=Right=a', '#Button=go Option=Right=b')).toThrow('go would lose protection');
    expect(() => detached('VarState={%1}', '#Button=go VarState=/PLC/own')).toThrow('go would lose protection');
    expect(() => detached('Option={%1}', '#Password Option=Bitwise=AND')).toThrow('cannot be locked or hidden alone');
  });

  test('says what it cannot keep', () => {
    expect(detached('Option=Script=a.js', '#Button=wide X=0 Y=0 DX=200').notices).toEqual([
      'g no longer clips wide.',
      'The script a.js of g no longer runs for these objects.',
    ]);
  });
});

test('a table gives an instance a row, in lines or at its own place', () => {
  const before = project('$Group=g DX=50 DY=20\n#Signal Text={%1}{%2}\n\n#Page=p');
  const stamp = (rows) =>
    stampInstances(before, headOf(before, 'p'), {
      group: 'g',
      rows,
      targets: [[{ column: 'Text', number: 2 }], undefined, 'X'],
      lattice: { start: { x: 5, y: 5 }, columns: 2, gap: { x: 10, y: 4 } },
    });
  expect(textOf(stamp([['a,b', 'no'], ['c'], ['d', '', '300']]).project).slice(-3)).toEqual([
    '#Group=g Text=,{a,b} X=5 Y=5',
    '#Group=g Text=,c X=65 Y=5',
    '#Group=g Text=,d X=300 Y=29',
  ]);
  expect(() => stamp([['a'], ['b', '', 'left']])).toThrow('Row 2, column 3: "left" is no number');
});
