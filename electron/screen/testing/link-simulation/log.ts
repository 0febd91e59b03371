import type { Control, Reading } from './scenario.ts';

/** What a run has seen, at the panel and at the PLC. Times are true milliseconds from its start. */
export type Fact = { readonly time: number } & (
  | { readonly kind: 'event'; readonly text: string }
  /** `value` is what the input must write. Without one, it computes from the current value. */
  | { readonly kind: 'input'; readonly name: Control; readonly value: number | undefined }
  | { readonly kind: 'lift'; readonly name: Control }
  | { readonly kind: 'refusal'; readonly text: string }
  | { readonly kind: 'write'; readonly name: Control; readonly before: number; readonly value: number }
  /** A variable has changed at the PLC or on the screen. A value that is not good is `undefined`. */
  | { readonly kind: 'plc' | 'shown'; readonly name: Control | Reading; readonly value: number | undefined }
  /** `link` is the panel's to its server, and `field link` that server's to a PLC. */
  | { readonly kind: 'link' | 'field link'; readonly state: string }
  | { readonly kind: 'page closed' | 'end' }
);

export function factsOf<Kind extends Fact['kind']>(log: readonly Fact[], kind: Kind): (Fact & { kind: Kind })[] {
  return log.filter((fact): fact is Fact & { kind: Kind } => fact.kind === kind);
}

export function seconds(time: number): string {
  return `${(time / 1000).toFixed(3)} s`;
}

/** One line for each fact, for the engineer who must understand a failed run. */
export function timeline(log: readonly Fact[]): string {
  const words = (fields: object): string => Object.values(fields).map(String).join(' ');
  return log.map(({ time, ...fields }) => `${seconds(time).padStart(10)}  ${words(fields)}`).join('\n');
}
