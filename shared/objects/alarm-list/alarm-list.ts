import { ALARM_STATE, needsAcknowledging } from '../../webmi/data.ts';
import { AlarmFeed, type AlarmSource } from '../kit/alarm-feed.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject } from '../kit/object-type.ts';
import { showTable } from '../table/look.ts';
import { paintTable } from '../table/paint.ts';
import { SAMPLE_TIME } from '../trend/sample-source.ts';
import { alarmListInput } from './input.ts';
import { properties } from './properties.ts';
import { tableOf } from './table.ts';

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

export const alarmList = defineObject({
  name: 'AlarmList',
  help: "The server's alarms, live and by urgency, with keys to acknowledge them.",
  staysEnglish: true,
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
    const source = live.follower instanceof AlarmFeed ? live.follower : SAMPLES;
    const look = showTable(tableOf(props, live, source), common.showFrame(props, live), live);
    return { ...look, on: look.unusable ? undefined : source.alarms.some(needsAcknowledging) };
  },
  paint: paintTable,
  input: alarmListInput,
});
