import * as messages from '../../base/messages.ts';
import { CENTERED, paintImage } from '../../paint/caption.ts';
import { borderWidth, paintBackground, paintBorder } from '../../paint/frame.ts';
import { atOrigin, type Box, inset, type Size } from '../../paint/geometry.ts';
import { isImageName, isSvgName, type Painter } from '../../paint/painter.ts';
import { course, fromCorner, isVertical, sampleOfGauge, showGauge } from '../bar/gauge.ts';
import { checkScaleEnds } from '../kit/check-ends.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject } from '../kit/object-type.ts';
import { textProperty } from '../kit/property-kinds.ts';

/** A bitmap keeps its size, and a drawing fills the box across its way. Anything else is a square. */
function movingSize(painter: Painter, image: string, track: Box, vertical: boolean): Size {
  const found = isImageName(image) ? painter.imageSize(image) : 'missing';
  if (typeof found !== 'string' && !isSvgName(image)) return { width: found.width, height: found.height };
  const { width, height } = typeof found === 'string' ? { width: 1, height: 1 } : found;
  // At most half of the way, or it could not be seen to move.
  const scale = Math.min(track.width / width / (vertical ? 1 : 2), track.height / height / (vertical ? 2 : 1));
  return { width: width * scale, height: height * scale };
}

export const mvImg = defineObject({
  name: 'MvImg',
  help: 'An image that moves across its box with the value.',
  template: {
    DX: '200',
    DY: '36',
    Color: '#4a6a8a',
    Backcolor: '#e6e8ea',
    Format: 'Border=Standard',
    Limit1: '0',
    Limit2: '100',
    VarValue: '/PLC/Main/position{n}',
    VarType: 'INT',
    Option: 'Fill=Right',
  },
  properties: {
    image: textProperty({
      label: 'Image',
      column: 'Text',
      category: 'Look',
      help: 'The image that moves. Empty: a plain block.',
    }),
    color: common.color('Block colour', 'The colour of the block that stands in for an image.'),
    backcolor: common.backcolor(),
    border: common.border,
    course,
    value: common.value('The position: the lower limit is one end of the box, the upper limit the other.', 'MvImg'),
    ...common.limits,
    ...common.access,
    ...common.lifecycle,
  },
  role: () => 'meter',
  check(props, context) {
    const { base } = props.image;
    checkScaleEnds(props, context);
    if (base.trim() !== '' && !isImageName(base) && !base.includes('T{'))
      context('image').error(messages.notAnImage({ text: base }));
  },
  sample: sampleOfGauge,
  show: (props, live) => ({
    ...common.showFrame(props, live),
    ...showGauge(props, live),
    image: live.text(props.image),
    towards: props.course ?? 'up',
  }),
  paint(painter, size, look) {
    const { image, towards, fill } = look;
    paintBackground(painter, size, look);
    if (fill !== undefined) {
      const track = inset(atOrigin(size), borderWidth(look.border));
      const vertical = isVertical(towards);
      const { width, height } = movingSize(painter, image, track, vertical);
      const along = fromCorner(towards, fill);
      const x = Math.round(track.x + (track.width - width) * (vertical ? 0.5 : along));
      const y = Math.round(track.y + (track.height - height) * (vertical ? along : 0.5));
      if (isImageName(image)) paintImage(painter, image, { x, y, width, height }, CENTERED);
      else painter.rect(inset({ x, y, width, height }, 2), { fill: look.lineColor, radius: 3 });
    }
    paintBorder(painter, size, look);
  },
});
