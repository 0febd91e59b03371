import { guessFont } from '../../paint/font.ts';
import { atOrigin } from '../../paint/geometry.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject } from '../kit/object-type.ts';
import type { Property } from '../kit/property.ts';

const LABEL_FONT = guessFont('Arial11');

const label: Property<string> = {
  label: 'Object',
  column: 'Object',
  category: 'Advanced',
  help: 'The object as its row names it.',
  editor: { kind: 'text' },
  read: (text) => text.trim(),
};

/** Stands in for a type that we do not know, and for a group that cannot be expanded. */
export const unknown = defineObject({
  name: 'Unknown',
  help: 'Kept in the file as it is, and not run.',
  properties: {
    label,
    state: common.access.state,
    stateInverted: common.access.stateInverted,
    comment: common.comment,
  },
  show: (props) => ({ text: props.label }),
  paint(painter, size, look) {
    painter.rect(atOrigin(size), { fill: '#f2f2f2b3', stroke: '#7a7a7a', dash: 4 });
    painter.text(
      look.text,
      { x: size.width / 2, y: size.height / 2 },
      { font: LABEL_FONT, color: '#4d4d4d', align: 'center' },
    );
  },
});
