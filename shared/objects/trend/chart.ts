import { DAY, HOUR } from '../../base/clock.ts';
import { type Color, faded } from '../../paint/color.ts';
import { type Font, lineHeight } from '../../paint/font.ts';
import { borderWidth } from '../../paint/frame.ts';
import { atOrigin, type Box, inset, type Point } from '../../paint/geometry.ts';
import { localTime, TIME_FORMAT } from '../../paint/time-format.ts';
import { clamp } from '../../text/numbers.ts';
import { formatStamp } from '../data-log/stamps.ts';
import type { Live } from '../kit/object-type.ts';
import { phrase } from '../kit/phrase.ts';
import type { SoftKey } from '../kit/soft-key.ts';
import { widthOf } from '../kit/wrap.ts';
import { type Legend, layOutGrid, layOutLegend } from './legend.ts';
import { type Pen, pensOf } from './pens.ts';
import type { TrendProps } from './properties.ts';
import type { TrendSource } from './recorder.ts';
import type { Period } from './samples.ts';
import { timeStep, timeTicks } from './scales.ts';

export const PADDING = 8;
const MIN_GRID_PIXELS = 12;
/** Of more curves than this, the scales get only a share of the width, and the legend is a grid. */
const FEW_CURVES = 4;
const SCALES_SHARE = 0.3;

export type TrendKey = 'earlier' | 'later' | 'out' | 'in' | 'live' | 'goTo' | 'export';

/** A trend as it lies in its box. */
export interface Chart {
  readonly font: Font;
  readonly ink: Color;
  readonly view: Period;
  readonly isReversed: boolean;
  readonly plot: Box;
  readonly divisions: number;
  readonly pens: readonly Pen[];
  readonly legend: Legend;
  /** `x` is where the labels end. */
  readonly scales: readonly { readonly x: number; readonly color: Color; readonly labels: readonly string[] }[];
  readonly grid: readonly number[];
  readonly axis: { readonly box: Box; readonly color: Color; readonly backcolor: Color };
  readonly times: readonly { readonly x: number; readonly text: string }[];
  readonly cursor:
    | { readonly x: number; readonly time: number; readonly text: string; readonly color: Color }
    | undefined;
  readonly keys: readonly SoftKey<TrendKey>[];
  /** Which period is in view, and the room for saying so. */
  readonly caption: { readonly text: string; readonly box: Box };
  readonly note: string;
}

type TimeAxis = Pick<Chart, 'plot' | 'view' | 'isReversed'>;

export function xOf({ plot, view, isReversed }: TimeAxis, time: number): number {
  const fraction = (time - view.from) / (view.to - view.from);
  return plot.x + plot.width * (isReversed ? 1 - fraction : fraction);
}

/** Kept within the view. */
export function timeAt({ plot, view, isReversed }: TimeAxis, { x }: Point): number {
  const fraction = clamp((x - plot.x) / plot.width, 0, 1);
  return view.from + (view.to - view.from) * (isReversed ? 1 - fraction : fraction);
}

