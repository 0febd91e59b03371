type Pair = readonly [x: number, y: number];

const numbers = (...values: number[]): string => values.map((value) => Math.round(value * 100) / 100).join(' ');
const radians = (degrees: number): number => (degrees * Math.PI) / 180;

export const polyline = (...points: Pair[]): string =>
  points.map((point, index) => `${index === 0 ? 'M' : 'L'} ${numbers(...point)}`).join(' ');

export const polygon = (...points: Pair[]): string => `${polyline(...points)} Z`;

export const rect = (x: number, y: number, width: number, height: number): string =>
  polygon([x, y], [x + width, y], [x + width, y + height], [x, y + height]);

/** Angles are in degrees, clockwise from three o'clock. */
function curves(x: number, y: number, rx: number, ry: number, from: number, to: number): string {
  // A cubic curve follows a circle closely only for a quarter of a turn.
  const count = Math.ceil(Math.abs(to - from) / 90);
  const step = radians(to - from) / count;
  const handle = (4 / 3) * Math.tan(step / 4);
  const along = (angle: number, tangent: number): Pair => [
    x + rx * (Math.cos(angle) - tangent * Math.sin(angle)),
    y + ry * (Math.sin(angle) + tangent * Math.cos(angle)),
  ];
  return Array.from({ length: count }, (_, index) => {
    const start = radians(from) + index * step;
    return `C ${numbers(...along(start, handle), ...along(start + step, -handle), ...along(start + step, 0))}`;
  }).join(' ');
}

export const arc = (x: number, y: number, radius: number, from: number, to: number): string =>
  `M ${numbers(x + radius * Math.cos(radians(from)), y + radius * Math.sin(radians(from)))} ${curves(x, y, radius, radius, from, to)}`;

export const ellipse = (x: number, y: number, rx: number, ry: number): string =>
  `M ${numbers(x + rx, y)} ${curves(x, y, rx, ry, 0, 360)} Z`;

export const circle = (x: number, y: number, radius: number): string => ellipse(x, y, radius, radius);

export function roundedRect(x: number, y: number, width: number, height: number, radius: number): string {
  const [left, top, right, bottom] = [x + radius, y + radius, x + width - radius, y + height - radius];
  return [
    `M ${numbers(right, y)}`,
    curves(right, top, radius, radius, -90, 0),
    `V ${numbers(bottom)}`,
    curves(right, bottom, radius, radius, 0, 90),
    `H ${numbers(left)}`,
    curves(left, bottom, radius, radius, 90, 180),
    `V ${numbers(top)}`,
    curves(left, top, radius, radius, 180, 270),
    'Z',
  ].join(' ');
}

/** H and V become L, since a line may no longer be level or upright once it has been moved. */
function mapped(path: string, move: (x: number, y: number) => Pair): string {
  let [x, y] = [0, 0];
  return (path.match(/[MLHVCZ][^MLHVCZ]*/g) ?? [])
    .map((segment) => {
      const [command, ...words] = segment.trim().split(' ');
      const given = words.map(Number);
      const values = command === 'H' ? [...given, y] : command === 'V' ? [x, ...given] : given;
      const result = [command === 'H' || command === 'V' ? 'L' : command];
      for (let index = 0; index < values.length; index += 2) {
        [x = 0, y = 0] = values.slice(index);
        result.push(numbers(...move(x, y)));
      }
      return result.join(' ');
    })
    .join(' ');
}

/** Takes a path drawn about the origin, turns it clockwise and puts it at a point. */
export function placed(path: string, x: number, y: number, degrees = 0): string {
  const [cos, sin] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
  return mapped(path, (u, v) => [x + u * cos - v * sin, y + u * sin + v * cos]);
}

/** Copies of a path drawn about the origin, spread evenly round a point. */
export const around = (path: string, x: number, y: number, count: number, first = 0): string =>
  Array.from({ length: count }, (_, index) => placed(path, x, y, first + (360 * index) / count)).join(' ');

export const row = (count: number, first: number, step: number, draw: (at: number) => string): string =>
  Array.from({ length: count }, (_, index) => draw(first + index * step)).join(' ');

/** Each is 10 high, about the origin. They are strokes so that no symbol depends on a font. */
const LETTERS = {
  F: 'M 3 -5 H -2.5 V 5 M -2.5 0 H 2',
  L: 'M -2.5 -5 V 5 H 3',
  M: 'M -4.5 5 V -5 L 0 2 L 4.5 -5 V 5',
  P: 'M -2.5 5 V -5 H 0 C 4.4 -5 4.4 1 0 1 H -2.5',
  Q: `${ellipse(0, 0, 3.6, 5)} M 1 2.5 L 4 6`,
  S: 'M 2.8 -3.8 C 1 -5.8 -3 -5.3 -3 -2.5 C -3 0.5 3 -0.5 3 2.5 C 3 5.3 -1 5.8 -3 3.8',
  T: 'M -3.2 -5 H 3.2 M 0 -5 V 5',
} as const;

export type Letter = keyof typeof LETTERS;

/** Capitals, centred on a point. */
export const letters = (text: readonly Letter[], x: number, y: number, height: number): string =>
  text
    .map((letter, index) => {
      const shift = (index - (text.length - 1) / 2) * 9;
      return mapped(LETTERS[letter], (u, v) => [x + ((u + shift) * height) / 10, y + (v * height) / 10]);
    })
    .join(' ');
