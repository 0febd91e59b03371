import { paintBackground, paintBorder } from '../../paint/frame.ts';
import { atOrigin, cornersOf, inset, translate } from '../../paint/geometry.ts';
import { areaOutline } from '../../paint/outline.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject } from '../kit/object-type.ts';
import { flagProperty } from '../kit/property-kinds.ts';
import { query, script } from '../page/script-property.ts';

const properties = {
  font: common.font,
  color: common.color('Border colour', 'The colour of the border.'),
  backcolor: common.backcolor(),
  border: common.border,
  stretches: flagProperty({
    label: 'Stretch',
    column: 'Option',
    option: 'Stretch',
    category: 'Geometry',
    help: 'Scales the objects to the size of each instance.',
  }),
  ...common.access,
  script,
  query,
  comment: common.comment,
};

/** These are the properties of the `$Group` row. The cells of a `#Group` row are arguments. */
export const group = defineObject({
  name: 'Group',
  help: 'Objects that are defined once and placed many times.',
  properties,
  role: () => 'group',
  show: (props, live) => common.showFrame(props, live),
  paint: paintBackground,
  paintOver: paintBorder,
});

/** From the outside in: each ring's reach and darkness. */
const SHADOW = [
  [9, '#0000000a'],
  [6, '#0000000f'],
  [3, '#00000014'],
] as const;
const RADIUS = 6;

/** A window must hide what lies below it and stand out from it, whatever its definition's own look. */
export const faceplate = defineObject({
  name: 'Group',
  help: '',
  properties,
  role: () => 'group',
  show: (props, live) => ({
    ...common.showFrame(props, live),
    outline: areaOutline(cornersOf(atOrigin(live.size)), 12),
  }),
  paint(painter, size, look) {
    const box = atOrigin(size);
    for (const [reach, fill] of SHADOW)
      painter.rect(translate(inset(box, -reach), { x: 0, y: 3 }), { fill, radius: RADIUS + reach });
    painter.rect(inset(box, -1), { fill: '#ffffff', stroke: '#00000059' });
    paintBackground(painter, size, look);
  },
  paintOver: paintBorder,
});
