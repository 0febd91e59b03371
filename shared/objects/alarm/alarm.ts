import * as messages from '../../base/messages.ts';
import * as refusals from '../../base/refusals.ts';
import { parseNumber } from '../../text/numbers.ts';
import { dataTypeNamed } from '../../values/data-types.ts';
import { isSystemVariable, type VariableRef, variableRef } from '../../values/operand.ts';
import type { Outcome } from '../../webmi/api.ts';
import { type ObjectAlarms, openAlarmSheets } from '../kit/alarm-sheets.ts';
import * as common from '../kit/common-properties.ts';
import type { Follower, ServerLink } from '../kit/follower.ts';
import { defineObject, type Live } from '../kit/object-type.ts';
import { paintTag } from '../kit/paint-tag.ts';
import type { Property, ValuesOf } from '../kit/property.ts';
import { flagProperty, nameProperty } from '../kit/property-kinds.ts';
import { type AlarmSheet, alarmSideSheet, HEADERS, readAlarmSheet } from './alarm-sheet.ts';

const LAST_STATUS_WORD = 3;

const sheet: Property<AlarmSheet | undefined> = {
  label: 'Sheet',
  column: 'Text',
  category: 'Data',
  help: 'The sheet with a row for each bit.',
  editor: { kind: 'sheet', sheet: alarmSideSheet },
  read(text, context) {
    const named = context.sheet(text);
    return named && readAlarmSheet(named, context);
  },
};

const words: Property<VariableRef | undefined> = {
  label: 'Variable',
  column: 'VarValue',
  category: 'Data',
  help: 'An array of WORD: four words of handshake, then a bit for each alarm.',
  editor: { kind: 'variable' },
  read(text, context) {
    if (text.trim() !== '' && !isSystemVariable(text) && !variableRef(text).parts)
      return context.variable(text, dataTypeNamed('WORD[]'));
    context.error(messages.badAlarmWords());
    return undefined;
  },
};

const properties = {
  sheet,
  words,
  name: nameProperty({
    label: 'Name',
    column: 'Option',
    option: 'Type',
    category: 'Data',
    help: "By which a list's AlarmType= and Alarm:[name].set= pick it. Empty: the sheet's name.",
  }),
  hasHandshake: flagProperty({
    label: 'Handshake',
    column: 'Option',
    option: 'Handshake',
    default: 'yes',
    category: 'Data',
    help: 'The server writes words 0 and 1, and takes acknowledgements from words 2 and 3.',
  }),
  comment: common.comment,
};
type AlarmProps = ValuesOf<typeof properties>;

const nameOf = (props: AlarmProps): string => props.name || (props.sheet?.name ?? '');

function alarmsOf(props: AlarmProps): ObjectAlarms | undefined {
  const { sheet: read, words: variable, hasHandshake } = props;
  return read && { name: nameOf(props), variable, alarms: read.alarms, hasHandshake: hasHandshake && read.isSound };
}

/** Lets the panel's lists know the sheet, and takes `Alarm:set=` to the server. */
class OpenSheet implements Follower<AlarmProps> {
  readonly link: ServerLink;

  constructor(link: ServerLink) {
    this.link = link;
  }

  update(props: AlarmProps): void {
    const defined = alarmsOf(props);
    if (defined) openAlarmSheets(this.link.data).set(this, defined);
    else this.close();
  }

  askAgain(): void {
    // It keeps nothing of the server's.
  }

  close(): void {
    openAlarmSheets(this.link.data).delete(this);
  }
}

function record({ sheet: read }: AlarmProps, { follower }: Live, number: string, phase: 'begin' | 'end'): void {
  if (!(follower instanceof OpenSheet)) return;
  const { data, report } = follower.link;
  const address = `${read?.name}.${parseNumber(number)}`;
  if (!read?.alarms.has(address)) {
    if (phase === 'begin') report(refusals.noAlarmNumbered({ number }));
    return;
  }
  data.call('PanelwrightAlarmEntry', { address, phase }, (reply) => {
    const { error, errorstring }: Outcome = Object(reply);
    if (error) report(refusals.alarmNotRecorded({ number, reason: errorstring ?? error }));
  });
}

export const alarm = defineObject({
  name: 'Alarm',
  help: "Makes an alarm of each bit of the PLC's alarm words. It is never shown; put it on the Init page.",
  template: { DX: '104', DY: '32', VarValue: '/PLC/Main/alarms{n}' },
  sheetTemplate: [HEADERS, ['[4].0', '1', 'Emergency stop'], ['[4].1', '2', 'Guard door open']],
  properties,
  role: () => 'none',
  check(props, context) {
    const cell = context('sheet');
    if (cell.cells.Action.trim() !== '') cell.warn(messages.idleAlarmAction());
    if (!props.words) return;
    let last = LAST_STATUS_WORD;
    for (const { word } of props.sheet?.alarms.values() ?? []) last = Math.max(last, word);
    // A simulated array grows to the last element that the project names.
    context('words').variable(`${props.words.name}[${last}]`);
  },
  follow: (link) => new OpenSheet(link),
  nameOf,
  isOneOfItsName: true,
  alarmsOf,
  verbs: {
    set: {
      label: 'Put an alarm into the history',
      argument: 'number',
      isEpam: true,
      run: (props, { live }, number) => record(props, live, number, 'begin'),
      end: (props, live, number) => record(props, live, number, 'end'),
    },
  },
  show: (_, live) => ({ hidden: !live.editing }),
  paint: (painter, size) => paintTag(painter, size, 'Alarms', 10),
});
