import { bareSheetName } from '../../project/sheet-names.ts';
import { parseDuration } from '../../text/numbers.ts';
import type { Operation, Verb } from '../kit/object-type.ts';
import { phrase } from '../kit/phrase.ts';
import { pensOf } from './pens.ts';
import type { TrendProps } from './properties.ts';
import { Recorder } from './recorder.ts';

export type Command = (recorder: Recorder, operation: Operation, props: TrendProps, argument: string) => void;

export const COMMAND_WORDS = ['Go to', 'Go to a date', 'This time is in the future.', 'Export'] as const;

export function scrollBy(recorder: Recorder, share: number): void {
  const { from, to } = recorder.view;
  recorder.scrollTo(to + share * (to - from));
}

/** What the trend's own keys, the keyboard and buttons elsewhere can ask of it. */
export const COMMANDS = {
  earlier: (recorder) => scrollBy(recorder, -0.5),
  later: (recorder) => scrollBy(recorder, 0.5),
  in: (recorder) => recorder.zoom(2),
  out: (recorder) => recorder.zoom(0.5),
  live(recorder) {
    recorder.placeCursor(undefined);
    recorder.scrollTo(Infinity);
  },
  reset: (recorder) => recorder.reset(),
  range: (recorder, _operation, _props, text) => recorder.setSpan(parseDuration(text) ?? 0),
  goTo(recorder, { live, askTime }, props) {
    const { cursor, view, clock, isLive } = recorder;
    const future = phrase(live, 'This time is in the future.');
    const request = {
      title: phrase(live, 'Go to a date'),
      time: cursor ?? (isLive ? view.to : (view.from + view.to) / 2),
      check: (time: number) => (time > clock.now() ? future : undefined),
    };
    askTime(request, (_, time) => recorder.goTo(time, props.cursor !== 'off'));
  },
  export(recorder, operation, props) {
    const name = operation.live.text({ base: props.definition.title ?? '' }) || nameOf(props) || 'Trend';
    recorder.export(operation, name, pensOf(props, operation.live, recorder, 1));
  },
} satisfies Record<string, Command>;

/** By which `Trend:[name].verb` picks it. */
export function nameOf({ trendType, definition }: TrendProps): string {
  return trendType.trim() || bareSheetName(definition.sheetName ?? '');
}

const verb = (label: string, command: Command): Verb<TrendProps> => ({
  label,
  run(props, operation, argument) {
    const { follower } = operation.live;
    if (follower instanceof Recorder) command(follower, operation, props, argument);
  },
});

export const VERBS: Readonly<Record<string, Verb<TrendProps>>> = {
  earlier: verb('Scroll a trend back', COMMANDS.earlier),
  later: verb('Scroll a trend forward', COMMANDS.later),
  zoomIn: verb('Zoom into a trend', COMMANDS.in),
  zoomOut: verb('Zoom out of a trend', COMMANDS.out),
  live: verb('Return a trend to the present', COMMANDS.live),
  reset: verb('Return a trend to the present and undo its zoom', COMMANDS.reset),
  range: { ...verb('Have a trend show a time, such as 8h', COMMANDS.range), argument: 'duration' },
  goTo: verb('Ask for a date, and show it in a trend', COMMANDS.goTo),
  export: verb('Export what a trend shows as CSV', COMMANDS.export),
};
