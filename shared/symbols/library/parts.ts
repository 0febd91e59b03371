import type { Port, Side } from '../../paint/outline.ts';
import type { LibrarySymbol, PartRole, SymbolPart } from '../drawing.ts';
import { circle, polyline } from './pen.ts';

const part =
  (role: PartRole) =>
  (...paths: string[]): SymbolPart => ({ role, path: paths.join(' ') });

export const body = part('body');
export const shell = part('shell');
export const vessel = part('vessel');
export const line = part('line');
export const fine = part('fine');
export const solid = part('solid');

export const off = (drawn: SymbolPart): SymbolPart => ({ ...drawn, when: 'off' });
export const on = (drawn: SymbolPart): SymbolPart => ({ ...drawn, when: 'on' });

/** The mark of a running device. It sits on a shell so that it reads whatever the colour of the body. */
export const hub = (x: number, y: number, radius = 5): SymbolPart[] => [
  shell(circle(x, y, radius)),
  on(solid(circle(x, y, radius * 0.5))),
];

/** A side, the place along it, and the length of the stub that joins the port to the drawing. */
export type Nozzle = readonly [side: Side, at: number, stub: number];

export const inline = (y: number, stub: number): Nozzle[] => [
  ['left', y, stub],
  ['right', y, stub],
];

export interface Design extends Pick<LibrarySymbol, 'name' | 'label' | 'keywords' | 'stretches' | 'parts'> {
  readonly size: readonly [width: number, height: number];
  readonly nozzles?: readonly Nozzle[];
}

function portOf([side, at]: Nozzle, [width, height]: Design['size'], inset: number): Port {
  if (side === 'left' || side === 'right') return { x: side === 'left' ? inset : width - inset, y: at, side };
  return { x: at, y: side === 'top' ? inset : height - inset, side };
}

/** Ports and stubs come from the same nozzles, so they cannot drift apart. Stubs lie under all else. */
export const category = (title: string, designs: readonly Design[]): LibrarySymbol[] =>
  designs.map(({ size, nozzles = [], parts, ...rest }) => {
    const stubs = nozzles.map((nozzle) => {
      const [outer, inner] = [portOf(nozzle, size, 0), portOf(nozzle, size, nozzle[2])];
      return polyline([outer.x, outer.y], [inner.x, inner.y]);
    });
    return {
      ...rest,
      category: title,
      width: size[0],
      height: size[1],
      parts: stubs.length > 0 ? [line(...stubs), ...parts] : parts,
      ports: nozzles.map((nozzle) => portOf(nozzle, size, 0)),
    };
  });
