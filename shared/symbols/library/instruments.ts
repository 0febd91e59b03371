import type { SymbolPart } from '../drawing.ts';
import { body, category, type Design, fine, inline, line, on, shell, solid } from './parts.ts';
import { arc, circle, type Letter, letters, polyline, rect, roundedRect, row } from './pen.ts';

const RING = body(circle(16, 16, 14.25));
const FACE = shell(circle(16, 16, 10.25));

const bubble = (name: string, label: string, keywords: string, ...parts: SymbolPart[]): Design => ({
  name,
  label,
  keywords,
  size: [32, 40],
  nozzles: [['bottom', 16, 10]],
  parts: [RING, ...parts],
});

const tag = (...text: Letter[]): SymbolPart[] => [FACE, line(letters(text, 16, 16, 7.5))];

export const INSTRUMENTS = category('Instruments', [
  bubble('instrument', 'Instrument', 'bubble sensor transmitter'),
  bubble('instrument-flow', 'Flow transmitter', 'ft sensor rate', ...tag('F', 'T')),
  bubble('instrument-level', 'Level transmitter', 'lt sensor', ...tag('L', 'T')),
  bubble('instrument-pressure', 'Pressure transmitter', 'pt sensor', ...tag('P', 'T')),
  bubble('instrument-temperature', 'Temperature transmitter', 'tt sensor thermometer', ...tag('T', 'T')),
  bubble('instrument-analysis', 'Analysis transmitter', 'qt sensor conductivity ph quality analyser', ...tag('Q', 'T')),
  bubble(
    'level-switch',
    'Level switch',
    'ls limit float fork sensor',
    ...tag('L', 'S'),
    on(solid(roundedRect(10, 33, 12, 4, 1))),
  ),
  {
    name: 'flow-meter',
    label: 'Flow meter',
    keywords: 'inline magnetic coriolis sensor',
    size: [48, 40],
    nozzles: inline(32, 5),
    parts: [
      shell(rect(21, 19, 6, 8)),
      body(rect(7, 27, 34, 10)),
      shell(rect(5, 26, 3, 12), rect(40, 26, 3, 12)),
      body(circle(24, 12, 10.25)),
      shell(circle(24, 12, 6.5)),
      line(letters(['F'], 24, 12.2, 6)),
    ],
  },
  {
    name: 'sensor-proximity',
    label: 'Proximity sensor',
    keywords: 'inductive capacitive switch',
    size: [48, 16],
    parts: [
      line('M 2 8 H 7'),
      body(roundedRect(7, 3.5, 24, 9, 1)),
      shell(rect(17, 2, 4, 12), rect(29, 3.5, 5, 9)),
      fine(arc(32, 8, 6, -35, 35), arc(32, 8, 9.5, -32, 32)),
      on(solid(rect(43, 1.5, 4, 13))),
    ],
  },
  {
    name: 'light-barrier',
    label: 'Light barrier',
    keywords: 'photocell photoelectric beam sensor',
    size: [64, 24],
    parts: [
      fine(row(4, 20.5, 6.5, (x) => polyline([x, 12], [x + 3.5, 12]))),
      shell(rect(13, 8, 4, 8), rect(47, 8, 4, 8)),
      body(roundedRect(2, 2, 12, 20, 2), roundedRect(50, 2, 12, 20, 2)),
      on(solid(rect(17, 10.5, 26, 3), 'M 41 7.5 L 47 12 L 41 16.5 Z')),
    ],
  },
]);
