import type { SymbolPart } from '../drawing.ts';
import { body, category, fine, inline, line, off, on, shell, solid } from './parts.ts';
import { circle, ellipse, letters, placed, rect, roundedRect, row } from './pen.ts';

/** A closed valve has a bar across its seat, and an open one a throat that joins its halves. */
const bowTie = (y: number): SymbolPart[] => [
  body(placed('M -14 -6.25 L 14 6.25 V -6.25 L -14 6.25 Z', 16, y)),
  off(solid(rect(14.5, y - 6.5, 3, 13))),
  on(body(placed('M -14 -6.25 L -4 -2.5 H 4 L 14 -6.25 V 6.25 L 4 2.5 H -4 L -14 6.25 Z', 16, y))),
];

const actuated = (...actuator: SymbolPart[]): SymbolPart[] => [line('M 16 24 V 12'), ...actuator, ...bowTie(24)];

/** One way of a valve, from its seat toward the right. */
const WAY = 'M 0 0 L 14 -6.25 V 6.25 Z';

const ANGLE = [
  body(placed(WAY, 16, 16), placed(WAY, 16, 16, 90)),
  off(solid(rect(9.5, 21, 13, 3))),
  on(body('M 13.5 13.5 H 20 L 30 9.75 V 22.25 L 18.5 18.5 L 22.25 30 H 9.75 L 13.5 20 Z')),
];

/** Each state paints the casing again, to hide the half-open blades that stand for no state. */
const bladed = (casing: string, blades: (degrees: number) => string): SymbolPart[] => [
  body(casing),
  shell(blades(-40)),
  off(body(casing)),
  off(solid(blades(90))),
  on(body(casing)),
  on(shell(blades(0))),
];

export const VALVES = category('Valves', [
  {
    name: 'valve',
    label: 'Valve',
    keywords: 'two-way gate shut-off isolation',
    size: [32, 16],
    nozzles: inline(8, 2),
    parts: bowTie(8),
  },
  {
    name: 'valve-hand',
    label: 'Hand valve',
    keywords: 'manual handwheel',
    size: [32, 24],
    nozzles: inline(16, 2),
    parts: [line('M 16 16 V 4'), solid(roundedRect(9, 2.5, 14, 3, 1.5)), ...bowTie(16)],
  },
  {
    name: 'valve-motor',
    label: 'Motor valve',
    keywords: 'electric actuator mov',
    size: [32, 32],
    nozzles: inline(24, 2),
    parts: [...actuated(shell(circle(16, 8.5, 6.75)), fine(letters(['M'], 16, 8.4, 6)))],
  },
  {
    name: 'valve-solenoid',
    label: 'Solenoid valve',
    keywords: 'magnetic coil actuator',
    size: [32, 32],
    nozzles: inline(24, 2),
    parts: [...actuated(shell(rect(10, 2, 12, 12)), fine(letters(['S'], 16, 8, 6.5)))],
  },
  {
    name: 'valve-pneumatic',
    label: 'Pneumatic valve',
    keywords: 'piston air actuator',
    size: [32, 32],
    nozzles: inline(24, 2),
    parts: [...actuated(shell(rect(8, 2, 16, 11)), line('M 8 7 H 24 M 16 7 V 13'))],
  },
  {
    name: 'valve-control',
    label: 'Control valve',
    keywords: 'diaphragm modulating regulating',
    size: [32, 32],
    nozzles: inline(24, 2),
    parts: [...actuated(shell('M 6 12 C 6 1 26 1 26 12 Z'))],
  },
  {
    name: 'valve-ball',
    label: 'Ball valve',
    keywords: 'quarter-turn cock',
    size: [32, 16],
    nozzles: inline(8, 2),
    parts: [
      body('M 2 1.75 L 30 14.25 V 1.75 L 2 14.25 Z'),
      shell(circle(16, 8, 5.5)),
      off(solid(rect(14.5, 2.5, 3, 11))),
      on(solid(rect(10.5, 6.5, 11, 3))),
    ],
  },
  {
    name: 'valve-butterfly',
    label: 'Butterfly valve',
    keywords: 'disc flap quarter-turn',
    size: [32, 16],
    nozzles: inline(8, 4),
    parts: [
      ...bladed(rect(4, 2, 24, 12), (degrees) => placed(ellipse(0, 0, degrees === 90 ? 6 : 8, 2.25), 16, 8, degrees)),
      solid(circle(16, 8, 1.5), rect(2.5, 1, 2.5, 14), rect(27, 1, 2.5, 14)),
    ],
  },
  {
    name: 'valve-check',
    label: 'Check valve',
    keywords: 'non-return one-way nrv',
    size: [32, 16],
    nozzles: inline(8, 4),
    parts: [
      body('M 4 2 L 22 8 L 4 14 Z'),
      line('M 22 2 V 14 M 22 8 H 28'),
      off(solid(rect(21, 1.25, 4, 13.5))),
      on(solid('M 25 4 L 31 8 L 25 12 Z')),
    ],
  },
  {
    name: 'valve-three-way',
    label: 'Three-way valve',
    keywords: 'diverter mixing changeover',
    size: [32, 32],
    nozzles: [...inline(16, 2), ['bottom', 16, 2]],
    parts: [
      line('M 16 16 V 8'),
      shell(rect(11, 2, 10, 6)),
      body(placed(WAY, 16, 16), placed(WAY, 16, 16, 90), placed(WAY, 16, 16, 180)),
      // It is never shut, so the way that is not in use loses the colour and takes the bar.
      off(shell(placed(WAY, 16, 16, 90))),
      off(solid(rect(10.5, 22, 11, 3))),
      on(shell(placed(WAY, 16, 16))),
      on(solid(rect(22, 10.5, 3, 11))),
    ],
  },
  {
    name: 'valve-angle',
    label: 'Angle valve',
    keywords: 'corner seat',
    size: [32, 32],
    nozzles: [
      ['bottom', 16, 2],
      ['right', 16, 2],
    ],
    parts: [line('M 16 16 V 4'), solid(roundedRect(9, 2.5, 14, 3, 1.5)), ...ANGLE],
  },
  {
    name: 'valve-relief',
    label: 'Relief valve',
    keywords: 'safety pressure spring psv prv',
    size: [32, 32],
    nozzles: [
      ['bottom', 16, 2],
      ['right', 16, 2],
    ],
    parts: [line('M 16 16 V 11.5 L 11.5 10 L 20.5 7.5 L 11.5 4.5 L 20.5 2'), ...ANGLE],
  },
  {
    name: 'damper',
    label: 'Damper',
    keywords: 'louvre duct air flap',
    size: [32, 48],
    nozzles: inline(24, 5),
    parts: [
      ...bladed(rect(5, 3, 22, 42), (degrees) => row(3, 11, 13, (y) => placed(ellipse(0, 0, 7, 2.25), 16, y, degrees))),
      solid(row(3, 11, 13, (y) => circle(16, y, 1.5))),
    ],
  },
]);
