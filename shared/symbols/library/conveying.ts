import type { SymbolPart } from '../drawing.ts';
import { body, category, fine, hub, line, on, shell, solid, vessel } from './parts.ts';
import { arc, around, circle, ellipse, placed, polygon, polyline, rect, roundedRect, row } from './pen.ts';

/** Arrowheads on a plate point the way that the goods go, and are solid while they move. */
function travel(x: number, y: number): SymbolPart[] {
  const heads = row(3, x - 11, 8, (at) => polygon([at, y - 3], [at + 6, y], [at, y + 3]));

  return [
    shell(roundedRect(x - 16, y - 5.5, 32, 11, 2)),
    fine(row(3, x - 10, 8, (at) => polyline([at, y - 2.5], [at + 4, y], [at, y + 2.5]))),
    on(solid(heads)),
  ];
}

export const CONVEYING = category('Conveying', [
  {
    name: 'conveyor',
    label: 'Belt conveyor',
    keywords: 'transport band',
    size: [128, 24],
    parts: [
      body(roundedRect(2, 2, 124, 20, 10)),
      shell(circle(12, 12, 6), circle(116, 12, 6)),
      solid(circle(12, 12, 1.5), circle(116, 12, 1.5)),
      ...travel(64, 12),
    ],
  },
  {
    name: 'conveyor-roller',
    label: 'Roller conveyor',
    keywords: 'transport pallet track',
    size: [128, 32],
    parts: [
      shell(row(9, 8, 14, (x) => circle(x, 7.5, 5.5))),
      solid(row(9, 8, 14, (x) => circle(x, 7.5, 1.25))),
      body(roundedRect(2, 13, 124, 17, 2)),
      ...travel(64, 21.5),
    ],
  },
  {
    name: 'conveyor-screw',
    label: 'Screw conveyor',
    keywords: 'auger feeder',
    size: [128, 48],
    nozzles: [
      ['top', 32, 4],
      ['bottom', 112, 4],
    ],
    parts: [
      shell('M 23 4 H 41 L 38 12 H 26 Z', rect(106, 36, 12, 8)),
      shell(roundedRect(2, 15, 18, 18, 2)),
      body(rect(18, 11, 108, 26)),
      shell(rect(18, 22.5, 108, 3)),
      shell(row(7, 30, 14, (x) => placed(ellipse(0, 0, 2.5, 10), x, 24, -20))),
      fine(circle(10, 24, 3)),
      on(solid(circle(10, 24, 4))),
    ],
  },
  {
    name: 'valve-rotary',
    label: 'Rotary valve',
    keywords: 'airlock star feeder',
    size: [48, 48],
    nozzles: [
      ['top', 24, 3],
      ['bottom', 24, 3],
    ],
    parts: [
      shell('M 12 3 H 36 L 32 12 H 16 Z M 12 45 H 36 L 32 36 H 16 Z'),
      body(circle(24, 24, 17)),
      shell(circle(24, 24, 12)),
      line(around('M 0 0 H 12', 24, 24, 6)),
      ...hub(24, 24),
    ],
  },
  {
    name: 'scale',
    label: 'Scale',
    keywords: 'weigher balance load cell',
    size: [64, 32],
    parts: [
      shell(rect(26, 6, 12, 6)),
      shell(roundedRect(2, 3, 60, 4, 1)),
      solid(rect(11, 28, 7, 3), rect(46, 28, 7, 3)),
      body('M 11 11 H 53 L 58 28 H 6 Z'),
      shell(`${arc(32, 25, 10.5, 180, 360)} Z`),
      line('M 32 25 L 36 18.5'),
    ],
  },
  {
    name: 'bottle',
    label: 'Bottle',
    keywords: 'container filling product',
    size: [32, 64],
    nozzles: [['top', 16, 3]],
    parts: [
      vessel(
        'M 12 7 H 20 V 14 C 20 21 27 22 27 30 V 58 C 27 60.5 25.5 62 23 62 H 9 C 6.5 62 5 60.5 5 58 V 30 C 5 22 12 21 12 14 Z',
      ),
      shell(roundedRect(11, 3, 10, 5, 1)),
    ],
  },
]);
