import { describe, expect, it } from 'vitest';
import { problemsOf } from '#shared/checks/checks.ts';
import { compileProject } from '#shared/compile/compile.ts';
import type { Container } from '#shared/compile/structure.ts';
import { addObject } from '#shared/edit/core/create.ts';
import { type Constant, makeParameter } from '#shared/edit/groups/make-parameter.ts';
import { OBJECT_TYPES } from '#shared/objects/registry.ts';
import { createRow, type Project } from '#shared/project/document.ts';
import { mapRows, withSheet } from '#shared/project/edits.ts';
import { formatText } from '#shared/project/text-form/format.ts';
import { parseText } from '#shared/project/text-form/parse.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { type Field, formulaOf } from './field.ts';
import { gridOf } from './grid.ts';

const open = (...lines: string[]) => parseText(['[Project]', ...lines].join('\n'), 'test.pw');

/** The grid of some members of the named container. */
function show(project: Project, name: string, ...members: number[]) {
  const compiled = compileProject(project);
  const container = compiled.scope.structure.containers.find((one) => one.name === name) as Container;
  const ids = members.map((index) => container.members[index]?.row.id ?? '');
  const grid = gridOf(compiled, container, ids);
  const field = (label: string) => grid.fields.find((one) => one.label === label) as Field;
  const set = (label: string, text: string) => formatText(field(label).write(project, grid.ids, text).project);
  return { ...grid, field, set, labels: grid.fields.map(({ label }) => label) };
}

describe('objects', () => {
  it.each(OBJECT_TYPES.filter(({ template }) => template))(
    'gives each property of a $name a name of its own',
    (type) => {
      const blank = open('#Page=start');
      const { project } = addObject(blank, show(blank, 'start').ids[0] ?? '', type, { x: 0, y: 0 });
      const { labels } = show(project, 'start', 0);
      const used = Object.values(type.properties).filter(({ onlyInStyle }) => onlyInStyle !== 'standard');
      expect(labels).toEqual(expect.arrayContaining(used.map(({ label }) => label)));
      expect(labels).toEqual([...new Set(labels)]);
    },
  );

  const project = open(
    '#Page=start DX=400 Backcolor=white',
    '#Signal=title Text=a,b DX=50 DY=20 Color=red Option=Blink=2,PWL=x,Pos=Left Function=f',
    '#Button Text=Go Y=0',
    '#RemoteControl Limit1=5',
  );

  it('shows the colours and defaults of the chosen style, and any colour that the row holds', () => {
    const bars = open(
      '#Page=start',
      '#BarVertical',
      '#BarVertical Option=Style=Standard',
      '#BarVertical Option=Style=standard,FillColor=red',
    );
    const grids = [0, 1, 2].map((member) => show(bars, 'start', member));
    expect(grids.map(({ field }) => field('Low colour').fallback?.text)).toEqual(['#f9b233', '#ffff00', '#ffff00']);
    expect(grids.map(({ labels }) => labels.filter((label) => /fill$/i.test(label)))).toEqual([
      ['Fill'],
      ['Text fill'],
      ['Fill', 'Text fill'],
    ]);
  });

  it('says where an empty value comes from', () => {
    const { field } = show(project, 'start', 1);
    expect(['X', 'Width', 'Text colour', 'Background'].map((label) => field(label).fallback)).toEqual([
      { text: '50', source: 'Flows after the object before it.' },
      { text: '50', source: 'Inherited from title.' },
      { text: 'red', source: 'Inherited from title.' },
      { text: 'white', source: 'Inherited from the page.' },
    ]);
  });

  it('edits a label as one text, and a button as a list', () => {
    expect([0, 1].map((index) => show(project, 'start', index).field('Text').editor.kind)).toEqual([
      'text',
      'stateTexts',
    ]);
  });

  it('puts each problem of a shared cell under its own field', () => {
    const { field } = show(project, 'start', 0);
    expect(
      ['Password level', 'Option cell', 'Align'].map((label) => field(label).problems?.map(({ code }) => code)),
    ).toEqual([['bad-number'], ['unknown-option'], []]);
  });

  it('leaves nothing out of reach', () => {
    const signal = show(project, 'start', 0);
    expect([signal.field('Option cell').value, signal.field('Function').value]).toEqual(['Blink=2', 'f']);
    expect(signal.set('Option cell', 'Glow')).toContain('Option=PWL=x,Pos=Left,Glow ');
    const recipe = show(project, 'start', 2);
    expect(recipe.set('Limit2', '9')).toContain('#RemoteControl Limit1=5 Limit2=9');
    expect(() => recipe.set('Object', 'Meter')).toThrow('An object is #');
  });

  it('writes a flag only where it differs from its default', () => {
    const { set } = show(project, 'start', 1);
    expect(set('Mark bad values', 'yes')).toBe(formatText(project));
    expect(set('Mark bad values', 'no')).toContain('Option=StatusMonitoring=no');
    expect(set('Invisible', 'yes')).toContain('Format=Invisible\n');
  });

  it('shows what several have in common', () => {
    const { field, labels } = show(project, 'start', 0, 1);
    expect(field('Text')).toMatchObject({ mixed: true, value: '', editor: { kind: 'plain' } });
    expect(field('Text colour')).toMatchObject({ mixed: false, value: 'red' });
    expect(labels).not.toContain('Invisible');
  });

  it('finds the formula of a cell', () => {
    const [sheet] = project.sheets as [Project['sheets'][number]];
    const noted = mapRows(sheet, (row) => createRow(row.cells, { 5: { formula: 'F2/8' } }));
    const { field } = show(withSheet(project, noted), 'start', 0);
    expect([formulaOf(field('Width')), formulaOf(field('Height'))]).toEqual(['F2/8', undefined]);
  });
});

