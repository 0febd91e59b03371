import { ALARM_STATE, needsAcknowledging } from '../../webmi/data.ts';
import { AlarmFeed, type AlarmSource } from '../kit/alarm-feed.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject } from '../kit/object-type.ts';
import { SAMPLE_TIME } from '../trend/sample-source.ts';
import { alarmListInput } from './input.ts';
import { paintAlarmList } from './paint.ts';
import { properties } from './properties.ts';
import { type AlarmRow, tableOf } from './table.ts';

/** For the editor. */
const SAMPLES: AlarmSource = {
  clock: {},
  alarms: [
    { eventtext: 'Pressure too high', state: ALARM_STATE.onUnacknowledged, priority: 800 },
    { eventtext: 'Tank level low', state: ALARM_STATE.onAcknowledged, priority: 500 },
    { eventtext: 'Filter needs cleaning', state: ALARM_STATE.offUnacknowledged, priority: 200 },
  ].map((alarm, index) => ({ ...alarm, address: '', activetime: SAMPLE_TIME - index * 437_000 })),
  doubt: '',
  selected: undefined,
  canAcknowledge: needsAcknowledging,
};

function spokenOf({ cells: { text, state, priority, time }, isSelected }: AlarmRow): string {
  return [isSelected && 'Selected', text, state, priority && `priority ${priority}`, time].filter(Boolean).join(', ');
}

export const alarmList = defineObject({
  name: 'AlarmList',
  help: "The server's alarms, live and by urgency, with keys to acknowledge them.",
  words: [
    'Priority',
    'Time',
    'Alarm',
    'State',
    'Active',
    'Active again',
    'Acknowledged',
    'Gone',
    'active',
    'unacknowledged',
    'Acknowledge',
    'Acknowledge all',
    'No alarms',
    'Asking for the alarms',
    'Not current: no connection to the server',
    'This server cannot list its alarms',
    'The server refused to list its alarms',
  ],
  template: {
    DX: '480',
    DY: '180',
    Font: 'Arial12.FNT',
    Color: 'black',
    Backcolor: 'white',
    Format: 'Border=Standard',
  },
  properties,
  // Who may not acknowledge alarms must still be able to read them.
  paintsInactive: true,
  role: () => 'document',
  follow: (link) => new AlarmFeed(link),
  show(props, live) {
    const table = tableOf(props, live, live.follower instanceof AlarmFeed ? live.follower : SAMPLES);
    const { rows, summary, isDoubtful, scroll, maxScroll } = table;
    const frame = common.showFrame(props, live);
    return {
      ...frame,
      table,
      isLocked: !live.enabled,
      isFocused: live.focused,
      pressedKey: table.keys.find(({ id }) => id === live.dragged)?.id,
      text: [...(isDoubtful || rows.length === 0 ? [summary] : []), ...rows.map(({ cells }) => cells.text)].join('\n'),
      spoken: [summary, ...rows.map(spokenOf)].join('\n'),
      textColor: frame.lineColor,
      value: isDoubtful ? undefined : rows.length,
      on: isDoubtful ? undefined : rows.some(({ alarm }) => needsAcknowledging(alarm)),
      fill: maxScroll > 0 ? scroll / maxScroll : undefined,
      unusable: isDoubtful,
    };
  },
  paint: paintAlarmList,
  input: alarmListInput,
});
