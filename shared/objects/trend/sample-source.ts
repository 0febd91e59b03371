import { numberOf } from '../../values/value.ts';
import type { Live } from '../kit/object-type.ts';
import { SAMPLE_TIME } from '../kit/sample-time.ts';
import { rangeOf, type TrendProps } from './properties.ts';
import type { TrendSource } from './recorder.ts';

const POINTS = 400;

/** For the editor: curves that wander about each variable's initial value, and end at it. */
export function sampleSource(props: TrendProps, live: Live): TrendSource {
  const span = rangeOf(props);
  return {
    clock: { now: () => SAMPLE_TIME },
    view: { from: SAMPLE_TIME - span, to: SAMPLE_TIME },
    isLive: true,
    cursor: undefined,
    note: '',
    canZoom: () => true,
    samplesOf({ variable, place, min, max }) {
      const [low, high] = [live.number(min ?? props.limit1), live.number(max ?? props.limit2)];
      const initial = numberOf(live.read(variable));
      const last =
        initial ?? (low ?? 0) + ((high ?? 100) - (low ?? 0)) * (0.68 - 0.15 * (place % 4) + (place > 3 ? 0.08 : 0));
      const swing = low === undefined || high === undefined ? Math.abs(last) / 8 || 1 : (high - low) / 9;
      return Array.from({ length: POINTS + 1 }, (_, index) => {
        const ago = 1 - index / POINTS;
        const wave = Math.sin(ago * (9 + 4 * place)) + 0.3 * Math.sin(ago * (31 - 5 * place));
        return { time: Math.round(SAMPLE_TIME - span * ago), value: last + swing * wave * (place % 2 ? 1 : -1) };
      });
    },
  };
}
