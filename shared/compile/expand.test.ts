import { describe, expect, test } from 'vitest';
import { compile, objectsOf, problemsOf } from '../testing/projects.ts';
import { sceneOf } from './container-scene.ts';
import { parametersOf } from './parameters.ts';

const boxes = (objects) => Object.values(objects).map(({ box }) => Object.values(box).join());

describe('inheritance and flow', () => {
  test('the first object inherits from its page, each other from the one before', () => {
    const { a, b, c } = objectsOf(`
      #Page=start Font=Arial20.FNT DX=300 DY=200 Color=red Backcolor=white
      #Signal=a X=0 Y=0 DY=20
      #Signal=b DX=50 Color=blue
      #Signal=c`);
    expect(a.cells).toMatchObject({ Font: 'Arial20.FNT', DX: '300', Color: 'red', Backcolor: 'white' });
    expect(b.box).toEqual({ x: 0, y: 20, width: 50, height: 20 });
    expect(c.cells).toMatchObject({ DX: '50', DY: '20', Color: 'blue' });
  });

  test('objects flow to the right and wrap, or stack under the same X', () => {
    const objects = objectsOf(`
      #Page=start DX=250 DY=200
      #Signal DX=100 DY=30
      #Signal
      #Signal
      #Signal X=10 Y=100
      #Signal X=10`);
    expect(boxes(objects)).toEqual(['0,0,100,30', '100,0,100,30', '0,30,100,30', '10,100,100,30', '10,130,100,30']);
  });

  test('an instance has the size of its definition, and takes no part in colours', () => {
    const objects = objectsOf(`
      $Group=g DX=80 DY=40 Color=green
      #Signal=inner X=0 Y=0

      #Page=start DX=640 DY=480 Color=red
      #Signal=a X=0 Y=0 DX=10 DY=10
      #Group=g Color=blue
      #Signal=b`);
    expect(boxes(objects)).toEqual(['0,0,10,10', '10,0,80,40', '0,0,80,40', '90,0,80,40']);
    expect([objects['g/inner'].cells.Color, objects.b.cells.Color]).toEqual(['green', 'red']);
  });

  test('groups expand first, so an empty argument inherits', () => {
    const objects = objectsOf(`
      $Group=g DX=80 DY=40 Color=green
      #Signal X=0 Y=0 Color={%1}

      #Page=start
      #Group=g Color=blue
      #Group=g`);
    expect([objects['g/Signal'].cells.Color, objects['g[2]/Signal'].cells.Color]).toEqual(['blue', 'green']);
  });

  test('a // comment does not end a page, any other row does', () => {
    const source = `
      #Page=start
      // comment
      #Signal=in
      remark
      #Signal=out
      #Signal=out2`;
    expect(Object.keys(objectsOf(source))).toEqual(['in']);
    expect(problemsOf(source)).toEqual(['warning stray-row Project!A6']);
  });
});

describe('arguments', () => {
  const NESTED = `
    $Group=inner DX=80 DY=20 Backcolor={%1} Format={%1}
    #Signal=text Text={%1}|{%2} X=0 Y=0 VarValue=/PLC/{%1}/run

    $Group=Outer DX=80 DY=40
    #Group=inner Text={%1} X=0 Y=0 Backcolor={%2} Format=Border={%1} VarValue={%1}
    #Group=INNER Text={{%1}},{%2} X=0 Y=20 VarValue=fixed

    #Page=start
    #Group=outer Text={a,b},c Backcolor=,yellow Format=R2 VarValue=P1`;

  test('are numbered by column, and lose one level of braces at each level of nesting', () => {
    const objects = objectsOf(NESTED);
    expect(objects['Outer/inner/text'].cells).toMatchObject({ Text: 'a|b', VarValue: '/PLC/P1/run' });
    expect(objects['Outer/inner[2]/text'].cells.Text).toBe('a,b|c');
    expect(objects['Outer/inner'].props).toMatchObject({ backcolor: ['#ffff00'], border: 'r2' });
    expect(problemsOf(NESTED)).toEqual([]);
  });

  test('are not scanned again', () => {
    const objects = objectsOf(`
      $Group=g DX=1 DY=1
      #Signal Text={%1}

      #Page=start
      #Group=g Text=x{%2},no`);
    expect(objects['g/Signal'].cells.Text).toBe('x{%2}');
  });

  test('a definition is edited with the arguments of its first instance, through nesting', () => {
    const compiled = compile(NESTED);
    expect(sceneOf(compiled, compiled.scope.groups.named('inner')).children[0].cells.VarValue).toBe('/PLC/P1/run');
  });

  test('a parameter gets the editor of the property that it fills whole', () => {
    const { groups } = compile(NESTED).scope;
    const editors = parametersOf(groups, groups.named('outer')).map(
      ({ column, number, editor }) => `${column}${number} ${editor.kind}`,
    );
    expect(editors).toEqual(['Text1 text', 'Text2 text', 'Backcolor2 color', 'Format1 text', 'VarValue1 text']);
  });

  test('a missing argument inside a name is noticed', () => {
    expect(problemsOf(NESTED.replace(' VarValue=P1', ''))).toEqual(['warning no-variable Project!P10']);
  });

  test('a bad argument is reported at the instance that gives it', () => {
    expect(problemsOf(NESTED.replace('yellow', 'yelow'))).toEqual(['warning unknown-color Project!I10']);
  });
});

