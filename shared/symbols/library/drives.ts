import { body, category, fine, hub, inline, line, on, shell, solid } from './parts.ts';
import { around, circle, polyline, rect, roundedRect, row } from './pen.ts';

const MOTOR = [
  shell('M 15 32 L 12 38 H 36 L 33 32 Z'),
  shell(rect(18, 2, 12, 6)),
  shell(roundedRect(2, 10, 10, 20, 3)),
  body(roundedRect(8, 7, 32, 26, 3)),
  fine(row(4, 12.5, 5, (y) => polyline([12, y], [36, y]))),
  ...hub(24, 20, 6.5),
];

export const DRIVES = category('Drives', [
  {
    name: 'motor',
    label: 'Motor',
    keywords: 'electric drive',
    size: [48, 40],
    parts: [shell(rect(39, 17.5, 7, 5)), ...MOTOR],
  },
  {
    name: 'motor-gear',
    label: 'Gear motor',
    keywords: 'gearbox reducer drive',
    size: [72, 40],
    parts: [
      shell(rect(61, 17.5, 9, 5)),
      shell(rect(39, 13, 6, 14)),
      ...MOTOR,
      shell('M 44 5 H 57 L 65 12 V 28 L 61 32 V 38 H 44 Z'),
      fine(around('M 4.5 -1.9 L 6.8 -1.2 V 1.2 L 4.5 1.9', 54.5, 20, 8), circle(54.5, 20, 1.75)),
    ],
  },
  {
    name: 'inverter',
    label: 'Inverter',
    keywords: 'drive vfd vsd frequency converter',
    size: [32, 48],
    parts: [
      body(roundedRect(2, 2, 28, 44, 3)),
      shell(rect(6, 7, 20, 19)),
      fine('M 6 26 L 26 7 M 8.5 12 C 11 7 13 17 15.5 12 M 16.5 21 C 19 16 21 26 23.5 21'),
      ...hub(16, 36),
    ],
  },
  {
    name: 'agitator',
    label: 'Agitator',
    keywords: 'mixer stirrer impeller',
    size: [48, 128],
    stretches: true,
    parts: [
      line('M 24 34 V 117'),
      shell(rect(19, 28, 10, 7), rect(16, 35, 16, 3)),
      shell(roundedRect(14, 2, 20, 7, 2)),
      body(roundedRect(12, 6, 24, 23, 2.5)),
      fine(row(2, 15.5, 17, (x) => polyline([x, 10], [x, 25]))),
      ...hub(24, 17.5, 5.5),
      body('M 24 117 C 14 108 3 108 3 117 C 3 126 14 126 24 117 C 34 108 45 108 45 117 C 45 126 34 126 24 117 Z'),
      solid(rect(22, 113, 4, 8)),
    ],
  },
  {
    name: 'mixer-static',
    label: 'Static mixer',
    keywords: 'inline blender',
    size: [64, 32],
    nozzles: inline(16, 4),
    parts: [
      body(rect(4, 4, 56, 24)),
      shell(rect(8, 9, 48, 14)),
      fine(row(4, 8, 12, (x) => `${polyline([x, 9], [x + 12, 23])} ${polyline([x, 23], [x + 12, 9])}`)),
    ],
  },
  {
    name: 'cylinder',
    label: 'Cylinder',
    keywords: 'pneumatic hydraulic actuator piston ram',
    size: [80, 32],
    nozzles: [
      ['bottom', 8, 8],
      ['bottom', 40, 8],
    ],
    parts: [
      body(roundedRect(2, 6, 46, 20, 2)),
      shell(rect(12, 13.5, 48, 5)),
      shell(rect(9, 6, 5, 20)),
      solid(rect(55, 13.5, 5, 5)),
      // The barrel is painted again to hide the piston at rest.
      on(body(roundedRect(2, 6, 46, 20, 2))),
      on(shell(rect(38, 13.5, 40, 5))),
      on(shell(rect(35, 6, 5, 20))),
      on(solid(rect(73, 13.5, 5, 5))),
    ],
  },
]);
