import { artworkOf } from '../../paint/artwork.ts';
import { CENTERED, paintImage } from '../../paint/caption.ts';
import type { Color } from '../../paint/color.ts';
import { atOrigin, ORIGIN, type Size } from '../../paint/geometry.ts';
import { paintMissingImage } from '../../paint/marks.ts';
import type { Artwork } from '../../paint/painter.ts';
import { isImageName, isVisible, type Painter } from '../../paint/painter.ts';
import type { SymbolDrawing } from '../../symbols/drawing.ts';
import { clamp } from '../../text/numbers.ts';
import { numberOf } from '../../values/value.ts';
import * as common from '../kit/common-properties.ts';
import { drawn, dynamicsOfDrawn, outlineAndFill, type StateColors, showColors } from '../kit/drawn.ts';
import { defineObject, type Live } from '../kit/object-type.ts';
import type { Property, ValuesOf } from '../kit/property.ts';
import { paintTurned, type TurnedBox, turnedBox, turnOf } from '../kit/turning.ts';
import { type SymbolShape, shapeOf } from './shape.ts';

const PAPER: Color = '#f4f5f6';
const SHELL: Color = '#d0d4d9';
export const LIQUID: Color = '#9db4c8';

const source: Property<{ readonly name: string; readonly drawing: SymbolDrawing | undefined }> = {
  label: 'Symbol',
  column: 'Text',
  category: 'Look',
  help: 'A symbol of the library, or an SVG file of the project.',
  editor: { kind: 'symbol' },
  read(text, context) {
    const name = text.trim();
    if (!isImageName(name)) return { name, drawing: context.symbol(name) };
    context.image(name);
    return { name, drawing: undefined };
  },
};

const properties = {
  source,
  ...outlineAndFill,
  ...drawn,
  value: common.value('Picks the colours, counting from 0. A tank fills to it between the limits.'),
};
type SymbolProps = ValuesOf<typeof properties>;

export interface SymbolLook extends StateColors, Pick<TurnedBox, 'matrix'> {
  readonly name: string;
  readonly shape: SymbolShape | undefined;
}

const holdsLevel = ({ source, value }: SymbolProps): boolean =>
  value !== undefined && (source.drawing?.parts.some(({ role }) => role === 'vessel') ?? false);

/** A level is no state, so it has the first colours. Without limits it is a percentage. */
function showLevel(props: SymbolProps, live: Live): StateColors {
  const value = numberOf(live.value);
  const [low, high] = [props.limit1 ? live.number(props.limit1) : 0, props.limit2 ? live.number(props.limit2) : 100];
  const colors = { value: live.value, color: live.color(props.color), backcolor: live.color(props.backcolor) };
  if (value === undefined || low === undefined || high === undefined) return colors;
  const fill = (value - low) / (high - low);
  return Number.isFinite(fill)
    ? { ...colors, fill: clamp(fill, 0, 1), ends: [low, high] }
    : { ...colors, unusable: true };
}

function strokesOf(
  parts: SymbolShape['parts'],
  lineWidth: number,
  { color, backcolor, on }: SymbolLook,
): Artwork['strokes'] {
  // A part may cover another, so none is left see-through.
  const fills = {
    body: isVisible(backcolor) ? backcolor : PAPER,
    shell: SHELL,
    vessel: PAPER,
    line: undefined,
    fine: undefined,
  };
  return parts
    .filter(({ when }) => !when || on === (when === 'on'))
    .map(({ role, curve }) => [
      curve,
      role === 'solid'
        ? { fill: color }
        : { fill: fills[role], stroke: color, strokeWidth: role === 'fine' ? lineWidth * 0.6 : lineWidth },
    ]);
}

function paintDrawing(painter: Painter, shape: SymbolShape, look: SymbolLook): void {
  const { parts, lineWidth } = shape;
  const { color, backcolor, on, fill = 0 } = look;
  const paintParts = (name: string, own: SymbolShape['parts']): void =>
    painter.artwork(artworkOf(shape, `${name} ${color} ${backcolor} ${on}`, () => strokesOf(own, lineWidth, look)));
  const at = parts.findIndex(({ role }) => role === 'vessel');
  const vessel = parts[at];
  if (!vessel || fill === 0) {
    paintParts('all', parts);
    return;
  }
  // The surface stays level however the vessel is turned.
  const { x, y, width, height } = vessel.curve.bounds;
  const liquid = { x, y: y + height * (1 - fill), width, height: height * fill };
  const style = { fill: isVisible(backcolor) ? backcolor : LIQUID };
  paintParts('below', parts.slice(0, at));
  painter.curve(vessel.curve, { fill: PAPER });
  painter.within({ ...liquid, ...ORIGIN }, () => painter.curve(vessel.curve, style), liquid);
  paintParts('above', [{ ...vessel, role: 'line' }, ...parts.slice(at + 1)]);
}

export const symbol = defineObject({
  name: 'Symbol',
  help: 'A valve, pump, tank or other symbol of the library, in the colours of its state.',
  vendor: 'Panelwright',
  template: { Text: 'pump', DX: '48', DY: '48', Color: '#3c434b', Backcolor: '#f4f5f6,#5f6b78' },
  properties,
  role: (props) => (common.tapInput(props) ? 'button' : holdsLevel(props) ? 'meter' : 'img'),
  sample(props, live) {
    const [low = 0, high = 100] = [live.number(props.limit1), live.number(props.limit2)];
    return holdsLevel(props) ? low + (high - low) * 0.6 : undefined;
  },
  show(props, live): SymbolLook {
    const { name, drawing } = props.source;
    const turn = turnOf(props, live);
    const shape = drawing && shapeOf(drawing, live.size, turn);
    const colors = holdsLevel(props) ? showLevel(props, live) : showColors(props, live);
    return { ...colors, name, shape, ...(shape ? { outline: shape.outline } : turnedBox(turn, live.size)) };
  },
  paint(painter, size: Size, look) {
    const { shape, name, matrix } = look;
    if (shape) paintDrawing(painter, shape, look);
    else if (!isImageName(name)) paintMissingImage(painter, atOrigin(size));
    else paintTurned(painter, size, { matrix }, (turned) => paintImage(turned, name, atOrigin(size), CENTERED));
  },
  dynamics(props, _, { shape }) {
    const vessel = shape?.parts.find(({ role }) => role === 'vessel');
    return vessel ? { kind: 'level', track: vessel.curve.bounds, towards: 'up' } : dynamicsOfDrawn(props);
  },
  input: common.tapInput,
});
