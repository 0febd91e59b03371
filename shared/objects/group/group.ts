import { paintBackground, paintBorder } from '../../paint/frame.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject } from '../kit/object-type.ts';
import { script } from '../page/script-property.ts';

/** These are the properties of the `$Group` row. The cells of a `#Group` row are arguments. */
export const group = defineObject({
  name: 'Group',
  help: 'Objects that are defined once and placed many times.',
  properties: {
    font: common.font,
    color: common.color('Border colour', 'The colour of the border.'),
    backcolor: common.backcolor(),
    border: common.border,
    ...common.access,
    script,
    comment: common.comment,
  },
  role: () => 'group',
  show: (props, live) => common.showFrame(props, live),
  paint: paintBackground,
  paintOver: paintBorder,
});
