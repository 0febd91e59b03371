import { AUDIT_KINDS, AUDIT_OUTCOMES, AUDIT_TITLES, type AuditEntry } from '../../webmi/audit.ts';
import * as common from '../kit/common-properties.ts';
import { DIALOG_WORDS } from '../kit/dialogs.ts';
import { defineObject, type Live, type Operation } from '../kit/object-type.ts';
import { phrase } from '../kit/phrase.ts';
import type { ValuesOf } from '../kit/property.ts';
import { tableSheetProperty } from '../table/definition.ts';
import { tableInput } from '../table/input.ts';
import { layOutTable } from '../table/layout.ts';
import { showTable } from '../table/look.ts';
import type { Table } from '../table/model.ts';
import { paintTable } from '../table/paint.ts';
import { PLAIN_LIST_CELLS, plainCell, plainColumns, plainListLook, timeCell } from '../table/plain-list.ts';
import { saveTable } from '../table/save-table.ts';
import { AuditFeed, type AuditSource, MAX_EXPORTED, NOTES } from './audit-feed.ts';

const FIELDS = {
  Time: 'time',
  User: 'user',
  Computer: 'from',
  Event: 'kind',
  Subject: 'subject',
  Old: 'old',
  New: 'value',
  Result: 'outcome',
  Reason: 'reason',
} as const;
type Column = keyof typeof FIELDS;
const COLUMNS = Object.keys(FIELDS) as Column[];
const TITLES = Object.fromEntries(COLUMNS.map((id) => [id, AUDIT_TITLES[FIELDS[id]]])) as Record<Column, string>;
const USUAL: readonly Column[] = ['Time', 'User', 'Event', 'Subject', 'Old', 'New', 'Result'];

const KEYS = { newest: 'Newest', earlier: 'Earlier', until: 'To…', details: 'Details', export: 'Export CSV' } as const;
type Key = keyof typeof KEYS;
const SHORTCUTS = new Map<string, Key>([
  ['n', 'newest'],
  ['b', 'earlier'],
  ['t', 'until'],
  ['enter', 'details'],
  ['e', 'export'],
]);

const WORDS = {
  count: 'Entries: %1',
  more: 'Entries: %1, and earlier ones',
  until: 'Show entries until',
  cut: 'The file has only the newest %1 entries.',
} as const;

const properties = {
  sheet: tableSheetProperty(COLUMNS),
  ...plainListLook,
  ...common.access,
  ...common.operable,
  ...common.lifecycle,
};

/** For the editor. */
const SAMPLES: AuditSource = {
  clock: {},
  page: {
    entries: [
      {
        id: 3,
        time: '2026-01-01T08:31:00Z',
        kind: 'write',
        outcome: 'done',
        user: 'operator',
        subject: '/PLC/speed',
        old: '40',
        value: '55',
      },
      { id: 2, time: '2026-01-01T08:30:00Z', kind: 'login', outcome: 'done', user: 'operator' },
      {
        id: 1,
        time: '2026-01-01T08:29:00Z',
        kind: 'write',
        outcome: 'refused',
        subject: '/PLC/speed',
        old: '40',
        value: '55',
      },
    ],
    hasMore: false,
  },
  place: undefined,
  note: undefined,
  selected: undefined,
};

const feedOf = ({ follower }: Live): AuditFeed | undefined => (follower instanceof AuditFeed ? follower : undefined);

function cellOf(entry: AuditEntry, id: Column, live: Live, format = ''): string {
  if (id === 'Time') return timeCell(format, Date.parse(entry.time), (feedOf(live) ?? SAMPLES).clock, live);
  if (id === 'Event') return phrase(live, AUDIT_KINDS[entry.kind]);
  if (id === 'Result') return phrase(live, AUDIT_OUTCOMES[entry.outcome]);
  const text = String(entry[FIELDS[id]] ?? '');
  return plainCell(format, id === 'Reason' ? live.locale.reason(text) : text);
}

