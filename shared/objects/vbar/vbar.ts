import * as common from '../kit/common-properties.ts';
import { direction } from '../kit/gauge.ts';
import { KEY_SHEET_HEADERS } from '../kit/key-sheet.ts';
import { defineObject } from '../kit/object-type.ts';
import { definitionProperty } from '../ranges/definition.ts';
import { VBAR_SETTINGS } from '../ranges/range-sheet.ts';
import { checkGraph, sampleOfGraph, showGraph } from './graph.ts';
import { paintVBar, trackOf } from './paint.ts';

export const vbar = defineObject({
  name: 'VBar',
  help: 'A bar with coloured ranges, a scale and a needle.',
  template: {
    DX: '80',
    DY: '200',
    Font: 'Arial12.FNT',
    Color: 'black',
    Backcolor: 'transparent',
    Limit1: '0',
    Limit2: '100',
    VarValue: '/PLC/Main/level{n}',
    VarType: 'INT',
  },
  sheetTemplate: [
    KEY_SHEET_HEADERS,
    ['#Style', 'bar filled'],
    ['#Range1', 'Limit1', '#4a6a8a'],
    ['#Range2', '80%', '#f0a020'],
    ['#Range3', 'Limit2'],
    ['#Separator', '1', '#5c6670'],
    ['#Border', '1', '#5c6670'],
    ['#Values', '20', 'left'],
    ['#Needle', '2', 'black'],
    ['#BarBackColor', 'white'],
  ],
  properties: {
    definition: definitionProperty('VBar', VBAR_SETTINGS, ({ length }) => ({
      x: length(VBAR_SETTINGS.x),
      y: length(VBAR_SETTINGS.y),
    })),
    font: common.font,
    color: common.color('Scale colour', 'The colour of the scale.'),
    backcolor: common.backcolor(),
    border: common.border,
    direction,
    value: common.value('The variable to show. An array holds the value at [0], and can hold the ranges too.', 'VBar'),
    action: common.action('What happens when the bar is pressed.'),
    ...common.limits,
    ...common.access,
    ...common.operable,
    ...common.lifecycle,
  },
  role: () => 'meter',
  check: checkGraph,
  sample: sampleOfGraph,
  show: (props, live) => ({ ...showGraph(props, live), towards: props.direction ?? 'up' }),
  paint: paintVBar,
  dynamics(_, { size }, look) {
    const track = trackOf(size, look);
    return track && { kind: 'level', track, towards: look.towards };
  },
  input: common.tapInput,
});
