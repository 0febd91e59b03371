import { expect, test } from 'vitest';
import { otherOptions } from '../../edit/other-cells.ts';
import { compile } from '../../testing/projects.ts';
import { withOption } from '../../text/options.ts';
import { sweepOf } from './sweep.ts';

const meter = (format) => compile(`#Page=start\n#Meter DX=90 DY=90 VarValue=/a Format=${JSON.stringify(format)}`);

test.each([
  ['', 225, -270, 10],
  ['up,Border=R1', 180, -180, 10],
  ['Down', 180, 180, 10],
  ['Left', 270, -180, 10],
  ['Right', 270, 180, 10],
  ['Border=R1, Angle=200, -220, 4', 200, -220, 4],
  ['Angle=90,360,0,Border=R1', 90, 360, 0],
])('the Format "%s"', (format, start, sweep, divisions) => {
  const { pages, problems } = meter(format);
  expect(problems).toEqual([]);
  expect(sweepOf(pages[0].root.children[0].props)).toEqual({ start, sweep, divisions });
});

test.each(['Angle=10', 'Angle=0,0,5', 'Angle=0,400,5', 'Angle=0,90,1000000'])('%s is an error', (format) => {
  expect(meter(format).problems).toMatchObject([{ code: 'bad-number', cell: 'J3' }]);
});

test('an edit writes shape and angle as EPAM does', () => {
  expect(withOption('Angle=1,2,3,Border=R1', 'Angle', '0,-90,5')).toBe('Angle=0,-90,5,Border=R1');
  expect(withOption('Angle=1,2,3,Border=R1', 'Angle', '')).toBe('Border=R1');
  expect(withOption('up,Border=R1', 'Circle|Up|Left', 'Left')).toBe('Left,Border=R1');
  expect(otherOptions('Up,Angle=1,2,3,Glow', ['Angle', 'Circle|Up'])).toBe('Glow');
});
