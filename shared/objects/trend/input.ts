import { contains, type Point } from '../../paint/geometry.ts';
import type { Input, Operation } from '../kit/object-type.ts';
import { type Chart, chartOf, type TrendKey, timeAt } from './chart.ts';
import { COMMANDS, type Command, scrollBy } from './commands.ts';
import type { TrendProps } from './properties.ts';
import { Recorder } from './recorder.ts';

/** An arrow key moves the cursor by this share of the view. */
const CURSOR_STEP = 0.01;
/** This many pixels of the wheel halve or double the time shown. */
const WHEEL_PIXELS = 240;
/** A finger that moves less than this has not scrolled. */
const SLACK = 4;

const KEYS: Readonly<Record<string, Command>> = {
  PageUp: COMMANDS.earlier,
  PageDown: COMMANDS.later,
  ArrowUp: COMMANDS.in,
  '+': COMMANDS.in,
  ArrowDown: COMMANDS.out,
  '-': COMMANDS.out,
  End: COMMANDS.live,
  Home: COMMANDS.reset,
};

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
      if (key && key === keyAt(chart, operation.start.point)) COMMANDS[key](recorder, operation, props);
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
      else if (KEYS[key]) KEYS[key](recorder, operation, props, '');
      else if (key.toLowerCase() === 'g' && props.hasGoTo) COMMANDS.goTo(recorder, operation, props);
      else if (key.toLowerCase() === 'e' && props.hasExport) COMMANDS.export(recorder, operation, props);
      else return false;
      return true;
    },
  };
}
