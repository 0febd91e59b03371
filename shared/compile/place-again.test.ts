import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeCells } from '../edit/core/write-cells.ts';
import { compile } from '../testing/projects.ts';
import { compileProject } from './compile.ts';

const placings = ({ pages }) => pages[0].root.children.map(({ box, cells }) => `${Object.values(box)} ${cells.Color}`);

test('after any edits, a crowded page is placed as if it were read anew', () => {
  const rows = Array.from({ length: 520 }, (_, index) => (index % 50 ? '#Signal' : '#Signal DX=20 DY=10 Color=red'));
  const first = compile(['#Page=big DX=900 DY=900', ...rows].join('\n'));
  const cells = fc.constantFrom({ DX: '33' }, { X: '5', Y: '7' }, { Color: 'blue' }, { Color: '' });
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(519), cells), { minLength: 1, maxLength: 3 }), (edits) => {
      let compiled = first;
      for (const [index, cells] of edits) {
        const { rowId } = compiled.pages[0].root.children[index];
        compiled = compileProject(writeCells(compiled.project, new Map([[rowId, { cells }]])), compiled);
      }
      expect(placings(compiled)).toEqual(placings(compileProject(structuredClone(compiled.project))));
    }),
    { numRuns: 8, seed: 1 },
  );
});
