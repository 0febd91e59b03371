import { nameKey } from '../../base/name-key.ts';
import * as refusals from '../../base/refusals.ts';
import { parseNumber } from '../../text/numbers.ts';
import { variableRef } from '../../values/operand.ts';
import { valueText } from '../../values/value.ts';
import { needsAcknowledging } from '../../webmi/data.ts';
import { VALUES_MISSING } from '../kit/alarm-feed.ts';
import * as common from '../kit/common-properties.ts';
import { DIALOG_WORDS } from '../kit/dialogs.ts';
import { defineObject, type Operation } from '../kit/object-type.ts';
import { showTable } from '../table/look.ts';
import { paintTable } from '../table/paint.ts';
import { bannerOf } from './banner.ts';
import { CLASSES } from './columns.ts';
import { HISTORY_INPUT_WORDS, historyInput } from './history-input.ts';
import { HISTORY_WORDS, historyTableOf } from './history-table.ts';
import { alarmListInput } from './input.ts';
import { ListFeed } from './list-feed.ts';
import { properties } from './properties.ts';
import { feedOf, sourceOf } from './source.ts';
import { tableOf } from './table.ts';

/** With several lists open, it names the one that buttons mean. */
const LIST_TYPE = variableRef('/S/APP/AlarmList:Type');

function runInfo({ live, run, report }: Operation, number: string): boolean {
  const feed = feedOf(live);
  const actions = feed?.selected && feed.bitAlarmOf(feed.selected)?.info[(parseNumber(number) ?? 0) - 1];
  if (actions?.length) run([actions]);
  else report(feed?.selected ? refusals.noAlarmInfo({ number }) : refusals.noAlarmSelected());
  return Boolean(actions?.length);
}

export const alarmList = defineObject({
  name: 'AlarmList',
  help: "The server's alarms, live and by urgency, with keys to acknowledge them. Also their history, or a banner.",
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
    VALUES_MISSING,
    'This server cannot list its alarms',
    'The server refused to list its alarms',
    'No.',
    'Came',
    'User',
    'Class',
    ...CLASSES,
    ...HISTORY_WORDS,
    ...Object.values(HISTORY_INPUT_WORDS),
    ...DIALOG_WORDS,
  ],
  template: {
    DX: '480',
    DY: '180',
    Font: 'Arial12.FNT',
    Color: 'black',
    Backcolor: 'white',
    Format: 'Border=Standard',
  },
  sheetTemplate: [
    ['Tag', 'Value'],
    ['#Header:Height', '-1'],
    ...['AlarmOn', 'AlarmText', 'AlarmOff', 'AlarmQuit'].map((id) => ['#Column', id]),
  ],
  sheetIsOptional: true,
  properties,
  // Who may not acknowledge alarms must still be able to read them.
  paintsInactive: true,
  role: ({ isBanner, action }) => (isBanner && common.tapInput({ action }) ? 'button' : 'document'),
  // An option or a sheet may filter the alarms, or forbid acknowledging them.
  libraryObject: (_, cells) => (`${cells.Option}${cells.Text}`.trim() === '' ? { name: 'hmi.alarmlist' } : undefined),
  follow: (link) => new ListFeed(link),
  nameOf: ({ definition }) => definition.name,
  addressee: ({ alarmType }) => ({ family: 'Alarm', name: alarmType.name }),
  isAddressed({ isBanner, definition }, live) {
    const meant = nameKey(valueText(live.read(LIST_TYPE) ?? ''));
    return !isBanner && (meant === '' || meant === nameKey(definition.name));
  },
  verbs: {
    info: {
      label: "Run the selected alarm's info action",
      argument: 'number',
      isEpam: true,
      run: (_, operation, number) => runInfo(operation, number),
    },
  },
  show(props, live) {
    const source = sourceOf(live);
    const table = props.isBanner
      ? bannerOf(props, live, source)
      : props.isHistory
        ? historyTableOf(props, live)
        : tableOf(props, live, source);
    const look = showTable(table, common.showFrame(props, live), live);
    if (look.unusable) return look;
    return {
      ...look,
      ...(props.isBanner && { value: source.alarms.length }),
      on: source.alarms.some(needsAcknowledging),
    };
  },
  paint: paintTable,
  input: (props) =>
    props.isBanner ? common.tapInput(props) : props.isHistory ? historyInput(props) : alarmListInput(props),
});
