import { expect, test } from 'vitest';
import { SvgPainter } from '#shared/paint/svg-painter.ts';
import { run } from './testing/run.ts';

test.each([
  ['top-right', 1],
  ['top-left', 0],
])('a menu symbol at %s leaves the badge in sight', async (position, beside) => {
  const screen = await run(
    `#Page=start DX=200 DY=100\n#ButtonSwitch X=0 Y=0 DX=120 DY=36 VarValue=/v Option=MenuPosition=${position},MenuMouseover=no`,
  );
  screen.link.simulator.setStatus('/v', 0x8000_0000);
  await screen.link.settle();
  const painter = new SvgPainter(() => 'missing');
  const area = { x: 0, y: 0, width: 200, height: 100 };
  screen.runtime.paint(painter, area);
  expect(painter.document(area).match(/<rect x="91" y="0" width="12"/g) ?? []).toHaveLength(beside);
});
