import { body, category, fine, hub, inline, line, on, shell, solid } from './parts.ts';
import { around, circle, polyline, rect, roundedRect, row } from './pen.ts';

const SNOWFLAKE = 'M 0 0 H 9 M 7.5 -2.5 L 5 0 L 7.5 2.5';
const FLAME =
  'M 32 39 C 33 46 40 49 40 56 C 40 61 36 64 32 64 C 28 64 24 61 24 56 C 24 53 25.5 51 27 49 C 27.5 51 28 52 29.5 52.5 C 28.5 47 29.5 43 32 39 Z';

export const HEAT = category('Heat', [
  {
    name: 'heat-exchanger',
    label: 'Heat exchanger',
    keywords: 'shell and tube condenser',
    size: [96, 48],
    nozzles: [...inline(24, 4), ['top', 24, 8], ['bottom', 72, 8]],
    parts: [
      shell('M 16 8 C 0 8 0 40 16 40 Z M 80 8 C 96 8 96 40 80 40 Z'),
      body(rect(16, 8, 64, 32)),
      shell(rect(16, 16, 64, 16)),
      fine(row(3, 20, 4, (y) => polyline([16, y], [80, y]))),
      line('M 16 5 V 43 M 80 5 V 43'),
    ],
  },
  {
    name: 'heat-exchanger-plate',
    label: 'Plate heat exchanger',
    keywords: 'phe pasteuriser',
    size: [48, 64],
    nozzles: [...inline(16, 4), ...inline(48, 4)],
    parts: [
      body(rect(9, 6, 30, 52)),
      fine(row(5, 14, 5, (x) => polyline([x, 6], [x, 58]))),
      shell(rect(14, 18, 20, 28)),
      fine('M 14 18 L 34 46 M 34 18 L 14 46'),
      shell(rect(4, 3, 5, 58), rect(39, 3, 5, 58)),
    ],
  },
  {
    name: 'heater-electric',
    label: 'Electric heater',
    keywords: 'element resistance heating',
    size: [64, 32],
    nozzles: inline(16, 3),
    parts: [
      body(roundedRect(3, 3, 58, 26, 3)),
      shell(roundedRect(21, 8, 35, 16, 2)),
      line('M 21 16 H 25 L 27.5 11.5 L 32 20.5 L 36.5 11.5 L 41 20.5 L 45.5 11.5 L 50 20.5 L 52.5 16 H 56'),
      ...hub(12, 16),
    ],
  },
  {
    name: 'cooler',
    label: 'Cooler',
    keywords: 'chiller refrigeration cooling',
    size: [64, 48],
    nozzles: inline(24, 3),
    parts: [
      body(roundedRect(3, 6, 58, 36, 3)),
      shell(circle(39, 24, 13)),
      fine(around(SNOWFLAKE, 39, 24, 6, 30)),
      ...hub(14, 24),
    ],
  },
  {
    name: 'cooling-tower',
    label: 'Cooling tower',
    keywords: 'air cooler evaporative fan',
    size: [64, 80],
    nozzles: [
      ['left', 32, 12],
      ['right', 72, 4],
    ],
    parts: [
      shell(rect(16, 3, 32, 15)),
      line('M 32 10 V 18 M 32 10 C 18 2 18 18 32 10 C 46 2 46 18 32 10'),
      body('M 14 18 H 50 L 58 66 H 6 Z'),
      shell(rect(4, 66, 56, 11)),
      shell(rect(16, 48, 32, 12)),
      fine(row(5, 19, 5.5, (x) => polyline([x, 57], [x + 4, 51]))),
      ...hub(32, 33),
    ],
  },
  {
    name: 'boiler',
    label: 'Boiler',
    keywords: 'steam generator burner furnace',
    size: [64, 80],
    nozzles: [
      ['top', 24, 13],
      ['left', 64, 4],
      ['right', 32, 4],
    ],
    parts: [
      shell(rect(42, 2, 10, 18)),
      shell(rect(8, 72, 48, 6)),
      body('M 4 74 V 28 C 4 17 18 12 32 12 C 46 12 60 17 60 28 V 74 Z'),
      shell(roundedRect(17, 35, 30, 33, 3)),
      fine(FLAME),
      on(solid(FLAME)),
    ],
  },
]);
