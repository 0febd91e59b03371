import { contains, type Point } from '../../paint/geometry.ts';
import type { Input, Operation } from '../kit/object-type.ts';
import { type Chart, chartOf, type TrendKey, timeAt } from './chart.ts';
import type { TrendProps } from './properties.ts';
import { Recorder } from './recorder.ts';

/** An arrow key moves the cursor by this share of the view. */
const CURSOR_STEP = 0.01;
/** This many pixels of the wheel halve or double the time shown. */
const WHEEL_PIXELS = 240;
/** A finger that moves less than this has not scrolled. */
const SLACK = 4;

const ACTS: Readonly<Record<TrendKey, (recorder: Recorder) => void>> = {
  earlier: (recorder) => scrollBy(recorder, -0.5),
  later: (recorder) => scrollBy(recorder, 0.5),
  in: (recorder) => recorder.zoom(2),
  out: (recorder) => recorder.zoom(0.5),
  live(recorder) {
    recorder.placeCursor(undefined);
    recorder.scrollTo(Infinity);
  },
};

const KEYS: Readonly<Record<string, (recorder: Recorder) => void>> = {
  PageUp: ACTS.earlier,
  PageDown: ACTS.later,
  ArrowUp: ACTS.in,
  '+': ACTS.in,
  ArrowDown: ACTS.out,
  '-': ACTS.out,
  End: ACTS.live,
  Home: (recorder) => recorder.reset(),
};

function scrollBy(recorder: Recorder, share: number): void {
  const { from, to } = recorder.view;
  recorder.scrollTo(to + share * (to - from));
}

export function trendInput(props: TrendProps): Input {
  const hasCursor = props.cursor !== 'off';
  /** What the finger that is down does as it moves. */
  let onDrag: ((point: Point) => void) | undefined;
  const recorderOf = ({ live }: Operation): Recorder | undefined =>
    live.follower instanceof Recorder ? live.follower : undefined;
  const keyAt = ({ keys }: Chart, point: Point): TrendKey | undefined =>
    keys.find(({ box, enabled }) => enabled && contains(box, point))?.id;

  return {
    press(operation, start) {
      const recorder = recorderOf(operation);
      onDrag = undefined;
      if (!recorder) return;
      const chart = chartOf(props, operation.live, recorder);
      const { plot, view, axis, isReversed } = chart;
      const key = keyAt(chart, start);
      if (key) operation.preview(key);
      else if (hasCursor && contains(plot, start)) {
        onDrag = (point) => recorder.placeCursor(timeAt({ ...chart, view: recorder.view }, point));
        onDrag(start);
      } else if (contains(plot, start) || contains(axis.box, start)) {
        const perPixel = ((view.to - view.from) / plot.width) * (isReversed ? -1 : 1);
        onDrag = ({ x }) => {
          if (!recorder.isLive || Math.abs(x - start.x) >= SLACK) recorder.scrollTo(view.to - (x - start.x) * perPixel);
        };
      }
    },
    drag: (_, point) => onDrag?.(point),
    tap(operation, point) {
      const recorder = recorderOf(operation);
      if (!recorder) return;
      const chart = chartOf(props, operation.live, recorder);
      const key = keyAt(chart, point);
      if (key && key === keyAt(chart, operation.start.point)) ACTS[key](recorder);
    },
    wheel: (operation, pixels) => recorderOf(operation)?.zoom(2 ** (-pixels / WHEEL_PIXELS)),
    key(operation, key) {
      const recorder = recorderOf(operation);
      if (!recorder) return false;
      const { cursor, view } = recorder;
      const direction = ({ ArrowLeft: -1, ArrowRight: 1 }[key] ?? 0) * (props.definition.isReversed ? -1 : 1);
      if (direction !== 0 && hasCursor)
        recorder.placeCursor((cursor ?? view.to) + direction * CURSOR_STEP * (view.to - view.from));
      else if (direction !== 0) scrollBy(recorder, direction * 0.1);
      else if (key === 'Escape' && cursor !== undefined) recorder.placeCursor(undefined);
      else if (KEYS[key]) KEYS[key](recorder);
      else return false;
      return true;
    },
  };
}
