import { category, fine, inline, line, type Nozzle, shell, vessel } from './parts.ts';
import { placed, polyline, rect, roundedRect, row } from './pen.ts';

const sides = (high: number, low: number, stub = 4): Nozzle[] => [...inline(high, stub), ...inline(low, stub)];

const DISHED = 'M 4 22 C 4 10 26 4 48 4 C 70 4 92 10 92 22';

/** Two more inlets flank the middle of a dished top, which an agitator often takes. */
const HEAD: Nozzle[] = [
  ['top', 48, 4],
  ['top', 24, 7],
  ['top', 72, 7],
];

export const VESSELS = category('Tanks and vessels', [
  {
    name: 'tank',
    label: 'Tank',
    keywords: 'vessel dished storage buffer',
    size: [96, 144],
    stretches: true,
    nozzles: [...HEAD, ['bottom', 48, 4], ...sides(32, 112)],
    parts: [vessel(`${DISHED} V 122 C 92 134 70 140 48 140 C 26 140 4 134 4 122 Z`), fine('M 4 22 H 92 M 4 122 H 92')],
  },
  {
    name: 'tank-open',
    label: 'Open tank',
    keywords: 'basin sump vat pit',
    size: [96, 96],
    stretches: true,
    nozzles: [['top', 48, 8], ['bottom', 48, 4], ...sides(24, 80)],
    parts: [vessel('M 4 8 V 86 C 4 89 7 92 10 92 H 86 C 89 92 92 89 92 86 V 8'), line('M 2 6 L 4 8 M 94 6 L 92 8')],
  },
  {
    name: 'tank-cone',
    label: 'Conical tank',
    keywords: 'vessel cone bottom fermenter',
    size: [96, 144],
    stretches: true,
    nozzles: [...HEAD, ['bottom', 48, 4], ...sides(32, 96)],
    parts: [vessel(`${DISHED} V 104 L 53 140 H 43 L 4 104 Z`), fine('M 4 22 H 92 M 4 104 H 92')],
  },
  {
    name: 'vessel-horizontal',
    label: 'Horizontal vessel',
    keywords: 'drum receiver separator tank',
    size: [144, 80],
    stretches: true,
    nozzles: [['top', 72, 4], ['top', 40, 4], ['top', 104, 4], ['bottom', 72, 12], ...inline(24, 6), ...inline(48, 6)],
    parts: [
      shell('M 32 66 L 28 78 H 48 L 44 66 Z M 100 66 L 96 78 H 116 L 112 66 Z'),
      vessel('M 20 4 H 124 C 134 4 140 20 140 36 C 140 52 134 68 124 68 H 20 C 10 68 4 52 4 36 C 4 20 10 4 20 4 Z'),
      fine('M 20 4 V 68 M 124 4 V 68'),
    ],
  },
  {
    name: 'reactor',
    label: 'Jacketed reactor',
    keywords: 'vessel kettle heated cooled',
    size: [112, 144],
    stretches: true,
    nozzles: [['top', 56, 4], ['top', 32, 7], ['top', 80, 7], ['bottom', 56, 12], ...inline(32, 12), ...sides(56, 112)],
    parts: [
      shell('M 4 52 L 12 44 H 100 L 108 52 V 116 C 108 132 82 140 56 140 C 30 140 4 132 4 116 Z'),
      vessel(placed(`${DISHED} V 114 C 92 126 70 132 48 132 C 26 132 4 126 4 114 Z`, 8, 0)),
      fine('M 12 22 H 100'),
      line('M 56 132 V 140'),
    ],
  },
  {
    name: 'silo',
    label: 'Silo',
    keywords: 'bin bulk powder grain',
    size: [80, 160],
    stretches: true,
    nozzles: [['top', 40, 4], ['bottom', 40, 8], ...sides(24, 104)],
    parts: [
      line('M 7 114 V 158 M 73 114 V 158 M 3 158 H 11 M 69 158 H 77'),
      vessel('M 4 16 L 34 4 H 46 L 76 16 V 112 L 46 152 H 34 L 4 112 Z'),
      fine('M 4 16 H 76 M 4 112 H 76'),
    ],
  },
  {
    name: 'hopper',
    label: 'Hopper',
    keywords: 'funnel bin bulk feed',
    size: [80, 80],
    stretches: true,
    nozzles: [['top', 40, 4], ['bottom', 40, 4], ...inline(16, 4)],
    parts: [vessel('M 4 4 H 76 V 28 L 48 68 V 76 H 32 V 68 L 4 28 Z'), fine('M 4 28 H 76')],
  },
  {
    name: 'column',
    label: 'Column',
    keywords: 'distillation tower scrubber trays',
    size: [64, 192],
    stretches: true,
    nozzles: [['top', 32, 4], ['bottom', 32, 4], ...sides(32, 160), ...inline(96, 4)],
    parts: [
      vessel('M 4 20 C 4 10 18 4 32 4 C 46 4 60 10 60 20 V 172 C 60 182 46 188 32 188 C 18 188 4 182 4 172 Z'),
      fine(
        'M 4 20 H 60 M 4 172 H 60',
        row(4, 40, 32, (y) => polyline([4, y], [46, y], [46, y + 6])),
        row(3, 56, 32, (y) => polyline([60, y], [18, y], [18, y + 6])),
      ),
    ],
  },
  {
    name: 'ibc',
    label: 'IBC',
    keywords: 'intermediate bulk container tote chemical',
    size: [80, 80],
    stretches: true,
    nozzles: [
      ['top', 40, 3],
      ['right', 64, 6],
    ],
    parts: [
      shell(rect(33, 3, 14, 6)),
      vessel(roundedRect(6, 8, 68, 61, 6)),
      fine(
        row(3, 23, 17, (x) => polyline([x, 8], [x, 69])),
        'M 6 28 H 74 M 6 49 H 74',
      ),
      shell('M 4 69 H 76 V 78 H 66 V 74 H 45 V 78 H 35 V 74 H 14 V 78 H 4 Z'),
    ],
  },
]);
