import type { Slot } from '../../values/slot.ts';
import { numberOf } from '../../values/value.ts';

/** What a VarState makes of its object. */
export interface VarState {
  readonly hidden: boolean;
  readonly disabled: boolean;
  readonly blink: number;
  /** The variable has no good value. */
  readonly doubtful: boolean;
}

export const NORMAL_STATE: VarState = { hidden: false, disabled: false, blink: 0, doubtful: false };

const HIDDEN = 1;
const DISABLED = 2;
/** In hertz, by bits 2 and 3. */
const BLINK_RATES = [0, 0.5, 1, 2];

function bitsOf(state: number, inverted: boolean): number {
  return inverted && (state === 0 || state === 1) ? 1 - state : state;
}

export function hides(state: number, inverted: boolean): boolean {
  return (bitsOf(state, inverted) & HIDDEN) !== 0;
}

/**
 * The object is hidden until its state arrives. A state that is no longer good still hides what it hid, but never
 * lets anything be operated.
 */
export function varStateOf(slot: Slot | undefined, inverted: boolean): VarState {
  if (!slot?.answered) return { ...NORMAL_STATE, hidden: true };
  const number = numberOf(slot.last);
  if (number === undefined) return { ...NORMAL_STATE, disabled: true, doubtful: true };
  const bits = bitsOf(number, inverted);
  const hidden = hides(number, inverted);
  if (!slot.good) return { hidden, disabled: true, blink: 0, doubtful: true };
  return { hidden, disabled: (bits & DISABLED) !== 0, blink: BLINK_RATES[(bits >> 2) & 3] ?? 0, doubtful: false };
}
