import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compileProject } from '../compile/compile.ts';
import { rangeSheetOf, VBAR_SETTINGS } from '../objects/ranges/range-sheet.ts';
import { boundaryValues, parseBoundary } from '../objects/ranges/ranges.ts';
import type { Project } from '../project/document.ts';
import { formatText } from '../project/text-form/format.ts';
import { parseText } from '../project/text-form/parse.ts';
import { addSideSheet } from './core/side-sheets.ts';
import { addRange, removeRange, setRangeCell, setSheetSetting } from './range-sheet.ts';

const PAGE =
  '[Project]\n#Page=start\n#VBar Text=Level.txt DX=80 DY=200 Limit1=0 Limit2=100 VarValue=/a VarType=INT\n\n';
const HEADER = '[Level] Option Parameter1 Parameter2 Text';

const open = (...lines: string[]) => parseText(PAGE + lines.join('\n'), 'test.pw');
const tableOf = (project: Project) => rangeSheetOf(project.sheets[1] as Project['sheets'][number]);
const idOf = (project: Project) => tableOf(project).sheet.id;
const rangeId = (project: Project, index: number) => tableOf(project).ranges[index]?.row.id ?? '';
const linesOf = (project: Project) => formatText(project).split('\n\n').at(-1)?.trim().split('\n');
const startsOf = (project: Project) => tableOf(project).ranges.map(({ row }) => row.cells[1] ?? '');

function add(project: Project, limits: (number | undefined)[] = [0, 100]) {
  const boundaries = startsOf(project).flatMap((start) => parseBoundary(start) ?? []);
  return addRange(project, idOf(project), boundaryValues(boundaries, limits, undefined)).project;
}

describe('ranges', () => {
  const ranges = (...starts: string[]) =>
    open(HEADER, ...starts.map((start, index) => `#Range${index + 1} Parameter1=${start}`));

  it('renumbers without gaps, and keeps comments and unknown rows in their places', () => {
    const project = open(
      HEADER,
      '#Range1 Parameter1=0',
      '// warm',
      '#Range2 Parameter1=40',
      '#Glow Parameter1=3',
      '#Range5 Parameter1=100 @F=note',
    );
    expect(linesOf(removeRange(project, idOf(project), rangeId(project, 1)).project)).toEqual([
      HEADER,
      '#Range1 Parameter1=0',
      '// warm',
      '#Glow Parameter1=3',
      '#Range2 Parameter1=100 @F=note',
    ]);
  });

  it.each([
    { starts: ['0', '80', 'Limit2'], limits: [0, 100], after: ['0', '80', '90', 'Limit2'] },
    { starts: ['0', '0,5'], limits: [], after: ['0', '0.25', '0,5'] },
    { starts: ['0', '50%', '10'], limits: [], after: ['0', '50%', '75%', '10'] },
    { starts: ['Limit1', 'Limit2'], limits: [], after: ['Limit1', '50%', 'Limit2'] },
    { starts: ['[1]', '[2]'], limits: [], after: ['[1]', '[2]', '[3]'] },
    { starts: [], limits: [], after: ['Limit1'] },
  ])('adds to $starts', ({ starts, limits, after }) => {
    expect(startsOf(add(ranges(...starts), limits))).toEqual(after);
  });

  it('keeps the start and the end', () => {
    const project = ranges('0', '1');
    expect(() => removeRange(project, idOf(project), rangeId(project, 0))).toThrow('needs two ranges');
  });

  it('stays valid through any run of adding and removing', () => {
    fc.assert(
      fc.property(fc.array(fc.option(fc.nat()), { maxLength: 12 }), (steps) => {
        let project = ranges('Limit1', 'Limit2');
        for (const step of steps) {
          const inner = startsOf(project).length - 2;
          project =
            step === null || inner === 0
              ? add(project)
              : removeRange(project, idOf(project), rangeId(project, 1 + (step % inner))).project;
        }
        expect(compileProject(project).problems).toEqual([]);
      }),
    );
  });
});

describe('cells of the sheet', () => {
  it('adds the row and the header column that a setting needs, beyond all that is there', () => {
    const project = open('[Level] Option Parameter1', '#Range1 Parameter1=0 @C=note', '// end');
    const edited = setSheetSetting(project, idOf(project), VBAR_SETTINGS.needleColor, 'red').project;
    expect(tableOf(edited).sheet.rows.map(({ cells }) => cells)).toEqual([
      ['Option', 'Parameter1', '', 'Parameter2'],
      ['#Range1', '0', 'note'],
      ['#Needle', '', '', 'red'],
      ['// end'],
    ]);
  });

  it('adds nothing for empty text', () => {
    const project = open('[Level] Option Parameter1', '#Range1 Parameter1=0');
    expect(setSheetSetting(project, idOf(project), VBAR_SETTINGS.needleColor, '').project).toBe(project);
    expect(setRangeCell(project, idOf(project), rangeId(project, 0), 'Text', '').project).toBe(project);
  });

  it('names a new sheet as Excel allows', () => {
    const long = 'x'.repeat(31);
    const { project } = addSideSheet(open(HEADER), long, []);
    expect(addSideSheet(project, 'level', []).name).toBe('level2');
    expect(addSideSheet(project, long, []).name).toBe('x'.repeat(27));
    expect(() => addSideSheet(project, 'a/b', [])).toThrow('cannot hold');
  });
});
