import type { Value } from '../values/value.ts';

/** The keys of a `key` step that are no character. */
export const NAMED_KEYS = [
  ...['Tab', 'Shift+Tab', 'Enter', 'Space', 'Escape', 'ContextMenu', 'Backspace', 'Delete'],
  ...['ArrowUp', 'ArrowDown', 'ArrowLeft', 'ArrowRight', 'PageUp', 'PageDown', 'Home', 'End'],
];

/** One step of a screen test, as its file has it. */
export type Step = Readonly<Record<string, unknown>>;

export interface RecordedTest {
  readonly page: string | undefined;
  readonly given: Readonly<Record<string, Value>>;
  readonly steps: readonly Step[];
}

/** A change from the PLC's side, to a variable by its address or name. */
export interface Forcing {
  readonly variable: string;
  readonly value?: Value;
  readonly hold?: boolean;
  readonly status?: number;
}
