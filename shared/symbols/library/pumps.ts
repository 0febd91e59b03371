import type { SymbolPart } from '../drawing.ts';
import { body, category, fine, hub, inline, line, on, shell, solid } from './parts.ts';
import { arc, around, circle, ellipse, placed, rect, row } from './pen.ts';

const CASING = body(circle(24, 24, 20));

/** It points with the flow, and has a solid core while the pump runs. */
const arrow = (x: number, y: number): SymbolPart[] => [
  shell(placed('M -7.5 -12 L 14 0 L -7.5 12 Z', x, y)),
  on(solid(placed('M -4 -6 L 6.8 0 L -4 6 Z', x, y))),
];

const FOOT = shell('M 15 36 L 9 46 H 39 L 33 36 Z');
const VOLUTE = body(`${arc(24, 22, 19, -20, 270)} H 45 V 13 H 40.7 Z`);
const GEAR = `M 6 -1.9 ${around('L 6 -1.9 L 8.6 -1.3 L 8.6 1.3 L 6 1.9', 0, 0, 8)} Z`;

export const PUMPS = category('Pumps and fans', [
  {
    name: 'pump',
    label: 'Pump',
    keywords: 'centrifugal inline circulation',
    size: [48, 48],
    nozzles: inline(24, 4),
    parts: [CASING, ...arrow(24, 24)],
  },
  {
    name: 'pump-centrifugal',
    label: 'Centrifugal pump',
    keywords: 'volute tangential',
    size: [48, 48],
    nozzles: [
      ['left', 24, 6],
      ['right', 8, 3],
    ],
    parts: [FOOT, VOLUTE, ...hub(24, 22, 8)],
  },
  {
    name: 'pump-gear',
    label: 'Gear pump',
    keywords: 'lobe rotary positive displacement',
    size: [48, 48],
    nozzles: inline(24, 4),
    parts: [
      CASING,
      shell(placed(GEAR, 24, 15.8)),
      shell(placed(GEAR, 24, 32.2, 22.5)),
      fine(circle(24, 15.8, 1.5), circle(24, 32.2, 1.5)),
      on(solid(circle(24, 15.8, 3.5), circle(24, 32.2, 3.5))),
    ],
  },
  {
    name: 'pump-screw',
    label: 'Screw pump',
    keywords: 'progressive cavity eccentric positive displacement',
    size: [64, 32],
    nozzles: inline(16, 3),
    parts: [
      shell(rect(8, 26, 10, 4.25), rect(45, 22, 10, 8.25)),
      body('M 6 3 H 21 L 26 7 H 57 L 61 11 V 21 L 57 25 H 26 L 21 28 H 6 C 4 28 3 27 3 25 V 6 C 3 4 4 3 6 3 Z'),
      shell(row(5, 29, 6.5, (x) => placed(ellipse(0, 0, 2.25, 6.5), x, 16, -20))),
      ...hub(13.5, 16, 6),
    ],
  },
  {
    name: 'pump-dosing',
    label: 'Dosing pump',
    keywords: 'diaphragm metering membrane',
    size: [48, 48],
    nozzles: inline(24, 4),
    parts: [
      CASING,
      shell('M 18 11 C 7 17 7 31 18 37 Z'),
      shell('M 22 15 L 38 24 L 22 33 Z'),
      on(solid('M 24.7 19.7 L 32.4 24 L 24.7 28.3 Z')),
    ],
  },
  {
    name: 'pump-peristaltic',
    label: 'Peristaltic pump',
    keywords: 'hose tube roller',
    size: [48, 48],
    nozzles: inline(24, 4),
    parts: [
      CASING,
      shell(circle(24, 24, 14)),
      line(around('M 5 0 H 6', 24, 24, 3, -90), around(circle(9.5, 0, 3.25), 24, 24, 3, -90)),
      ...hub(24, 24, 4.5),
    ],
  },
  {
    name: 'pump-vacuum',
    label: 'Vacuum pump',
    keywords: 'liquid ring suction',
    size: [48, 48],
    nozzles: inline(24, 4),
    parts: [CASING, shell('M 12 13 L 39 20 V 28 L 12 35 Z'), ...hub(21, 24)],
  },
  {
    name: 'fan',
    label: 'Fan',
    keywords: 'axial ventilator air',
    size: [48, 48],
    nozzles: inline(24, 4),
    parts: [CASING, shell(around('M 0 0 C 3 -7 11 -11 15 -6 C 18 -1 14 5 0 0 Z', 24, 24, 3, -75)), ...hub(24, 24)],
  },
  {
    name: 'blower',
    label: 'Blower',
    keywords: 'radial centrifugal fan air',
    size: [48, 48],
    nozzles: [
      ['left', 24, 6],
      ['right', 8, 3],
    ],
    parts: [FOOT, VOLUTE, shell(circle(24, 22, 13)), fine(around('M 5 0 C 8 0 11 2 12 5', 24, 22, 8)), ...hub(24, 22)],
  },
  {
    name: 'compressor',
    label: 'Compressor',
    keywords: 'air gas turbo',
    size: [48, 48],
    nozzles: inline(24, 4),
    parts: [CASING, shell('M 14 12 L 38 19 V 29 L 14 36 Z'), on(solid('M 17.5 16.7 L 34.5 21.6 V 26.4 L 17.5 31.3 Z'))],
  },
  {
    name: 'compressor-piston',
    label: 'Piston compressor',
    keywords: 'reciprocating air gas',
    size: [48, 48],
    nozzles: inline(24, 4),
    parts: [
      CASING,
      shell('M 12 14 L 38 18 V 30 L 12 34 Z'),
      line('M 12 24 H 23'),
      solid(rect(22, 18.5, 3, 11)),
      on(solid('M 27.5 19.3 L 35.3 20.4 V 27.6 L 27.5 28.7 Z')),
    ],
  },
]);
