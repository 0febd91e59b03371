import { describe, expect, test } from 'vitest';
import { problemsOf } from '../../checks/checks.ts';
import { compileProject } from '../../compile/compile.ts';
import { allBelow } from '../../compile/scene.ts';
import { compile, project } from '../../testing/projects.ts';
import { structureIn } from '../core/edit.ts';
import { makeFaceplate } from './make-faceplate.ts';

const named = (document, name) => structureIn(document).containers.find((one) => one.name === name);
const head = (name, document) => named(document, name).head.row.id;
const nodesIn = (document) => compileProject(document).pages.flatMap(({ root }) => allBelow(root));

describe('Make a faceplate', () => {
  const source = (first) => `$Group=pump DX=120 DY=80 Font=Arial14.FNT
    ${first}
    #Signal=caption Text={%1} X=48 Y=0 DX=72 DY=20
    #Variable Text=%d X=48 Y=20 VarValue={%1}.flowRate
    #Button=go Text=Go X=0 Y=50 DX=60 DY=30 Action=SetVar:{%1}.start=1
    #Page=start X=0 Y=0 DX=640 DY=400
    #Group=pump Text=P1 X=0 Y=0 Action=/PLC/p1 VarValue=/PLC/p1
    #Group=pump Text=P2 X=200 Y=0 Action=/PLC/p2 VarValue=/PLC/p2
    [UserVar] Name Type Unit
    /PLC/p1.flowRate Type=REAL Unit=l/s
    /PLC/p2.flowRate Type=REAL Unit=l/s`;
  const made = (first) => {
    const before = project(source(first));
    return makeFaceplate(before, head('pump', before));
  };

  test('a group without parameters gives its only text as the title', () => {
    const before = project(source('#Rect X=0 Y=0 DX=9 DY=9').replace('Text={%1}', 'Text=P101'));
    const { members } = named(makeFaceplate(before, head('pump', before)).project, 'pumpFace');
    expect(members.find(({ name }) => name === 'title').cells.Text).toBe('P101');
  });

  test('shows the variables under the caption, writes nothing and adds no problem', () => {
    const symbol = '#Symbol=body Text=pump X=0 Y=0 DX=48 DY=48 VarValue={%1}.running VarType=BOOL';
    const { project: edited, container } = made(symbol);
    expect(container).toBe(head('pumpFace', edited));
    expect(named(edited, 'pump').members[0].cells.Action).toBe('Open=pumpFace');
    const shown = nodesIn(edited).filter(({ owner }) => owner === 'pump[2]');
    expect(shown.flatMap(({ props }) => props.value?.name ?? [])).toEqual([
      '/PLC/p2.running',
      '/PLC/p2.flowRate',
      '/PLC/p2.start',
    ]);
    expect(shown.map(({ cells }) => cells.Text)).toEqual(expect.arrayContaining(['P2', 'Flow rate', '%.1f l/s']));
    expect(shown.map(({ cells }) => cells.Action).filter(Boolean)).toEqual(['Close']);
    const codes = (compiled) => problemsOf(compiled).map(({ code }) => code);
    expect(codes(compileProject(edited))).toEqual(codes(compile(source(symbol))));
    expect(() => makeFaceplate(edited, head('pump', edited))).toThrow(/already/);
  });

  test('without a symbol, an invisible button lies behind all else and changes no look', () => {
    const { project: edited } = made('// no symbol');
    expect(named(edited, 'pump').members[0].cells).toMatchObject({ Format: 'Invisible', Action: 'Open=pumpFace' });
    expect(nodesIn(edited).find(({ address }) => address === 'pump/caption').cells.Font).toBe('Arial14.FNT');
  });
});
