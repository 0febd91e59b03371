import { type Color, contrastOf } from '../../paint/color.ts';
import { approximateWidth } from '../../paint/font.ts';
import { atOrigin, type Box, type Size } from '../../paint/geometry.ts';
import type { Painter } from '../../paint/painter.ts';
import { clamp } from '../../text/numbers.ts';
import { stretchOf } from '../kit/gauge.ts';
import type { GaugeLook } from './gauge.ts';
import { breadthOf, type GaugeLayout, laneOf, pieceOf, pointOn, ZONE_ROOM } from './gauge-layout.ts';
import { INK, PAPER } from './key-face.ts';
import { fontOf, paintWords, shrunkTo } from './lettering.ts';

/** How the track is shared between the marks and the channel that the bar fills. */
export function lanesOf({ layout, marks }: GaugeLook): { channel: Box; markLength: number; edge: number } {
  const breadth = breadthOf(layout);
  const markLength = marks && breadth >= 12 ? Math.round(breadth * (marks.twoSided ? 0.22 : 0.28)) : 0;
  const edge = Math.min(3, Math.floor(breadth / 6));
  const near = markLength ? markLength + 3 : edge;
  return { channel: laneOf(layout, near, breadth - near - (marks?.twoSided ? near : edge)), markLength, edge };
}

/** All of a bar or slider but its handle. `barColor` fills the track up to the value. */
export function paintGauge(painter: Painter, size: Size, look: GaugeLook, barColor: Color | undefined): void {
  const { layout, radius, borderColor, fill } = look;
  painter.rect(atOrigin(size), { fill: look.plateColor, radius, ...(borderColor && { stroke: borderColor }) });
  if (look.backcolor && look.backcolor !== look.plateColor) painter.rect(layout.panel, { fill: look.backcolor });
  painter.rect(layout.well, { fill: look.wellColor, radius: radius && 3 });

  const breadth = breadthOf(layout);
  const { channel, markLength, edge } = lanesOf(look);
  painter.rect(channel, { fill: barColor ? '#00000047' : '#00000026' });
  if (barColor && fill !== undefined) painter.rect(between(layout, channel, 0, fill), { fill: barColor });
  if (markLength) paintMarks(painter, look, markLength);

  for (const { from, to, color } of look.zones) {
    painter.rect(between(layout, laneOf(layout, breadth + 1, ZONE_ROOM - 2), from, to), { fill: color });
    painter.rect(pieceOf(layout, laneOf(layout, breadth - edge, edge + ZONE_ROOM - 1), from, 2), { fill: color });
  }
  paintNumbers(painter, look);
  if (layout.label) {
    const align = layout.isVertical ? 'center' : 'left';
    paintWords(painter, look.label.replaceAll('\n', ' '), layout.label, look.fonts.label, look.wordsColor, align);
  }
  if (layout.readout) paintReadout(painter, layout.readout, look);
}

function between({ isVertical }: GaugeLayout, lane: Box, from: number, to: number): Box {
  return stretchOf(lane, isVertical ? 'up' : 'right', from, to);
}

function lengthOf({ isVertical, track }: GaugeLayout): number {
  return isVertical ? track.height : track.width;
}

function paintMarks(painter: Painter, { marks, layout }: GaugeLook, longest: number): void {
  if (!marks) return;
  const breadth = breadthOf(layout);
  const stride = lengthOf(layout) / marks.steps < 2.5 ? marks.longEvery : 1;
  for (let step = 0; step <= marks.steps; step += stride) {
    const isLong = step % marks.longEvery === 0;
    const length = isLong ? longest : Math.ceil(longest / 2);
    const gap = longest + 2 - length;
    for (const offset of marks.twoSided ? [gap, breadth - gap - length] : [gap]) {
      const mark = pieceOf(layout, laneOf(layout, offset, length), step / marks.steps, 1);
      painter.rect(mark, { fill: isLong ? marks.long : marks.short });
    }
  }
}

/** At every long mark, else at the ends and the middle, else at the ends: whichever has room. */
function paintNumbers(painter: Painter, { marks, layout, ends, fonts, wordsColor, decimal }: GaugeLook): void {
  if (!marks || !ends || !layout.numbers) return;
  const { isVertical, well, panel } = layout;
  const font = fontOf(fonts.label.family, Math.min(fonts.label.size, layout.numbers > 36 ? 11 : 9));
  const space = isVertical ? layout.numbers - 3 : panel.width / 2;
  const stretches = marks.steps / marks.longEvery;
  for (const count of [stretches, ...(stretches === 4 ? [2] : []), 1]) {
    const texts = Array.from({ length: count + 1 }, (_, index) =>
      String(Number((ends[0] * (1 - index / count) + ends[1] * (index / count)).toPrecision(9))).replace('.', decimal),
    );
    const widest = texts.reduce((a, b) => (b.length > a.length ? b : a));
    const fitted = shrunkTo(space, widest, font);
    const width = approximateWidth(widest, fitted);
    if (width > space || lengthOf(layout) / count < (isVertical ? font.size + 6 : width + 8)) continue;
    for (const [index, text] of texts.entries()) {
      const { x, y } = pointOn(layout, index / count);
      const half = approximateWidth(text, fitted) / 2 + 2;
      const at = isVertical
        ? { x: well.x - 3, y }
        : { x: clamp(x, half, panel.x + panel.width - half), y: well.y + well.height + 8 };
      painter.text(text, at, { font: fitted, color: wordsColor, align: isVertical ? 'right' : 'center' });
    }
    return;
  }
}

/** Yellow and green cannot be read on a light plate, so a coloured value can need a ground of its own. */
function groundOf({ signalling, textColor, plateColor }: GaugeLook): Color | undefined {
  if (!signalling || contrastOf(textColor, plateColor) >= 4.5) return undefined;
  return contrastOf(textColor, PAPER) >= 3.5 ? PAPER : INK;
}

function paintReadout(painter: Painter, box: Box, look: GaugeLook): void {
  const { fonts, textColor, layout } = look;
  const space = box.width - 4;
  const unitWidth = look.unit === '' ? 0 : approximateWidth(look.unit, fonts.unit) + 3;
  // The unit gives way first. A number is never cut: half of it would be another number.
  const unitSpace = approximateWidth(look.text, fonts.value) * 0.75 + unitWidth <= space ? unitWidth : 0;
  const font = shrunkTo(space - unitSpace, look.text, fonts.value);
  const text = approximateWidth(look.text, font) <= box.width ? look.text : '###';
  const used = approximateWidth(text, font) + unitSpace;
  const width = layout.isVertical ? box.width : Math.min(box.width, Math.ceil(used) + 10);
  const field = { ...box, x: box.x + box.width - width, width };

  const ground = groundOf(look);
  if (ground) painter.rect(field, { fill: ground, stroke: ground === INK ? INK : textColor, radius: look.radius && 3 });
  const x = field.x + (width + used) / 2 - unitSpace;
  const y = box.y + box.height / 2;
  painter.text(text, { x, y }, { font, color: textColor, align: 'right' });
  if (unitSpace) {
    const color = ground === undefined ? look.wordsColor : ground === INK ? PAPER : INK;
    const onBaseline = y + (font.size - fonts.unit.size) * 0.35;
    painter.text(look.unit, { x: x + 3, y: onBaseline }, { font: fonts.unit, color, align: 'left' });
  }
}
