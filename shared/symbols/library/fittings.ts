import { body, category, fine, inline, line, on, shell, solid } from './parts.ts';
import { circle, letters, placed, polyline, rect, row } from './pen.ts';

export const FITTINGS = category('Filters and fittings', [
  {
    name: 'filter',
    label: 'Filter',
    keywords: 'cartridge bag membrane',
    size: [48, 48],
    nozzles: inline(24, 3),
    parts: [
      body('M 24 3 L 45 24 L 24 45 L 3 24 Z'),
      shell('M 24 3 L 28 7 V 41 L 24 45 L 20 41 V 7 Z'),
      line(row(5, 9, 6.75, (y) => polyline([24, y], [24, y + 3]))),
    ],
  },
  {
    name: 'strainer',
    label: 'Strainer',
    keywords: 'y-type dirt trap sieve',
    size: [48, 32],
    nozzles: inline(8, 5),
    parts: [
      body('M 5 3 H 43 V 13 H 29 L 36.5 20.5 L 29 28 L 14 13 H 5 Z'),
      shell(placed(rect(-1.5, -6.5, 3, 13), 33, 24.5, 45)),
      fine(row(4, 0, 2.8, (step) => polyline([20 + step, 11.5 + step], [21 + step, 12.5 + step]))),
      line('M 5 2 V 14 M 43 2 V 14'),
    ],
  },
  {
    name: 'cyclone',
    label: 'Cyclone',
    keywords: 'separator dust',
    size: [48, 80],
    nozzles: [
      ['left', 16, 3],
      ['top', 24, 3],
      ['bottom', 24, 4],
    ],
    parts: [
      shell(rect(3, 12, 8, 9)),
      body('M 9 9 H 39 V 34 L 28 70 V 76 H 20 V 70 L 9 34 Z'),
      fine('M 9 34 H 39'),
      shell(rect(19.5, 3, 9, 22)),
    ],
  },
  {
    name: 'drain',
    label: 'Drain',
    keywords: 'tundish funnel waste gully',
    size: [32, 32],
    nozzles: [
      ['top', 16, 7],
      ['bottom', 16, 3],
    ],
    parts: [solid('M 13 5 H 19 L 16 10 Z'), body('M 3 12 H 29 L 19 23 V 29 H 13 V 23 Z')],
  },
  {
    name: 'spray-ball',
    label: 'Spray ball',
    keywords: 'cip cleaning nozzle',
    size: [32, 32],
    nozzles: [['top', 16, 9]],
    parts: [
      shell(rect(13.5, 4, 5, 6)),
      body(circle(16, 15, 7)),
      shell('M 9 15 C 9 24.3 23 24.3 23 15 Z'),
      solid(circle(12.6, 17.6, 0.9), circle(16, 19, 0.9), circle(19.4, 17.6, 0.9)),
      on(line(...[0, 45, 90, 135, 180].map((degrees) => placed('M 10 0 H 14', 16, 16, degrees)))),
    ],
  },
  {
    name: 'reducer',
    label: 'Reducer',
    keywords: 'expander concentric cone',
    size: [32, 16],
    nozzles: inline(8, 6),
    parts: [body('M 6 2 L 26 5 V 11 L 6 14 Z')],
  },
  {
    name: 'flow-arrow',
    label: 'Flow arrow',
    keywords: 'off-page connector source destination direction',
    size: [48, 16],
    nozzles: inline(8, 3),
    parts: [body('M 3 2 H 36 L 45 8 L 36 14 H 3 Z')],
  },
  {
    name: 'sight-glass',
    label: 'Sight glass',
    keywords: 'window flow indicator',
    size: [32, 16],
    nozzles: inline(8, 3),
    parts: [body(rect(3, 3, 26, 10)), shell(circle(16, 8, 6.25)), fine('M 13 8.5 L 16.5 5 M 15.5 11 L 19 7.5')],
  },
  {
    name: 'steam-trap',
    label: 'Steam trap',
    keywords: 'condensate',
    size: [32, 32],
    nozzles: inline(16, 4),
    parts: [body(circle(16, 16, 12)), shell(circle(16, 16, 7.5)), line(letters(['T'], 16, 16.5, 7))],
  },
]);
