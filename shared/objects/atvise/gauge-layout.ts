import type { Box, Point, Size } from '../../paint/geometry.ts';
import { clamp } from '../../text/numbers.ts';
import type { Scale } from './scales.ts';

export type Orientation = 'Vertical' | 'Horizontal';

/** Where the parts of a bar or slider are. It depends on no value and no text, so nothing moves while it runs. */
export interface GaugeLayout {
  readonly isVertical: boolean;
  readonly label: Box | undefined;
  /** The value and its unit. */
  readonly readout: Box | undefined;
  /** All that is not text. A finger takes a slider here. */
  readonly panel: Box;
  /** Holds the marks and the bar. */
  readonly well: Box;
  /** The well from the minimum to the maximum. */
  readonly track: Box;
  /** The room for the scale's numbers, across the track: left of it, or below. */
  readonly numbers: number;
}

interface Settings {
  readonly valueFontSize: number;
  readonly labelFontSize: number;
  readonly unitFontSize: number;
  readonly scale: Scale | undefined;
}

/** The corners are left to the lock, the menu symbol and the badge. */
const CORNER = 17;
/** The strip of the limits, beside the well. */
export const ZONE_ROOM = 5;
const WELL_PADDING = 3;

export function layoutOf(size: Size, orientation: Orientation, settings: Settings): GaugeLayout {
  return orientation === 'Vertical' ? upright(size, settings) : lying(size, settings);
}

function rowHeight(fontSize: number): number {
  return Math.round(fontSize * 1.2) + 6;
}

function upright({ width, height }: Size, settings: Settings): GaugeLayout {
  const footHeight = rowHeight(Math.max(settings.valueFontSize, settings.unitFontSize)) + 2;
  const headHeight = rowHeight(settings.labelFontSize) + 1;
  const foot = height >= footHeight + 30 ? footHeight : 0;
  const head = height >= footHeight + headHeight + 36 ? headHeight : 0;
  const panel = { x: 0, y: head, width, height: height - head - foot };
  const numbers = settings.scale && width >= 60 ? clamp(Math.round(width * 0.36), 24, 48) : 0;
  const across = clamp(width - numbers - 2 * ZONE_ROOM - (numbers ? 8 : 4), Math.min(width, 6), 64);
  const margin = Math.min(4, Math.floor(panel.height / 8));
  const x = Math.round((width - across + numbers - (numbers && ZONE_ROOM)) / 2);
  const well = { x, y: head + margin, width: across, height: panel.height - 2 * margin };
  const padding = Math.min(WELL_PADDING, margin);
  return {
    isVertical: true,
    label: head ? { x: 3, y: 2, width: width - 6, height: head - 2 } : undefined,
    readout: foot ? { x: 3, y: height - foot, width: width - 6, height: foot - 3 } : undefined,
    panel,
    well,
    track: { ...well, y: well.y + padding, height: well.height - 2 * padding },
    numbers,
  };
}

function lying({ width, height }: Size, settings: Settings): GaugeLayout {
  const row = rowHeight(Math.max(settings.valueFontSize, settings.labelFontSize, settings.unitFontSize));
  const { label, readout, panel } = height >= row + 20 ? textAbove(width, height, row + 2) : textBeside(width, height);
  const numbers = settings.scale && panel.height >= 42 ? 13 : 0;
  const across = clamp(
    panel.height - numbers - 2 * ZONE_ROOM - (numbers || panel.y === 0 ? 2 : 0),
    Math.min(height, 6),
    48,
  );
  const margin = Math.min(numbers ? 12 : 6, Math.floor(panel.width / 8));
  const y = panel.y + Math.round((panel.height - across - numbers + (numbers && 2)) / 2);
  const well = { x: panel.x + margin, y, width: panel.width - 2 * margin, height: across };
  const padding = Math.min(WELL_PADDING, margin);
  const track = { ...well, x: well.x + padding, width: well.width - 2 * padding };
  return { isVertical: false, label, readout, panel, well, track, numbers };
}

type Rows = Pick<GaugeLayout, 'label' | 'readout' | 'panel'>;

function textAbove(width: number, height: number, row: number): Rows {
  const side = width >= 140 ? CORNER : 4;
  const half = Math.floor(width / 2) - side;
  return {
    label: { x: side + 2, y: 3, width: half - 4, height: row - 4 },
    readout: { x: width - side - half, y: 3, width: half, height: row - 4 },
    panel: { x: 0, y: row, width, height: height - row },
  };
}

function textBeside(width: number, height: number): Rows {
  const left = width >= 150 ? clamp(Math.round(width * 0.22), 40, 100) : 0;
  const right = width >= 90 ? clamp(Math.round(width * 0.28), 40, 100) : 0;
  const [y, tall] = height > 22 ? [Math.round(height / 2) - 9, 18] : [2, height - 4];
  return {
    label: left ? { x: 6, y: 0, width: left - 6, height } : undefined,
    readout: right ? { x: width - right, y, width: right - 4, height: tall } : undefined,
    panel: { x: left, y: 0, width: width - left - right, height },
  };
}

/** The middle of the track at this fraction, not rounded to a pixel. */
export function pointOn({ isVertical, track }: GaugeLayout, fraction: number): Point {
  return {
    x: track.x + track.width * (isVertical ? 0.5 : fraction),
    y: track.y + track.height * (isVertical ? 1 - fraction : 0.5),
  };
}

/** The inverse of `pointOn`, without its rounding noise. */
export function fractionAt({ isVertical, track }: GaugeLayout, { x, y }: Point): number {
  const fraction = isVertical ? 1 - (y - track.y) / track.height : (x - track.x) / track.width;
  return clamp(Number(fraction.toFixed(12)), 0, 1);
}

/** A strip along the whole track. `offset` runs from the side of the numbers to that of the limits. */
export function laneOf({ isVertical, track }: GaugeLayout, offset: number, thickness: number): Box {
  return isVertical
    ? { ...track, x: track.x + offset, width: thickness }
    : { ...track, y: track.y + track.height - offset - thickness, height: thickness };
}

/** How thick the track is. */
export function breadthOf({ isVertical, track }: GaugeLayout): number {
  return isVertical ? track.width : track.height;
}

/** A piece of a lane, `length` pixels long, around this fraction. */
export function pieceOf(layout: GaugeLayout, lane: Box, fraction: number, length: number): Box {
  const { x, y } = pointOn(layout, fraction);
  return layout.isVertical
    ? { ...lane, y: Math.round(y - length / 2), height: length }
    : { ...lane, x: Math.round(x - length / 2), width: length };
}