function tableOf(props: ValuesOf<typeof properties>, live: Live): Table<AuditEntry, Key> {
  const { page, place, note, selected } = feedOf(live) ?? SAMPLES;
  const { entries, hasMore } = page;
  const { defined, ...outline } = plainColumns(props.sheet, live, {
    titles: TITLES,
    usual: USUAL,
    flexible: 'Subject',
  });
  const index = selected ? entries.indexOf(selected) : -1;
  const enabled: Record<Key, boolean> = {
    newest: place !== undefined,
    earlier: hasMore,
    until: note === undefined,
    details: index >= 0,
    export: entries.length > 0 && !feedOf(live)?.isExporting,
  };
  return layOutTable<AuditEntry, Key>(
    {
      ...outline,
      font: live.font(props.font),
      ink: live.color(props.color),
      border: props.border,
      count: entries.length,
      itemAt: (at) => entries[at],
      rowOf: (entry) => ({ cells: defined.map(({ id, format }) => cellOf(entry, id, live, format)) }),
      selected: index < 0 ? undefined : index,
      keys: (Object.keys(KEYS) as Key[]).map((id) => ({ id, label: phrase(live, KEYS[id]), enabled: enabled[id] })),
      summary: note ? phrase(live, NOTES[note]) : phrase(live, hasMore ? WORDS.more : WORDS.count, entries.length),
      // Wanting a login is no fault of the link.
      isDoubtful: note !== undefined && note !== 'noLogin',
    },
    live,
  );
}

/** All columns, whatever the sheet shows. */
function exportTrail(operation: Operation): void {
  const { live } = operation;
  const feed = feedOf(live);
  if (feed?.isExporting) return;
  feed?.readAll((all) => {
    const title = phrase(live, KEYS.export);
    if (typeof all === 'string') return operation.notify(title, [phrase(live, NOTES[all])]);
    const rows = all.entries.map((entry) => COLUMNS.map((id) => cellOf(entry, id, live)));
    saveTable(
      operation,
      'audit.csv',
      COLUMNS.map((id) => TITLES[id]),
      rows,
    );
    if (all.hasMore) operation.notify(title, [phrase(live, WORDS.cut, MAX_EXPORTED)]);
  });
}

function press(operation: Operation, key: Key, entry: AuditEntry | undefined): void {
  const { live } = operation;
  const feed = feedOf(live);
  const goTo = (place: AuditSource['place']): void => {
    feed?.goTo(place);
    operation.scrollTo(0);
  };
  const last = feed?.page.entries.at(-1);
  if (key === 'export') exportTrail(operation);
  else if (key === 'newest') goTo(undefined);
  else if (key === 'earlier') goTo(last && { before: last.id });
  // The end includes all of its second.
  else if (key === 'until')
    operation.askTime({ title: phrase(live, WORDS.until) }, (_, time) => goTo({ until: time + 999 }));
  else if (entry) {
    const filled = COLUMNS.filter((id) => id !== 'Time' && cellOf(entry, id, live) !== '');
    operation.notify(
      cellOf(entry, 'Time', live),
      filled.map((id) => `${phrase(live, TITLES[id])}: ${cellOf(entry, id, live)}`),
    );
  }
}

export const auditList = defineObject({
  name: 'AuditList',
  vendor: 'Panelwright',
  help: "The server's audit trail: each write, refusal, login and acknowledgement, with who did it and when.",
  words: [
    ...DIALOG_WORDS,
    ...[TITLES, AUDIT_KINDS, AUDIT_OUTCOMES, NOTES, KEYS, WORDS].flatMap((words) => Object.values<string>(words)),
  ],
  template: { ...PLAIN_LIST_CELLS, DX: '760' },
  properties,
  role: () => 'document',
  follow: (link) => new AuditFeed(link),
  show: (props, live) => showTable(tableOf(props, live), common.showFrame(props, live), live),
  paint: paintTable,
  input: (props) =>
    tableInput<AuditEntry, Key>({
      tableOf: (live) => feedOf(live) && tableOf(props, live),
      select: ({ live }, entry) => feedOf(live)?.select(entry),
      press: (operation, key, { selectedItem }) => press(operation, key, selectedItem),
      shortcut: (key) => SHORTCUTS.get(key.toLowerCase()),
    }),
});
