/** A change to a script or screen test that is not on disk yet. */
export interface SideEdit {
  readonly name: string;
  readonly from: string;
  readonly to: string;
}

export function sideFileKind(name: string): SideFileKind | undefined {
  return /\.js$/i.test(name) ? 'script' : /\.test\.ya?ml$/i.test(name) ? 'test' : undefined;
}

export type SideFileKind = 'script' | 'test';