describe('problems', () => {
  test('a cycle is named, and the rest still works', () => {
    const source = `
      $Group=a DX=9 DY=9
      #Signal=fine
      #Group=b

      $Group=b DX=9 DY=9
      #Group=a

      #Page=start
      #Group=a
      #Signal=after`;
    expect(compile(source).problems).toMatchObject([
      { code: 'group-cycle', cell: 'A7', message: expect.stringContaining('a -> b -> a') },
    ]);
    expect(Object.keys(objectsOf(source))).toEqual(['a', 'a/fine', 'a/b', 'a/b/a', 'after']);
  });

  test('groups that double at each level are refused before they expand', () => {
    const levels = Array.from({ length: 30 }, (_, n) => `$Group=g${n} DX=9 DY=9\n#Group=g${n + 1}\n#Group=g${n + 1}\n`);
    expect(problemsOf(`#Page=start\n#Group=g0\n\n${levels.join('\n')}\n$Group=g30 DX=9 DY=9`)).toEqual([
      'error too-many-objects Project!A3',
    ]);
  });

  test('a very long chain of groups is refused, not a crash', () => {
    const levels = Array.from({ length: 5000 }, (_, n) => `$Group=g${n} DX=9 DY=9\n#Group=g${n + 1}\n`);
    expect(problemsOf(`#Page=start\n#Group=g0\n\n${levels.join('\n')}\n$Group=g5000 DX=9 DY=9`)).toEqual([
      'error too-deep Project!A3',
    ]);
  });

  test.each([
    ['#Button Action=#Page=nowhere', 'error missing-page Project!K3'],
    ['#Group=nothing', 'error missing-group Project!A3'],
    ['#VBar Text=Gone.txt VarValue=/a', 'error missing-sheet Project!B3'],
    ['#Bar VarValue=/a Limit2=1,200', 'warning ambiguous-number Project!M3'],
    ['#Signal X=ten', 'error bad-number Project!D3'],
    ['#Button Action=SetVar=12,5 VarValue=/a', 'error bad-action Project!K3'],
    ['#Button Action=SetVar=70000 VarValue=/a VarType=INT', 'error bad-action Project!K3'],
    ['#Button Option=PWL=high', 'error bad-number Project!S3'],
    ['#Bar VarValue=/a Option=Fil=Up', 'warning unknown-option Project!S3'],
    ['#RemoteControl\n#RemoteControl', 'warning unknown-object Project!A3'],
    ['#Page=START', 'error duplicate-name Project!A3'],
  ])('%s', (row, problem) => expect(problemsOf(`#Page=start\n${row}`)).toEqual([problem]));

  test('a lock on an instance is an error unless the definition takes it', () => {
    const source = (head) => `$Group=g DX=9 DY=9 ${head}\n\n#Page=start\n#Group=g VarState=/hide Option=PWL=2`;
    expect(problemsOf(source(''))).toEqual([
      'error unused-protection Project!R5',
      'error unused-protection Project!S5',
    ]);
    expect(problemsOf(source('VarState={%1} Option={%1}'))).toEqual([]);
  });
});

test('the first page after Init sets the screen, and smaller pages are windows', () => {
  const { screen, pages, init } = compile(
    '#Page=init\n#Page=a DX=640 DY=480\n#Page=b X=10 Y=10 DX=100 DY=100\n#Page=c',
  );
  expect(screen).toEqual({ width: 640, height: 480 });
  expect(pages.map(({ name, isWindow }) => [name, isWindow])).toEqual([
    ['a', false],
    ['b', true],
    ['c', false],
  ]);
  expect(init.name).toBe('init');
});

test('variables need no declaration, and names with / ignore case', () => {
  const { simulation } = compile(`
    #Page=start
    #Variable Text=%s VarValue=/PLC/Name VarType=STRING
    #Variable Text=%s VarValue=/plc/NAME
    #Bar VarValue=level Limit2=top VarState=/S/hide

    [UserVar] Name Type Value Address Simulate
    top Type=INT Value=5 Address=AGENT.OBJECTS.top
    echo Simulate=follow(top,1s)`);
  expect(simulation.variables).toEqual([
    { address: 'AGENT.OBJECTS.top', type: 'INT', initial: 5 },
    { address: 'echo', initial: 0, motion: { kind: 'follow', address: 'AGENT.OBJECTS.top', delay: 1000 } },
    { address: '/PLC/Name', type: 'STRING', initial: '' },
    { address: 'level', initial: 0 },
  ]);
});
