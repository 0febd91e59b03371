import * as common from '../kit/common-properties.ts';
import { colorOption } from '../kit/control-properties.ts';
import { checkLimits, limitProperties } from '../kit/limits.ts';
import { defineObject, type ObjectType } from '../kit/object-type.ts';
import { type GaugeLook, gaugeColorsAndFont, gaugeLook, inLimitsColor, sampleOf, showGauge } from './gauge.ts';
import type { Orientation } from './gauge-layout.ts';
import { paintGauge } from './paint-gauge.ts';
import { dataType, everyControl } from './properties.ts';
import { scaleProperty } from './scales.ts';

function barType(orientation: Orientation, size: { DX: string; DY: string }): ObjectType {
  const name = `Bar${orientation}`;
  return defineObject({
    name,
    help: `A ${orientation.toLowerCase()} bar with label, value, scale and four limits.`,
    vendor: 'atvise',
    paintsInactive: true,
    template: { ...size, VarValue: '/PLC/Main/level{n}', VarType: 'REAL' },
    properties: {
      ...gaugeLook,
      scale: scaleProperty('scale_20_bar'),
      value: common.value('The variable to show.', name),
      dataType,
      ...limitProperties,
      inLimitsColor,
      barColor: colorOption('BarColor', 'Bar', 'The colour of the bar where no limit gives one.', 'atvAccent1'),
      inactiveBarColor: colorOption('InactiveBarColor', 'Bar, inactive', 'The bar while disabled.', 'atvInactiveColor'),
      ...gaugeColorsAndFont,
      ...everyControl,
    },
    role: () => 'meter',
    check: (props, context) => checkLimits(props, context),
    sample: sampleOf,
    show(props, live): GaugeLook {
      const { look, limitColor, within } = showGauge(props, live, orientation, live.value);
      const normal = live.color(within && props.style !== 'standard' ? props.inLimitsColor : props.barColor);
      const color = live.enabled ? (limitColor ?? normal) : live.color(props.inactiveBarColor);
      return {
        ...look,
        ...(within && live.enabled && { textColor: normal, signalling: true }),
        color: look.value === undefined ? undefined : color,
      };
    },
    paint: (painter, box, look) => paintGauge(painter, box, look, look.color),
  });
}

export const barVertical = barType('Vertical', { DX: '75', DY: '180' });
export const barHorizontal = barType('Horizontal', { DX: '180', DY: '75' });
