import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FEATURES } from '../../app/features.ts';
import { fitted, readArrangement, stacksIn, usualArrangement } from './arrangement.ts';
import { BOTTOM, EDITOR, panelIds, registerPanels } from './panels.ts';

registerPanels(FEATURES.flatMap(({ panels = [] }) => panels));

const WINDOW = { width: 1366, height: 704 };
const USUAL = usualArrangement(WINDOW);
const stored = (...stacks: string[][]) => ({ ...USUAL, areas: stacks.map((panels) => ({ size: 200, panels })) });

test.each([
  ['nothing', undefined],
  ['no object', 'wide'],
  ['a later version', { ...stored([EDITOR], panelIds()), version: 2 }],
  ['a size that is none', { ...USUAL, areas: [{ size: -1, panels: [EDITOR] }] }],
  ['no editor', stored(panelIds())],
  ['the editor among tabs', stored([EDITOR, 'pages'], ['properties'])],
  ['only the editor', stored([EDITOR])],
])('%s gives the usual layout', (_name, layout) => {
  expect(readArrangement(layout, WINDOW)).toEqual(USUAL);
});

test('the layout of a release with other panels is completed', () => {
  const layout = stored(['problems', 'layers'], ['minimap'], [EDITOR], ['properties', 'pages', 'objects', 'pages']);
  const { areas, hidden, share } = readArrangement({ ...layout, hidden: ['layers', 'pages'], share: 7 }, WINDOW);
  expect(stacksIn(areas).map(({ panels }) => panels)).toEqual([
    panelIds(BOTTOM),
    [EDITOR],
    ['properties', 'pages', 'objects', 'outline'],
  ]);
  expect([hidden, share]).toEqual([['pages'], USUAL.share]);
});

test('whatever was stored, each panel is there once', () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.constantFrom(...panelIds(), 'gone'))), (stacks) => {
      const { areas } = readArrangement(stored([EDITOR], ...stacks), WINDOW);
      const panels = stacksIn(areas).flatMap((stack) => stack.panels);
      expect(panels.toSorted()).toEqual([EDITOR, ...panelIds()].toSorted());
    }),
  );
});

test('panels keep their size in another window, until the editor would be squeezed out', () => {
  const widths = (width: number) => fitted(USUAL.areas, width, 700).map(({ size }) => size);
  expect(widths(1920)).toEqual([216, 1420, 284]);
  expect(widths(500)).toEqual([162, 125, 213]);
});
