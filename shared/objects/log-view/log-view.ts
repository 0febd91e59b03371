import * as refusals from '../../base/refusals.ts';
import * as common from '../kit/common-properties.ts';
import { DIALOG_WORDS } from '../kit/dialogs.ts';
import { defineObject, type Live, type Operation } from '../kit/object-type.ts';
import { phrase } from '../kit/phrase.ts';
import type { Property, ValuesOf } from '../kit/property.ts';
import { noteProperty } from '../kit/property-kinds.ts';
import { tableSheetProperty } from '../table/definition.ts';
import { tableInput } from '../table/input.ts';
import { layOutTable } from '../table/layout.ts';
import { showTable } from '../table/look.ts';
import type { Table } from '../table/model.ts';
import { paintTable } from '../table/paint.ts';
import { PLAIN_LIST_CELLS, plainCell, plainColumns, plainListLook, timeCell } from '../table/plain-list.ts';
import { saveTable } from '../table/save-table.ts';
import { LogFeed, type LogSource } from './log-feed.ts';
import { CATALOGUES, type LogEntry } from './panel-log.ts';
import { record } from './record.ts';

const TITLES = { TimeStamp: 'Time', Catalogue: 'Catalogue', MsgId: 'Number', MsgText: 'Message' } as const;
type LogColumn = keyof typeof TITLES;
type LogKey = 'details' | 'export';
const COLUMNS = Object.keys(TITLES) as LogColumn[];

const keptForEpam = (option: string): Property<string> =>
  noteProperty({
    label: `Option ${option}`,
    column: 'Option',
    option,
    category: 'Advanced',
    help: 'Kept for EPAM. It changes nothing here.',
  });

const properties = {
  sheet: tableSheetProperty(COLUMNS),
  ...plainListLook,
  epamWidth: keptForEpam('DX'),
  epamHeight: keptForEpam('DY'),
  ...common.access,
  ...common.operable,
  ...common.lifecycle,
};

/** For the editor. */
const SAMPLES: LogSource = {
  clock: {},
  entries: [
    {
      time: Date.UTC(2026, 0, 1, 8, 30),
      catalogue: 'Login',
      number: 201,
      message: refusals.logLoggedIn({ user: 'anna' }),
    },
    { time: Date.UTC(2026, 0, 1, 8, 12), catalogue: 'Connection', number: 102, message: refusals.logLinkBack() },
    { time: Date.UTC(2026, 0, 1, 8, 11), catalogue: 'Connection', number: 101, message: refusals.logLinkLost() },
  ],
  selected: undefined,
};

const sourceOf = ({ follower }: Live): LogSource => (follower instanceof LogFeed ? follower : SAMPLES);

function cellOf(entry: LogEntry, id: LogColumn, format: string, live: Live): string {
  if (id === 'TimeStamp') return timeCell(format, entry.time, sourceOf(live).clock, live);
  if (id === 'MsgId') return plainCell(format, entry.number);
  return plainCell(format, id === 'Catalogue' ? phrase(live, entry.catalogue) : live.locale.sentence(entry.message));
}

function tableOf(props: ValuesOf<typeof properties>, live: Live): Table<LogEntry, LogKey> {
  const { entries, selected } = sourceOf(live);
  const { defined, ...outline } = plainColumns(props.sheet, live, {
    titles: TITLES,
    usual: COLUMNS,
    flexible: 'MsgText',
  });
  const index = selected ? entries.indexOf(selected) : -1;
  return layOutTable<LogEntry, LogKey>(
    {
      ...outline,
      font: live.font(props.font),
      ink: live.color(props.color),
      border: props.border,
      count: entries.length,
      itemAt: (at) => entries[at],
      rowOf: (entry) => ({ cells: defined.map(({ id, format }) => cellOf(entry, id, format, live)) }),
      selected: index < 0 ? undefined : index,
      keys: [
        { id: 'details', label: phrase(live, 'Details'), enabled: index >= 0 },
        { id: 'export', label: phrase(live, 'Export'), enabled: entries.length > 0 },
      ],
      summary: entries.length === 0 ? phrase(live, 'No messages') : phrase(live, 'Messages: %1', entries.length),
    },
    live,
  );
}

/** All columns, whatever the sheet shows. */
function exportLog(operation: Operation): void {
  const { live } = operation;
  const rows = sourceOf(live).entries.map((entry) => COLUMNS.map((id) => cellOf(entry, id, '', live)));
  saveTable(
    operation,
    'log.csv',
    COLUMNS.map((id) => TITLES[id]),
    rows,
  );
}

export const logView = defineObject({
  name: 'LogView',
  help: "The panel's own messages: refusals, the link, logins and script faults.",
  words: [...DIALOG_WORDS, ...Object.values(TITLES), ...CATALOGUES, 'Details', 'Export', 'No messages', 'Messages: %1'],
  template: PLAIN_LIST_CELLS,
  properties,
  role: () => 'document',
  accompany: record,
  follow: (link) => new LogFeed(link),
  show: (props, live) => showTable(tableOf(props, live), common.showFrame(props, live), live),
  paint: paintTable,
  input: (props) =>
    tableInput<LogEntry, LogKey>({
      tableOf: (live) => tableOf(props, live),
      select: ({ live }, entry) => live.follower instanceof LogFeed && live.follower.select(entry),
      press(operation, key, { selectedItem: entry }) {
        const { live } = operation;
        if (key === 'export') exportLog(operation);
        else if (entry) operation.notify(cellOf(entry, 'TimeStamp', '', live), [cellOf(entry, 'MsgText', '', live)]);
      },
      shortcut: (key) => (key === 'Enter' ? 'details' : key.toLowerCase() === 'e' ? 'export' : undefined),
    }),
  verbs: { export: { label: 'Save the log as CSV', run: (_, operation) => exportLog(operation) } },
});
