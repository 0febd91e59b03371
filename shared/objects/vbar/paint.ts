import { CENTERED, paintImage } from '../../paint/caption.ts';
import { fitValue } from '../../paint/fit-value.ts';
import { estimatedWidth, lineHeight } from '../../paint/font.ts';
import { paintBackground, paintBorder } from '../../paint/frame.ts';
import { type Box, inset, type Point, type Size } from '../../paint/geometry.ts';
import type { Painter } from '../../paint/painter.ts';
import { clamp } from '../../text/numbers.ts';
import { type Direction, filledSpan, isVertical, positionOf, stretchOf } from '../kit/gauge.ts';
import { type Length, pixelsOf, type RangeDefinition } from '../ranges/definition.ts';
import { type GraphLook, paintedStretches, type StyleOf } from './graph.ts';

type Definition = RangeDefinition & Readonly<Record<'x' | 'y', Length | undefined>>;
type Style = StyleOf<Definition>;
type VBarLook = GraphLook<Definition> & { readonly towards: Direction };

const TICK_LENGTH = 4;
const LABEL_GAP = 3;
const NEEDLE_OVERHANG = 3;
const NEEDLE_IMAGE_SIZE = 16;

/** Where the parts of one VBar lie. "Across" is at right angles to the direction in which the value grows. */
interface Layout {
  readonly size: Size;
  readonly vertical: boolean;
  /** With its outline. */
  readonly bar: Box;
  readonly track: Box;
  readonly acrossStart: number;
  readonly acrossEnd: number;
  /** How far the separators stand out of the bar, on the scale's side. */
  readonly overhang: number;
}

export function paintVBar(painter: Painter, size: Size, look: VBarLook): void {
  paintBackground(painter, size, look);
  if (look.style) {
    const layout = layOut(size, look, look.style);
    paintRanges(painter, layout, look, look.style);
    paintScale(painter, layout, look, look.style);
    if (look.fill !== undefined)
      paintNeedle(painter, layout, positionOf(layout.track, look.towards, look.fill), look.style);
  }
  paintBorder(painter, size, look);
}

export function trackOf(size: Size, look: VBarLook): Box | undefined {
  return look.style && layOut(size, look, look.style).track;
}

/** What the sheet leaves open is chosen so that the scale and the needle fit. */
function layOut(size: Size, { towards, font, ticks = [] }: VBarLook, style: Style): Layout {
  const vertical = isVertical(towards);
  const [across, along] = vertical ? [size.width, size.height] : [size.height, size.width];
  const [x, y] = [pixelsOf(style.x, size.width), pixelsOf(style.y, size.height)];
  const [givenAcross, givenAlong] = vertical ? [x, y] : [y, x];

  const widest = Math.max(0, ...ticks.map((tick) => estimatedWidth(tick.label, font)));
  const [labelAcross, labelAlong] = vertical ? [widest, lineHeight(font)] : [lineHeight(font), widest];
  const scaleSpace = ticks.length > 0 ? Math.min(labelAcross + TICK_LENGTH + LABEL_GAP, Math.round(across * 0.75)) : 0;
  const needleSpace = style.needle.width > 0 ? Math.min(NEEDLE_OVERHANG, Math.floor(across / 8)) : 0;
  const [spaceBefore, roomAfter] = style.scaleAfter
    ? [needleSpace, scaleSpace || needleSpace]
    : [scaleSpace || needleSpace, needleSpace];

  const acrossStart = givenAcross ?? spaceBefore;
  const thickness = style.barWidth ?? Math.max(1, across - acrossStart - roomAfter);
  const margin = givenAlong ?? (ticks.length > 0 ? Math.min(Math.ceil(labelAlong / 2), Math.floor(along / 4)) : 0);
  // The far end has the same margin, unless that would leave no bar.
  const length = along - margin * (margin * 2.5 < along ? 2 : 1);
  const bar = vertical
    ? { x: acrossStart, y: margin, width: thickness, height: length }
    : { x: margin, y: acrossStart, width: length, height: thickness };
  const overhang = style.separator.width > 0 ? (pixelsOf(style.separatorLength, across) ?? thickness) - thickness : 0;
  return {
    size,
    vertical,
    bar,
    track: inset(bar, style.outline.width),
    acrossStart,
    acrossEnd: acrossStart + thickness,
    overhang,
  };
}

