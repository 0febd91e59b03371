import type { Box } from '#shared/paint/geometry.ts';
import type { DisplayFile } from './file-index.ts';
import type { Link } from './scripts/effects.ts';

export type Arguments = ReadonlyMap<string, string>;

/** A part of a display in which others are shown. Its texts may have the display's parameters in them. */
export interface Frame {
  readonly name: string;
  readonly box: Box;
  readonly display: string;
  readonly given: Arguments;
}

/** A display with its arguments, in its place. Each that can be opened becomes a page. */
export interface View {
  readonly file: DisplayFile;
  /** Those that differ from its defaults. */
  readonly args: Arguments;
  /** The frame that it is in, and the view that has that frame. */
  readonly within?: { readonly frame: Frame; readonly host: View } | undefined;
  readonly window?: Link['window'];
}

export function rootOf(view: View): View {
  return view.within ? rootOf(view.within.host) : view;
}

/** From itself outwards. */
export function chainOf(view: View): View[] {
  return [view, ...(view.within ? chainOf(view.within.host) : [])];
}

export function keyOf(view: View): string {
  return JSON.stringify(
    chainOf(view).map(({ file, args, within, window }) => [
      file.path,
      [...args].sort(),
      within?.frame.box,
      Boolean(window),
    ]),
  );
}
