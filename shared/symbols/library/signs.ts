import { body, category, fine, line, off, on, shell, solid } from './parts.ts';
import { arc, circle, placed, rect, roundedRect } from './pen.ts';

/** A sign that does not apply is struck out, which leaves it clean wherever it serves as a badge. */
const STRUCK = off(line('M 3 3 L 29 29'));

export const SIGNS = category('Machine signs', [
  {
    name: 'warning',
    label: 'Warning',
    keywords: 'alarm fault caution attention',
    size: [32, 32],
    parts: [
      body(
        'M 13.4 3.6 C 14.6 1.4 17.4 1.4 18.6 3.6 L 29.8 25.6 C 30.9 27.8 29.6 30 27.2 30 H 4.8 C 2.4 30 1.1 27.8 2.2 25.6 Z',
      ),
      shell('M 13.7 10 H 18.3 L 17.7 18.5 H 14.3 Z', circle(16, 24.6, 2.1)),
      STRUCK,
    ],
  },
  {
    name: 'emergency-stop',
    label: 'Emergency stop',
    keywords: 'e-stop mushroom button safety',
    size: [32, 32],
    parts: [
      shell(rect(12, 12, 8, 9)),
      shell(roundedRect(5, 20, 22, 10, 2)),
      body('M 3 13 C 3 6 9 3 16 3 C 23 3 29 6 29 13 Z'),
      on(solid(rect(8, 13, 16, 7))),
    ],
  },
  {
    name: 'guard-door',
    label: 'Guard door',
    keywords: 'gate safety fence',
    size: [40, 48],
    parts: [
      shell(rect(2, 2, 36, 44)),
      body(rect(6, 6, 28, 40)),
      shell(rect(11, 11, 18, 14)),
      fine('M 11 18 L 18 11 M 15 25 L 29 11 M 22 25 L 29 18'),
      shell(roundedRect(26, 29, 4, 8, 1)),
      // The frame is painted again to hide the shut leaf.
      on(shell(rect(2, 2, 36, 44))),
      on(line(rect(6, 6, 28, 40))),
      on(body('M 6 6 L 24 11 V 41 L 6 46 Z')),
      on(shell('M 10 12 L 20 14.5 V 25 H 10 Z')),
    ],
  },
  {
    name: 'interlock',
    label: 'Interlock',
    keywords: 'padlock locked blocked permissive',
    size: [32, 32],
    parts: [
      solid(`${arc(16, 10, 9, 180, 360)} V 15 H 21.5 V 10 C 21.5 2.7 10.5 2.7 10.5 10 V 15 H 7 Z`),
      body(roundedRect(4, 14, 24, 16, 2.5)),
      shell(`${arc(16, 20.5, 2.5, 130, 410)} L 18.2 26.5 H 13.8 Z`),
      STRUCK,
    ],
  },
  {
    name: 'manual',
    label: 'Manual',
    keywords: 'hand mode override local',
    size: [32, 32],
    parts: [
      body(
        'M 12 30 C 9 27 5 22 2.5 17.5 C 1.5 15 4.5 13.5 6.5 16 L 9 19 V 7 C 9 4 14 4 14 7 V 4.5 C 14 1.3 19 1.3 19 4.5 V 6.5 C 19 3.5 24 3.5 24 6.5 V 10.5 C 24 7.5 29 7.5 29 10.5 V 20 C 29 25 27 27 25 30 Z',
      ),
      fine('M 14 7 V 15 M 19 6 V 15 M 24 10 V 16'),
      STRUCK,
    ],
  },
  {
    name: 'maintenance',
    label: 'Maintenance',
    keywords: 'spanner wrench service repair',
    size: [32, 32],
    parts: [
      body(
        placed(
          'M -3 -16 V -9.5 L 0 -8 L 3 -9.5 V -16 C 10 -13 10 -4 3 -1 V 14 C 3 18 -3 18 -3 14 V -1 C -10 -4 -10 -13 -3 -16 Z',
          15.5,
          16.5,
          45,
        ),
      ),
      STRUCK,
    ],
  },
  {
    name: 'horn',
    label: 'Horn',
    keywords: 'siren hooter sounder buzzer',
    size: [32, 32],
    parts: [
      shell(roundedRect(2, 11, 7, 10, 1)),
      body('M 9 11 L 20 3 V 29 L 9 21 Z'),
      on(line(arc(19, 16, 6, -40, 40), arc(19, 16, 11, -45, 45))),
    ],
  },
  {
    name: 'beacon',
    label: 'Beacon',
    keywords: 'lamp light flashing signal',
    size: [32, 32],
    parts: [
      body('M 9 25 V 16 C 9 6.7 23 6.7 23 16 V 25 Z'),
      shell(roundedRect(6, 25, 20, 5, 1)),
      on(line(...[180, 225, 270, 315, 360].map((degrees) => placed('M 10.5 0 H 14', 16, 16, degrees)))),
    ],
  },
]);
