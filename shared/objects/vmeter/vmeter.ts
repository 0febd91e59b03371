import * as common from '../kit/common-properties.ts';
import { KEY_SHEET_HEADERS } from '../kit/key-sheet.ts';
import { defineObject } from '../kit/object-type.ts';
import { sweepOf, sweepProperties } from '../meter/sweep.ts';
import { definitionProperty } from '../ranges/definition.ts';
import { checkGraph, sampleOfGraph, showGraph } from '../vbar/graph.ts';
import { paintVMeter } from './paint.ts';
import { VMETER_SETTINGS } from './settings.ts';

const { size, background } = VMETER_SETTINGS;

export const vmeter = defineObject({
  name: 'VMeter',
  help: 'A dial with coloured ranges, a scale and a needle.',
  template: {
    DX: '176',
    DY: '152',
    Font: 'Arial12.FNT',
    Color: 'black',
    Backcolor: 'transparent',
    Limit1: '0',
    Limit2: '100',
    VarValue: '/PLC/Main/load{n}',
    VarType: 'INT',
  },
  sheetTemplate: [
    KEY_SHEET_HEADERS,
    ['#Style', 'arc'],
    ['#Range1', 'Limit1', '#4a6a8a'],
    ['#Range2', '80%', '#f0a020'],
    ['#Range3', 'Limit2'],
    ['#Values', '20', 'inside'],
    ['#Needle', '3', '#33393f'],
    ['#ArcBackColor', '#d5d9dd'],
  ],
  properties: {
    definition: definitionProperty('VMeter', VMETER_SETTINGS, ({ length, image }) => ({
      // The size is per cent with or without the sign.
      share: Math.min(length(size)?.amount || 100, 100) / 100,
      background: image(background) || image({ ...background, column: 'Parameter1' }),
    })),
    font: common.font,
    color: common.color('Scale colour', 'The colour of the scale.'),
    backcolor: common.backcolor(),
    border: common.border,
    ...sweepProperties,
    value: common.value(
      'The variable to show. An array holds the value at [0], and can hold the ranges too.',
      'VMeter',
    ),
    action: common.action('What happens when the meter is pressed.'),
    ...common.limits,
    ...common.access,
    ...common.operable,
    ...common.lifecycle,
  },
  role: () => 'meter',
  check: checkGraph,
  sample: sampleOfGraph,
  show: (props, live) => ({
    ...showGraph(props, live),
    // The sheet gives the scale, so only an Angle adds marks of its own.
    sweep: { ...sweepOf(props), divisions: props.angle?.divisions ?? 0 },
  }),
  paint: paintVMeter,
  input: common.tapInput,
});