export function chartOf(props: TrendProps, live: Live, source: TrendSource): Chart {
  const { definition } = props;
  const { view, clock, cursor } = source;
  const [font, ink] = [live.font(props.font), live.color(props.color)];
  const line = lineHeight(font);
  const face = inset(atOrigin(live.size), borderWidth(props.border ?? 'none') + PADDING);
  const keysHeight = props.keysHeight ?? 0;
  const divisions = face.height - keysHeight < 11 * line ? 2 : face.height < 22 * line ? 4 : 5;
  const pens = pensOf(props, live, source, divisions);
  const isCrowded = pens.length > FEW_CURVES;

  let left = face.x;
  // Where there are several scales, nothing else tells which one a curve shares.
  const hasOneScale = new Set(pens.map(({ scaleKey }) => scaleKey)).size === 1;
  const leftOut = new Set(pens.filter(({ scaleColor }) => scaleColor === undefined && !hasOneScale));
  const scales = pens
    .filter(({ scaleColor, scaleWidth }) => scaleColor !== undefined && scaleWidth !== 0)
    .flatMap((pen, index) => {
      const { scaleColor = ink, scaleWidth } = pen;
      const { labels } = pen.scale;
      const width = scaleWidth ?? Math.max(...['000', ...labels].map((label) => widthOf(label, font))) + PADDING;
      if (isCrowded && index > 0 && left + width > face.x + face.width * SCALES_SHARE) {
        leftOut.add(pen);
        return [];
      }
      left += width;
      return [{ x: left - 6, color: scaleColor, labels }];
    });
  const title = live.text({ base: definition.title ?? '' });
  const legend = isCrowded ? layOutGrid(title, pens, leftOut, face, font) : layOutLegend(title, pens, face, font);
  const top = face.y + legend.height + line / 2;
  // The cursor's time needs the room even without labels.
  const axisHeight = definition.hidesLabels && props.cursor === 'off' ? line / 2 : line + 6;
  const bottom = face.y + face.height - (keysHeight > 0 ? keysHeight + 4 : 0) - axisHeight;
  const plot = {
    x: left,
    y: Math.round(top),
    width: Math.max(1, face.x + face.width - left),
    height: Math.max(1, bottom - Math.round(top)),
  };
  const timeAxis = { plot, view, isReversed: definition.isReversed === true };

  const { timeFormat = TIME_FORMAT, dateFormat = live.locale.dateFormat } = definition;
  const written = (format: string, time: number): string => formatStamp(format, clock, time);
  const perPixel = (view.to - view.from) / plot.width;
  const offsetAt = (time: number): number => localTime(clock, time) - time;
  const widest = Math.max(...[timeFormat, dateFormat].map((format) => widthOf(written(format, view.to), font)));
  const labelStep = timeStep((widest + 2 * PADDING) * perPixel, definition.labels ?? definition.grid);
  const gridStep = definition.grid ? timeStep(MIN_GRID_PIXELS * perPixel, definition.grid) : labelStep;
  const times = (definition.hidesLabels ? [] : timeTicks(view, labelStep, offsetAt)).map((time) => ({
    x: xOf(timeAxis, time),
    text: written(localTime(clock, time) % DAY === 0 ? dateFormat : timeFormat, time),
  }));

  const keyRow = { ...face, y: face.y + face.height - keysHeight, height: keysHeight };
  const keys = keysHeight > 0 ? keysOf(keyRow, source, props, live, font) : [];
  const until = source.isLive ? '' : ` ${written(timeFormat, view.to)}`;
  return {
    ...timeAxis,
    font,
    ink,
    divisions,
    pens,
    legend,
    scales,
    times,
    keys,
    grid: timeTicks(view, gridStep, offsetAt).map((time) => xOf(timeAxis, time)),
    axis: {
      box: { ...plot, y: plot.y + plot.height, height: axisHeight },
      color: definition.axisColor ? live.color([definition.axisColor]) : faded(ink, 0.82),
      backcolor: live.color(definition.axisBackcolor ? [definition.axisBackcolor] : []),
    },
    cursor:
      cursor === undefined
        ? undefined
        : {
            time: cursor,
            x: xOf(timeAxis, cursor),
            text: written(view.to - view.from > DAY ? `${dateFormat} ${timeFormat}` : timeFormat, cursor),
            color: definition.cursorColor ? live.color([definition.cursorColor]) : ink,
          },
    caption: {
      text: `${spanText(view.to - view.from, live)} · ${written(dateFormat, view.to)}${until}`,
      box: { ...keyRow, width: (keys[0]?.box.x ?? face.x) - face.x - PADDING },
    },
    note: live.text({ base: source.note }),
  };
}

function spanText(milliseconds: number, { locale }: Live): string {
  const units = [
    ['d', 2 * DAY, DAY],
    ['h', 2 * HOUR, HOUR],
    ['min', 120_000, 60_000],
    ['s', 0, 1000],
  ] as const;
  const [unit, , size] = units.find(([, least]) => milliseconds >= least) ?? units[3];
  return `${locale.number(Number((milliseconds / size).toFixed(1)))} ${unit}`;
}

function keysOf(
  row: Box,
  source: TrendSource,
  { definition: { isReversed }, hasGoTo, hasExport }: TrendProps,
  live: Live,
  font: Font,
): SoftKey<TrendKey>[] {
  const [left, right] = isReversed ? (['later', 'earlier'] as const) : (['earlier', 'later'] as const);
  const liveLabel = phrase(live, 'Live');
  const keys = [
    ...(hasExport ? [{ id: 'export', label: phrase(live, 'Export'), enabled: true } as const] : []),
    ...(hasGoTo ? [{ id: 'goTo', label: phrase(live, 'Go to'), enabled: true } as const] : []),
    { id: left, label: '«', enabled: left === 'earlier' || !source.isLive },
    { id: right, label: '»', enabled: right === 'earlier' || !source.isLive },
    { id: 'out', label: '−', enabled: source.canZoom(0.5) },
    { id: 'in', label: '+', enabled: source.canZoom(2) },
    { id: 'live', label: liveLabel, enabled: !source.isLive || source.cursor !== undefined },
  ] as const;
  const wanted = keys.map(({ label }) =>
    Math.max(row.height * 1.5, ...[liveLabel, label].map((text) => widthOf(text, font) + 20)),
  );
  const total = wanted.reduce((sum, width) => sum + width);
  const pitches = wanted.map((width) => Math.floor(total > row.width ? row.width / (total / width) + 1e-9 : width));
  let x = row.x + row.width + 4 - pitches.reduce((sum, pitch) => sum + pitch);
  return keys.map((key, index) => {
    const pitch = pitches[index] ?? 0;
    x += pitch;
    return { ...key, box: { ...row, x: x - pitch, width: Math.max(0, pitch - 4) } };
  });
}
