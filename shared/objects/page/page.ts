import { CENTERED, paintPlate } from '../../paint/caption.ts';
import { paintBorder } from '../../paint/frame.ts';
import { isImageName } from '../../paint/painter.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject } from '../kit/object-type.ts';
import type { Property } from '../kit/property.ts';
import { textProperty } from '../kit/property-kinds.ts';
import { query, script } from './script-property.ts';
import { swipes } from './swipes-property.ts';

const template: Property<string> = {
  label: 'Template',
  column: 'Option',
  option: 'Template',
  category: 'Look',
  help: "A group that lies under the page's objects, such as a header. The title is its Text argument.",
  editor: { kind: 'group' },
  read(text, context) {
    if (text.trim() !== '') context.group(text.trim());
    return text.trim();
  },
};

export const page = defineObject({
  name: 'Page',
  help: 'A screen, or a window when it does not cover the screen.',
  properties: {
    title: textProperty({
      label: 'Title',
      column: 'Text',
      category: 'Look',
      help: 'A title at the top, or a background image.',
    }),
    font: common.font,
    color: common.color('Text colour', 'The colour of the title and the border.'),
    backcolor: common.backcolor(
      'The colour of the page. Transparent shows what lies below; the screen itself is white.',
    ),
    border: common.border,
    alignment: common.alignment,
    template,
    swipes,
    ...common.lifecycle,
    script,
    query,
  },
  runsActionUnpressed: true,
  show(props, live) {
    const title = live.text(props.title);
    const usual = isImageName(title)
      ? CENTERED
      : ({ horizontal: title.includes('\n') ? 'left' : 'center', vertical: 'top' } as const);
    return { ...common.showPlate(props, live, title), alignment: props.alignment ?? usual };
  },
  paint: (painter, size, look) =>
    paintPlate(painter, size, { ...look, border: look.border === 'shadow' ? 'shadow' : 'none' }),
  paintOver(painter, size, look) {
    if (look.border !== 'shadow') paintBorder(painter, size, look);
  },
});
