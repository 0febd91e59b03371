import { ALARM_STATE, type AlarmItem, needsAcknowledging } from '../../webmi/data.ts';
import type { AlarmSource } from '../kit/alarm-feed.ts';
import type { Live } from '../kit/object-type.ts';
import { SAMPLE_TIME } from '../kit/sample-time.ts';
import type { TableRow } from '../table/model.ts';
import { ListFeed } from './list-feed.ts';

const sample = (number: number, eventtext: string, state: number, priority: number): AlarmItem => {
  const activetime = SAMPLE_TIME - (number - 1) * 437_000;
  return {
    address: `${number}`,
    number,
    eventtext,
    state,
    priority,
    activetime,
    ...(state === ALARM_STATE.onAcknowledged && { acktime: activetime + 21_000, username: 'operator' }),
    ...(state === ALARM_STATE.offUnacknowledged && { inactivetime: activetime + 95_000 }),
  };
};

/** For the editor. */
const SAMPLES: AlarmSource = {
  clock: {},
  alarms: [
    sample(1, 'Pressure too high', ALARM_STATE.onUnacknowledged, 800),
    sample(2, 'Tank level low', ALARM_STATE.onAcknowledged, 500),
    sample(3, 'Filter needs cleaning', ALARM_STATE.offUnacknowledged, 200),
  ],
  doubt: '',
  isIncomplete: false,
  selected: undefined,
  canAcknowledge: needsAcknowledging,
};

export const feedOf = ({ follower }: Live): ListFeed | undefined =>
  follower instanceof ListFeed ? follower : undefined;

export const sourceOf = (live: Live): AlarmSource => feedOf(live)?.present ?? SAMPLES;

/** The font and colours that an alarm sheet gives it. */
export function ownStyleOf(alarm: AlarmItem, live: Live): Omit<TableRow, 'cells'> {
  const { font, color, backcolor } = feedOf(live)?.bitAlarmOf(alarm) ?? {};
  return {
    ...(font && { font }),
    ...(color && { color: live.color([color]) }),
    ...(backcolor && { backcolor: live.color([backcolor]) }),
  };
}

/** The name of a help file is for a Textlist to show. */
export function shownHelp(live: Live): string {
  const help = feedOf(live)?.help(live.language) ?? '';
  return help === '' || /\.txt$/i.test(help) ? '' : live.text({ base: help });
}
