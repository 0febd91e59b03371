import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OBJECT_TYPES } from '../objects/registry.ts';
import { project } from '../testing/projects.ts';
import { beginCompiling } from './compile.ts';
import { forgetReaders } from './read-properties.ts';

const one = (...texts) => fc.constantFrom(...texts);
/** No cell that is inherited is empty, so a row means the same wherever it stands. */
const cells = fc.record({
  Text: one('', 'a,b', 'lamp.png', 'Level', 'Broken', 'Words', '%d'),
  'Text:de': one('', '', 'c,d'),
  Font: one('Arial12.FNT', 'Arial20.FNT'),
  Color: one('red', 'rde', '/PLC/color'),
  Backcolor: one('white', 'red,green'),
  Action: one('', 'SetVar=70000', '#Page=gone', 'Close'),
  Limit1: one('', '5', '/PLC/low', 'x'),
  VarValue: one('', '/PLC/a'),
  VarType: one('', 'INT', 'REAL[]', 'what'),
  Option: one('', 'PWL=2', 'PWL=x,Pos=left', 'Style=standard'),
});
const SHEETS = `[Level] Option Parameter1 Parameter2
#Range1 Parameter1=Limit1 Parameter2=green
#Range2 Parameter1=100
[Broken] Option Parameter1 Parameter2
#Range1 Parameter1=0 Parameter2=/PLC/shade
#Range3 Parameter1=100
[Words] Number Text
1 Text=one`;

/** Nothing that was read for one page is remembered for the next. */
function readingsOf(lines) {
  const compiled = beginCompiling(project(`${lines.join('\n')}\n${SHEETS}`));
  for (const _ of compiled.compilation.steps()) forgetReaders(compiled.scope);
  const { pages, problems, images, variables } = compiled;
  const objects = pages.flatMap(({ root }) => root.children);
  const withoutIds = (key, value) => (key === 'id' ? undefined : typeof value === 'bigint' ? `${value}` : value);
  return {
    objects: objects.map(({ props, variables, faulty }) => JSON.stringify([props, variables, faulty], withoutIds)),
    problems: problems.map(({ cell, message }) => `${cell} ${message}`),
    images: images.map(({ name }) => name).sort(),
    variables,
  };
}

test.each(OBJECT_TYPES.map(({ name }) => name).filter((name) => !['Page', 'Group'].includes(name)))(
  '#%s objects on one page are read as each is on a page of its own',
  (type) => {
    const rows = fc.sample(cells, { seed: 1, numRuns: 40 }).map((row) => {
      const given = Object.entries(row).filter(([, text]) => text !== '');
      return `#${type} X=0 Y=0 DX=9 DY=9 ${given.map(([key, text]) => `${key}=${text}`).join(' ')}`;
    });
    const together = readingsOf(rows.flatMap((row, index) => [index === 0 ? '#Page=p0' : '// no page', row]));
    expect(together.objects).toHaveLength(rows.length);
    expect(together).toEqual(readingsOf(rows.flatMap((row, index) => [`#Page=p${index}`, row])));
  },
);
