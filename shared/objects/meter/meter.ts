import type { Locale } from '../../locale/locale.ts';
import { CENTERED, paintCaption, paintImage } from '../../paint/caption.ts';
import { borderWidth, paintBackground, paintBorder } from '../../paint/frame.ts';
import { type Arc, atOrigin, inset, type Point, pointAround } from '../../paint/geometry.ts';
import { isImageName } from '../../paint/painter.ts';
import { clamp } from '../../text/numbers.ts';
import { checkScaleEnds } from '../kit/check-ends.ts';
import * as common from '../kit/common-properties.ts';
import { sampleOfGauge, showGauge, valueAt } from '../kit/gauge.ts';
import { defineObject } from '../kit/object-type.ts';
import { textProperty } from '../kit/property-kinds.ts';
import type { Tick } from '../vbar/graph.ts';
import { fitDial, paintBand, paintDivisions, paintLabels, paintPointer } from './dial.ts';
import { sweepOf, sweepProperties } from './sweep.ts';

/** With two digits more than it takes to tell neighbours apart. */
function ticksBetween([low, high]: readonly [number, number], divisions: number, locale: Locale): Tick[] {
  const decimals = clamp(2 - Math.floor(Math.log10(Math.abs(high / divisions - low / divisions))), 0, 20);
  return Array.from({ length: divisions + 1 }, (_, index) => {
    const value = valueAt(index / divisions, low, high);
    const label = Math.abs(value) < 1e10 ? String(Number(value.toFixed(decimals))) : value.toExponential(1);
    return { fraction: index / divisions, label: locale.number(label) };
  });
}

/** In the gap of a wide dial, else between the hub and the scale. */
function captionPoint({ center, radius, start, sweep }: Arc): Point {
  const middle = start + sweep / 2;
  return Math.abs(sweep) > 220
    ? pointAround(center, radius * 0.42, middle + 180)
    : pointAround(center, radius * 0.35, middle);
}

export const meter = defineObject({
  name: 'Meter',
  help: 'A dial with a needle, from the lower to the upper limit.',
  template: {
    Text: 'bar',
    DX: '160',
    DY: '140',
    Font: 'Arial12.FNT',
    Color: '#33393f',
    Backcolor: 'transparent',
    Limit1: '0',
    Limit2: '10',
    VarValue: '/PLC/Main/pressure{n}',
    VarType: 'REAL',
  },
  properties: {
    caption: textProperty({
      label: 'Caption',
      column: 'Text',
      category: 'Look',
      help: 'A text on the dial, or an image of the dial.',
    }),
    font: common.font,
    color: common.color('Colour', 'The colour of the needle, the scale and the caption.'),
    backcolor: common.backcolor(),
    border: common.border,
    ...sweepProperties,
    value: common.value('The variable to show.', 'Meter'),
    action: common.action('What happens when the meter is pressed.'),
    ...common.limits,
    ...common.access,
    ...common.operable,
    ...common.lifecycle,
  },
  role: () => 'meter',
  check: (props, context) => checkScaleEnds(props, context),
  sample: sampleOfGauge,
  show(props, live) {
    const plate = common.showPlate({ ...props, alignment: CENTERED }, live, live.text(props.caption));
    const gauge = showGauge(props, live);
    const sweep = sweepOf(props);
    const ticks = gauge.ends && sweep.divisions > 0 ? ticksBetween(gauge.ends, sweep.divisions, live.locale) : [];
    return { ...plate, ...gauge, sweep, ticks, color: plate.textColor, scale: ticks.map(({ label }) => label) };
  },
  paint(painter, size, look) {
    const { sweep, color, text } = look;
    const face = inset(atOrigin(size), borderWidth(look.border));
    const dial = fitDial(face, sweep);
    const tickLength = clamp(dial.radius * 0.11, 4, 14);
    paintBackground(painter, size, look);
    if (isImageName(text)) paintImage(painter, text, face, CENTERED);
    else paintCaption(painter, { ...captionPoint(dial), width: 0, height: 0 }, look);
    if (sweep.divisions > 0) paintBand(painter, dial, [0, 1], [0, 1.5], color);
    paintDivisions(painter, dial, sweep.divisions, 0, tickLength, color);
    paintLabels(painter, dial, look.ticks, tickLength, 1, look.font, color);
    if (look.fill !== undefined)
      paintPointer(painter, dial, look.fill, tickLength * 0.7, { width: clamp(dial.radius / 22, 2, 6), color });
    paintBorder(painter, size, look);
  },
  input: common.tapInput,
});
