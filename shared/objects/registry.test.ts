import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileProject } from '../compile/compile.ts';
import { addObject } from '../edit/core/create.ts';
import { SvgPainter } from '../paint/svg-painter.ts';
import { LiveValues } from '../runtime/stage/appearance.ts';
import { idOf, project } from '../testing/projects.ts';
import { OBJECT_TYPES } from './registry.ts';

const values = fc.constantFrom(undefined, 0, 1, -1, 0.5, 1e308, -1e308, 5e-324, Number.NaN, true, '', 'a.png', [], [1]);
const lengths = fc.constantFrom('0', '1', '7', '200');

test.each(OBJECT_TYPES.filter(({ template }) => template))('#$name paints any value, limits and size', (type) => {
  const blank = project('#Page=start DX=400 DY=400');
  const compiledWith = (cells) =>
    compileProject(
      addObject(
        blank,
        idOf(blank, '#Page=start'),
        { ...type, template: { ...type.template, ...cells } },
        { x: 0, y: 0 },
      ).project,
    );
  expect(compiledWith({}).problems).toEqual([]);
  fc.assert(
    fc.property(values, values, values, lengths, lengths, (value, low, high, DX, DY) => {
      const compiled = compiledWith({ DX, DY, Limit1: '/low', Limit2: '/high' });
      const [node] = compiled.pages[0].root.children;
      const read = ({ name }) => (name === '/low' ? low : name === '/high' ? high : value);
      const painter = new SvgPainter(() => 'missing');
      type.paint(painter, node.box, type.show(node.props, new LiveValues(node, { compiled, language: '', read })));
      expect(painter.document(node.box)).not.toMatch(/="[^"]*(NaN|Infinity)/);
    }),
    { numRuns: 60, examples: [[0, 0, 5e-324, '200', '200']] },
  );
});

test("each type's constant is named as the type, by which the player's build finds it", () => {
  const source = readFileSync(new URL('registry.ts', import.meta.url), 'utf8');
  const listed = Array.from(source.matchAll(/^ {2}(\w+?)(?:Type)?,$/gm), ([, name]) => name.toLowerCase());
  expect(listed).toEqual(OBJECT_TYPES.map(({ name }) => name.toLowerCase()));
});