describe('groups', () => {
  const project = open(
    '$Group=lamp DX=20 DY=20',
    '#Signal Text={%1}',
    '',
    '$Group=pump DX=100 DY=60 Color=navy Font=Arial9.FNT VarState={%1} Option={%1}',
    '#Button=run Text=Start,{Go,go} Text:de=Los DY=20 Action=SetVar=1&Close VarValue=/PLC/{%1}/run Option=Pos=Left,Glow',
    '#Signal=name Text={%1} Backcolor=gold',
    '#Group=lamp Text={a,b}',
    '#Bar Limit2=50 VarValue=/level Option=StatusMonitoring=no',
    '',
    '#Page=start',
    '#Group=pump Text=One Text:de=Eins Color=black VarValue=p1 Option={PWL=2,Glow}',
    '#Group=pump Text=Two VarValue=p2',
  );

  it('shows each argument of an instance once', () => {
    const { fields } = show(project, 'start', 0);
    expect(fields.slice(4).map(({ section, label, value }) => `${section}: ${label}=${value}`)).toEqual([
      'Parameters: Text=One',
      'Parameters: Text (de)=Eins',
      'Parameters: Variable=p1',
      'Security: State variable=',
      'Security: Invert state=',
      'Security: Password level=2',
      'Security: Necessary right=',
      'Security: Activation address=',
      'Security: Activation value=',
      'Advanced: Option cell=Glow',
      'Advanced: Color {%1}=black',
    ]);
  });

  it("keeps an instance's lock above that of its definition", () => {
    expect(show(project, 'pump').set('Password level', '1')).toContain('Option=PWL=1,{%1}');
  });

  it('translates an argument, and takes the translation away again', () => {
    expect(show(project, 'start', 1).set('Text (de)', 'Zwei, links')).toContain('Text:de="{Zwei, links}"');
    expect(show(project, 'start', 0).set('Text (de)', '')).not.toContain('Eins');
  });

  it('changes nothing on screen, in any language, whichever field becomes a parameter', () => {
    const flat = ({ node, box, look, children }: Shown): unknown => {
      const { action, level, state, statusMonitoring } = node.props as Record<string, unknown>;
      return { box, look, action, level, state, statusMonitoring, children: children.map(flat) };
    };
    const screens = (document: Project) => {
      const compiled = compileProject(document);
      return ['', 'de'].flatMap((language) =>
        compiled.pages.map(({ root }) => flat(designView(root, compiled, language))),
      );
    };
    let tried = 0;
    for (const members of [[], [0], [1], [2], [3]]) {
      for (const { label, constant } of show(project, 'pump', ...members).fields) {
        if (!constant) continue;
        const edited = makeParameter(project, constant).project;
        expect(
          show(edited, 'pump', ...members).fields.some((one) => one.value.includes('{%')),
          label,
        ).toBe(true);
        expect(screens(edited), `${label} of ${members}`).toEqual(screens(project));
        tried++;
      }
    }
    expect(tried).toBeGreaterThan(50);
  });

  it('passes over an argument that an instance holds for no placeholder', () => {
    const { constant } = show(project, 'pump', 0).field('Text colour');
    const text = formatText(makeParameter(project, constant as Constant).project);
    expect(text).toMatch(/#Button=run .*Color=\{%2\}/);
    expect(text).toContain('Text=One Color=black,navy');
  });
});

it('resolves the ranges of a bar, and counts who shares them', () => {
  const bar = '#VBar Text=Level.txt Limit1=100 Limit2=300 VarValue=/a';
  const sheet = ['#Range1 Parameter1=Limit1', '#Range2 Parameter1=25% Parameter2=rde', '#Range3 Parameter1=Limit2'];
  const project = open('#Page=start', bar, bar, '', '[Level] Option Parameter1 Parameter2', ...sheet);
  const { ranges } = show(project, 'start', 0);
  expect(ranges?.rows.map(({ at }) => at)).toEqual([100, 150, 300]);
  expect(ranges?.rows[1]?.fields[1]?.problems).toMatchObject([{ code: 'unknown-color' }]);
  expect([ranges?.sharedWith, show(project, 'start', 0, 1).ranges?.sharedWith]).toEqual([1, 0]);
});

describe('a problem in a cell that several fields share', () => {
  it.each([
    ['#Button Text=Go Option=Pos=Left,ActivationValue=3', 'idle-option', 'Activation value'],
    ['#Radiobutton VarValue=/PLC/a Option=Pos=Left,Vlue=1', 'bad-value', 'Value'],
  ])('of %s shows under its own field', (row, code, label) => {
    const compiled = compileProject(open('#Page=start', row));
    const [page] = compiled.scope.structure.containers;
    const problems = problemsOf(compiled, []).filter((problem) => problem.code === code);
    const { fields } = gridOf(compiled, page, [page.members[0].row.id], problems);
    expect(fields.filter((field) => field.problems?.length).map((field) => field.label)).toEqual([label]);
  });
});