/** A line across the bar, centred on a position along it. */
function crossLine({ vertical }: Layout, position: number, width: number, from: number, to: number): Box {
  const start = Math.round(position - width / 2 - 0.01);
  return vertical
    ? { x: from, y: start, width: to - from, height: width }
    : { x: start, y: from, width, height: to - from };
}

function paintRanges(painter: Painter, layout: Layout, look: VBarLook, style: Style): void {
  const { towards, fill } = look;
  const { track, bar, acrossStart, acrossEnd, overhang } = layout;
  if (style.filled) painter.rect(track, { fill: style.emptyColor });
  const span = !style.filled ? ([0, 1] as const) : fill === undefined ? ([0, 0] as const) : filledSpan(towards, fill);
  for (const { from, to, color } of paintedStretches(look, span))
    painter.rect(stretchOf(track, towards, from, to), { fill: color });
  const [from, to] = style.scaleAfter ? [acrossStart, acrossEnd + overhang] : [acrossStart - overhang, acrossEnd];
  for (const range of paintedStretches(look, [0, 1]).slice(1)) {
    const position = positionOf(track, towards, range.from);
    painter.rect(crossLine(layout, position, style.separator.width, from, to), { fill: style.separator.color });
  }
  if (style.outline.width > 0) painter.rect(bar, { stroke: style.outline.color, strokeWidth: style.outline.width });
}

function paintScale(
  painter: Painter,
  layout: Layout,
  { ticks = [], towards, font, textColor }: VBarLook,
  style: Style,
): void {
  const { vertical, track, size } = layout;
  const outwards = style.scaleAfter ? 1 : -1;
  const edge = style.scaleAfter ? layout.acrossEnd : layout.acrossStart;
  const tickEnd = edge + outwards * TICK_LENGTH;
  const labelEdge = edge + outwards * (Math.max(TICK_LENGTH, layout.overhang) + LABEL_GAP);
  let previous: { position: number; half: number } | undefined;
  for (const { fraction, label } of ticks) {
    const tickAt = positionOf(track, towards, fraction);
    painter.rect(crossLine(layout, tickAt, 1, Math.min(edge, tickEnd), Math.max(edge, tickEnd)), { fill: textColor });
    const half = (vertical ? font.size : estimatedWidth(label, font)) / 2;
    const position = clamp(tickAt, half, (vertical ? size.height : size.width) - half);
    // A label that would run into its neighbour is left out; its tick stays.
    if (previous && Math.abs(position - previous.position) < half + previous.half) continue;
    previous = { position, half };
    const at = vertical ? { x: labelEdge, y: position } : { x: position, y: labelEdge + (outwards * font.size) / 2 };
    const space = !vertical ? size.width : style.scaleAfter ? size.width - labelEdge : labelEdge;
    const fitted = fitValue(label, /\d/.test(label) ? 'number' : 'words', font, space);
    painter.text(fitted.text, at, {
      font: fitted.font,
      color: textColor,
      align: !vertical ? 'center' : style.scaleAfter ? 'left' : 'right',
    });
  }
}

function paintNeedle(painter: Painter, layout: Layout, position: number, { needle, needleImage }: Style): void {
  const { acrossStart, acrossEnd, vertical, size } = layout;
  if (needleImage === '') {
    // Kept inside the object, so that a value at either end still shows.
    const at = clamp(position, needle.width / 2, (vertical ? size.height : size.width) - needle.width / 2);
    painter.rect(crossLine(layout, at, needle.width, acrossStart - NEEDLE_OVERHANG, acrossEnd + NEEDLE_OVERHANG), {
      fill: needle.color,
    });
    return;
  }
  const middle = (acrossStart + acrossEnd) / 2;
  paintNeedleImage(painter, needleImage, vertical ? { x: middle, y: position } : { x: position, y: middle });
}

export function paintNeedleImage(painter: Painter, name: string, { x, y }: Point): void {
  const found = painter.imageSize(name);
  const { width, height } = typeof found === 'string' ? { width: NEEDLE_IMAGE_SIZE, height: NEEDLE_IMAGE_SIZE } : found;
  paintImage(painter, name, { x: x - width / 2, y: y - height / 2, width, height }, CENTERED);
}
