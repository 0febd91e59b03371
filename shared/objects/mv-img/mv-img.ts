import * as messages from '../../base/messages.ts';
import { CENTERED, paintImage } from '../../paint/caption.ts';
import { borderWidth, paintBackground, paintBorder } from '../../paint/frame.ts';
import { atOrigin, type Box, inset, type Size } from '../../paint/geometry.ts';
import { isImageName, isSvgName, type Painter } from '../../paint/painter.ts';
import { splitList } from '../../text/lists.ts';
import { isSystemVariable } from '../../values/operand.ts';
import { checkScaleEnds } from '../kit/check-ends.ts';
import * as common from '../kit/common-properties.ts';
import { course, fromCorner, isVertical, sampleOfGauge, showGauge } from '../kit/gauge.ts';
import { defineObject } from '../kit/object-type.ts';
import type { Localized, Property } from '../kit/property.ts';
import { stateTextsProperty, textProperty } from '../kit/property-kinds.ts';
import { paintSprite, spriteOf } from './sprite.ts';

const IMAGE = {
  label: 'Image',
  column: 'Text',
  category: 'Look',
  help: 'The image that moves. Empty: a plain block. With an array: the background, then the images to pick from.',
} as const;
const [single, list] = [textProperty(IMAGE), stateTextsProperty(IMAGE)];

const image: Property<Localized<string> & { readonly list?: Localized<readonly string[]> }> = {
  ...single,
  read(text, context) {
    const type = context.valueType();
    // Where only the server knows the type, several images give the array away.
    const isArray = type ? type.kind === 'array' : splitList(text).filter(isImageName).length > 1;
    return isArray ? { base: '', list: list.read(text, context) } : single.read(text, context);
  },
};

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
  help: 'An image that moves across its box with the value, or that an array picks, places and turns.',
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
    image,
    color: common.color('Block colour', 'The colour of the block that stands in for an image.'),
    backcolor: common.backcolor(),
    border: common.border,
    course,
    value: common.value('The position between the limits, or an array of flags, image index, X, Y and angle.', 'MvImg'),
    ...common.limits,
    ...common.access,
    ...common.lifecycle,
  },
  role: ({ image }) => (image.list ? 'img' : 'meter'),
  check(props, context) {
    const { base, list } = props.image;
    if (!list) checkScaleEnds(props, context);
    for (const text of list?.base ?? [base])
      if (text.trim() !== '' && !isImageName(text) && !text.includes('T{'))
        context('image').error(messages.notAnImage({ text }));
  },
  caveat: ({ image, value }) =>
    image.list && value && !isSystemVariable(value.name) ? messages.idleSpriteFlags() : undefined,
  sample: (props, live) => (props.image.list ? [0, 0, 0, 0, 0] : sampleOfGauge(props, live)),
  show(props, live) {
    const sprite = props.image.list && spriteOf(live.texts(props.image.list), live.value);
    const state = sprite
      ? { text: sprite.moving?.image ?? '', value: live.value, fill: undefined, unusable: !sprite.moving }
      : showGauge(props, live);
    const [image, towards] = [live.text(props.image), props.course ?? 'up'];
    return { ...common.showFrame(props, live), ...state, image, towards, sprite };
  },
  paint(painter, size, look) {
    const { image, towards, fill } = look;
    paintBackground(painter, size, look);
    if (look.sprite) paintSprite(painter, size, look.sprite);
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
