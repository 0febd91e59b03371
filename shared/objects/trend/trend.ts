import * as messages from '../../base/messages.ts';
import { clamp } from '../../text/numbers.ts';
import { EXPORT_WORDS } from '../data-log/exporter.ts';
import * as common from '../kit/common-properties.ts';
import { DIALOG_WORDS } from '../kit/dialogs.ts';
import { defineObject, type Look } from '../kit/object-type.ts';
import { type Chart, chartOf } from './chart.ts';
import { COMMAND_WORDS, nameOf, VERBS } from './commands.ts';
import { isDescending } from './definition.ts';
import { trendInput } from './input.ts';
import { paintTrend } from './paint.ts';
import { curvesOf, properties } from './properties.ts';
import { Recorder } from './recorder.ts';
import { sampleSource } from './sample-source.ts';
import { stretchesOf } from './samples.ts';

/** The view moves on by a pixel at a time, but no more often than this, in milliseconds. */
const SHORTEST_STEP = 100;
const LONGEST_STEP = 60_000;

/** Where the curves have a line, in seconds from now. */
function rangesOf({ pens, view }: Chart, now: number): NonNullable<Look['ranges']> {
  return pens.flatMap(({ inView, color }) =>
    stretchesOf(inView, view.to).map(({ samples, to }) => ({
      from: ((samples[0]?.time ?? to) - now) / 1000,
      to: (to - now) / 1000,
      color,
    })),
  );
}

export const trend = defineObject({
  name: 'Trend',
  help: "Up to eight variables, or a data log, over time: the server's history, then live.",
  staysEnglish: true,
  words: [
    'Live',
    'No connection to the server',
    'Live values only: this server keeps no history',
    'History is missing',
    'There is no such data log',
    ...COMMAND_WORDS,
    ...EXPORT_WORDS,
    ...DIALOG_WORDS,
  ],
  template: {
    DX: '420',
    DY: '220',
    Font: 'Arial12.FNT',
    Color: 'black',
    Backcolor: 'white',
    Format: 'Border=Standard',
    VarValue: '/PLC/Main/value{n}',
  },
  sheetTemplate: [
    ['Option', 'Parameter1'],
    ['#Range', '5min'],
  ],
  properties,
  role: () => 'document',
  check(props, context) {
    if (!props.definition.feed && curvesOf(props).length === 0) context('variables').warn(messages.trendWithoutCurve());
    if (props.definition.optionFault) context('datalog').warn(props.definition.optionFault);
    if (isDescending(props.limit1, props.limit2)) context('limit2').error(messages.trendLimitsOutOfOrder());
  },
  libraryObject(props) {
    const series = curvesOf(props).map(({ variable }) => variable);
    return series.length > 0 ? { name: 'highcharts.highcharts', series } : undefined;
  },
  follow: (link) => new Recorder(link),
  show(props, live) {
    const source = live.follower instanceof Recorder ? live.follower : sampleSource(props, live);
    const chart = chartOf(props, live, source);
    const { pens, view, plot, cursor, legend, note, caption } = chart;
    const values = pens.flatMap(({ value }) => value ?? []);
    const text = [...pens.map(({ name, reading }) => `${name} ${reading}`), cursor?.text, note]
      .filter(Boolean)
      .join('\n');
    const frame = common.showFrame(props, live);
    return {
      ...frame,
      chart,
      softKeys: chart.keys,
      pressedKey: chart.keys.find(({ id }) => id === live.dragged)?.id,
      label: legend.title.text,
      text,
      spoken: `${text}\n${caption.text}`,
      textColor: frame.lineColor,
      value: values.length < pens.length ? undefined : values.length > 1 ? values : values[0],
      on: source.isLive,
      scale: pens[0]?.scale.labels ?? [],
      ranges: rangesOf(chart, source.clock.now()),
      unusable: pens.some(({ unusable }) => unusable),
      lasts: source.isLive ? clamp((view.to - view.from) / plot.width, SHORTEST_STEP, LONGEST_STEP) : undefined,
    };
  },
  paint: paintTrend,
  input: trendInput,
  verbs: VERBS,
  nameOf,
});
