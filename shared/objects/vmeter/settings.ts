import type { RangeSheetSetting } from '../kit/key-sheet.ts';
import { VBAR_SETTINGS } from '../ranges/range-sheet.ts';

const { x: _x, y: _y, ...ofBar } = VBAR_SETTINGS;

/** Every cell of the sheet other than its ranges. */
export const VMETER_SETTINGS = {
  ...ofBar,
  style: { ...ofBar.style, choices: ['arc', 'arc filled'], default: 'arc' },
  barWidth: {
    ...ofBar.barWidth,
    key: 'ArcWidth',
    label: 'Arc width',
    help: 'In pixels. Empty: a sixth of the radius.',
  },
  emptyColor: { ...ofBar.emptyColor, key: 'ArcBackColor', help: 'The unfilled part of a filled arc.' },
  scaleSide: {
    ...ofBar.scaleSide,
    choices: ['inside', 'outside'],
    default: 'inside',
    help: 'The side of the arc on which the scale stands.',
  },
  separatorLength: {
    ...ofBar.separatorLength,
    help: 'In pixels or per cent of the radius. Empty: as wide as the arc.',
  },
  outlineWidth: { ...ofBar.outlineWidth, help: 'The width of the frame around the arc, in pixels.' },
  outlineColor: { ...ofBar.outlineColor, help: 'The colour of the frame around the arc.' },
  size: {
    key: 'Size',
    column: 'Parameter1',
    label: 'Size',
    kind: 'length',
    help: 'The radius, in per cent of the largest that fits.',
  },
  background: {
    key: 'Background',
    column: 'Text',
    label: 'Dial image',
    kind: 'image',
    help: 'An image behind the arc.',
  },
} as const satisfies Record<string, RangeSheetSetting>;
