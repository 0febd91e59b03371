/** A group definition in the text form. Its `$Group` row is put together when it is copied into a project. */
export interface Definition {
  readonly name: string;
  /** What the group is, for its Comment. */
  readonly about: string;
  /** The other cells of its `$Group` row. */
  readonly head: string;
  /** `Open=faceplate` stands for whatever name the faceplate gets in the project. */
  readonly objects: string;
}

/** A ready-made group with its faceplate, and the structure that an instance shows. */
export interface Device {
  readonly label: string;
  readonly keywords: string;
  /** The letters before the number of a new one, as in `V101`. */
  readonly tag: string;
  readonly description: string;
  readonly unit?: string;
  readonly group: Definition;
  readonly faceplate: Definition;
  /** Rows of UserVar in the text form. `$path` stands for the structure, and `$tag` for its last part. */
  readonly members: string;
}

/** Colours and fonts are spelled out, so that a device needs no row of UserColor or Fontmap. */
export const INK = '#1f262d';
export const MUTED = '#56616c';
export const OUTLINE = '#3c434b';
export const RULE = '#c3c9cf';
export const PAPER = '#f4f5f6';
export const KEY = '#dde1e5';
export const ACTIVE = '#5f6b78';
export const TITLE = '#2c3640';
export const VALUE = '#17406b';
export const BAND = '#a9b8c7';
export const MANUAL = '#8fc1ee';
export const WARNING = '#f5b83d';
export const FAULT = '#d0342c';
