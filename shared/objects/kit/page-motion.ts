import * as messages from '../../base/messages.ts';
import type { ReadContext } from './property.ts';

/** A page's swipes are an action list with one entry for each of these, in this order. */
export const SWIPES = ['left', 'right', 'up', 'down'] as const;
export type Swipe = (typeof SWIPES)[number];

/** What stands before the action of a swipe. */
export const GESTURE = /^gesture\s*:\s*swipe\s*:\s*(left|right|up|down)\s*:\s*/i;

export interface PageAnimation {
  /** The edge of the screen at which the page comes in. */
  readonly from: 'left' | 'right' | 'top' | 'bottom';
  readonly milliseconds: number;
}

const USUAL_TIME = 600;
/** Nothing can be pressed meanwhile, not even a stop button. */
const LONGEST_TIME = 2000;

/** `leftin` or `leftin(300)`. */
export function parseAnimation(text: string, context: ReadContext): PageAnimation | undefined {
  const [, from, time = USUAL_TIME] =
    /^(left|right|top|bottom)in\s*(?:\(\s*(\d+)\s*\))?$/.exec(text.toLowerCase()) ?? [];
  if (from && Number(time) <= LONGEST_TIME) return { from: from as PageAnimation['from'], milliseconds: Number(time) };
  context.warn(messages.badAnimation({ text, limit: LONGEST_TIME }));
  return undefined;
}
