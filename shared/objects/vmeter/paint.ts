import { CENTERED, paintImage } from '../../paint/caption.ts';
import { estimatedWidth } from '../../paint/font.ts';
import { borderWidth, paintBackground, paintBorder } from '../../paint/frame.ts';
import { type Arc, atOrigin, type Box, inset, type Size } from '../../paint/geometry.ts';
import type { Painter } from '../../paint/painter.ts';
import { fitDial, paintBand, paintDivisions, paintLabels, paintPointer, paintSpoke, pointOn } from '../meter/dial.ts';
import type { Sweep } from '../meter/sweep.ts';
import { pixelsOf, type RangeDefinition } from '../ranges/definition.ts';
import { type GraphLook, paintedStretches, type StyleOf } from '../vbar/graph.ts';
import { paintNeedleImage } from '../vbar/paint.ts';

type Definition = RangeDefinition & { readonly share: number; readonly background: string };
type Style = StyleOf<Definition>;
type VMeterLook = GraphLook<Definition> & { readonly sweep: Sweep };

const TICK_LENGTH = 5;
const WHOLE = [0, 1] as const;

export function paintVMeter(painter: Painter, size: Size, look: VMeterLook): void {
  const { style, fill } = look;
  paintBackground(painter, size, look);
  if (style) {
    const face = inset(atOrigin(size), borderWidth(look.border));
    if (style.background !== '') paintImage(painter, style.background, face, CENTERED);
    const dial = dialOf(face, look, style);
    const width = Math.min(style.barWidth ?? dial.radius / 6, dial.radius);
    const overhang = style.separator.width > 0 ? (pixelsOf(style.separatorLength, dial.radius) ?? width) - width : 0;
    paintArc(painter, dial, width, overhang, look, style);
    paintScale(painter, dial, style.scaleAfter ? 0 : width, overhang, look, style);
    if (fill !== undefined && style.needleImage !== '')
      paintNeedleImage(painter, style.needleImage, pointOn(dial, fill, width / 2));
    else if (fill !== undefined) paintPointer(painter, dial, fill, width / 3, style.needle);
  }
  paintBorder(painter, size, look);
}

function dialOf(face: Box, { sweep, ticks = [], font }: VMeterLook, style: Style): Arc {
  const widest = Math.max(0, ...ticks.map(({ label }) => estimatedWidth(label, font)));
  const space = { x: widest + TICK_LENGTH + 3, y: (widest > 0 ? font.size : 0) + TICK_LENGTH + 3 };
  const dial = fitDial(face, sweep, style.scaleAfter ? space : undefined);
  return { ...dial, radius: dial.radius * style.share };
}

function paintArc(painter: Painter, dial: Arc, width: number, overhang: number, look: VMeterLook, style: Style): void {
  const { filled, outline } = style;
  const band = [0, width] as const;
  if (filled) paintBand(painter, dial, WHOLE, band, style.emptyColor);
  for (const { from, to, color } of paintedStretches(look, filled ? [0, look.fill ?? 0] : WHOLE))
    paintBand(painter, dial, [from, to], band, color);
  for (const { from } of paintedStretches(look, WHOLE).slice(1))
    paintSpoke(painter, dial, from, style.scaleAfter ? [-overhang, width] : [0, width + overhang], style.separator);
  paintBand(painter, dial, WHOLE, [0, outline.width], outline.color);
  paintBand(painter, dial, WHOLE, [width - outline.width, width], outline.color);
  if (Math.abs(dial.sweep) < 360) for (const end of WHOLE) paintSpoke(painter, dial, end, band, outline);
}

/** `edge` is the depth of the side of the arc on which the scale stands. */
function paintScale(painter: Painter, dial: Arc, edge: number, overhang: number, look: VMeterLook, style: Style): void {
  const { ticks = [], textColor, font, sweep } = look;
  const side = style.scaleAfter ? -1 : 1;
  paintDivisions(painter, dial, sweep.divisions, edge, side * TICK_LENGTH, textColor);
  for (const { fraction } of ticks)
    paintSpoke(painter, dial, fraction, [edge, edge + side * TICK_LENGTH], { width: 1, color: textColor });
  paintLabels(painter, dial, ticks, edge + side * Math.max(TICK_LENGTH, overhang), side, font, textColor);
}
