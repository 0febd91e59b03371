import { DAY } from '../../base/clock.ts';
import { formatValue } from '../../paint/number-format.ts';
import { formatTime, localTime, TIME_FORMAT } from '../../paint/time-format.ts';
import { dataTypeNamed } from '../../values/data-types.ts';
import type { Live } from '../kit/object-type.ts';
import { phrase } from '../kit/phrase.ts';
import { SAMPLE_TIME } from '../kit/sample-time.ts';
import type { Listed } from '../recipe/book.ts';
import { say } from '../recipe/words.ts';
import { applyTableSheet } from '../table/definition.ts';
import { layOutTable } from '../table/layout.ts';
import type { Table, TableColumn, TableKey } from '../table/model.ts';
import type { RecipeFeed } from './feed.ts';
import { COLUMNS, type RecipeListProps } from './properties.ts';

const TITLES = { File: 'Recipe', Name: 'Description', Time: 'Saved' } as const;
const LABELS = {
  load: 'Load',
  saveAs: 'Save',
  compare: 'Compare',
  rename: 'Rename',
  delete: 'Delete',
  import: 'Import',
  export: 'Export',
  details: 'Details',
} as const;

export const LIST_WORDS = [
  ...Object.values(TITLES),
  ...Object.values(LABELS),
  'Built in',
  'Damaged',
  'No recipes',
  'Asking for the recipes',
  'The project has no such recipe type.',
];

/** For the editor. */
const SAMPLES: readonly Listed[] = [
  { name: 'Default', title: '', isShipped: true },
  { name: 'Lemon', title: '', time: SAMPLE_TIME },
  { name: 'Orange', title: '', time: SAMPLE_TIME - DAY },
];

export type RecipeKey = keyof typeof LABELS;

function summaryOf({ book, rows }: RecipeFeed, live: Live): string {
  if (!book) return phrase(live, 'The project has no such recipe type.');
  if (!book.saved) return book.doubt ? say(live, book.doubt) : phrase(live, 'Asking for the recipes');
  if (rows.length === 0) return phrase(live, 'No recipes');
  return book.news ? say(live, book.news.title) : '';
}

export function tableOf(props: RecipeListProps, live: Live, feed: RecipeFeed | undefined): Table<Listed, RecipeKey> {
  const { book, selected, rows = SAMPLES } = feed ?? {};
  const own = (id: (typeof COLUMNS)[number]): Pick<TableColumn, 'title' | 'isFlexible'> => ({
    title: phrase(live, TITLES[id]),
    isFlexible: id === 'File',
  });
  const ids =
    props.sheet?.columns.map(({ id }) => id) ??
    COLUMNS.filter((id) => id !== 'Name' || rows.some(({ title }) => title !== ''));
  const layout = props.sheet
    ? applyTableSheet(props.sheet, live, ({ id }) => own(id))
    : { columns: ids.map((id) => ({ id, ...own(id) })) };
  const timeOf = ({ time, isShipped, damage }: Listed, format = ''): string => {
    if (isShipped || damage) return phrase(live, damage ? 'Damaged' : 'Built in');
    if (time === undefined) return '';
    const local = localTime(feed?.link.clock ?? {}, time);
    return format === ''
      ? formatTime(`${live.locale.dateFormat} ${TIME_FORMAT}`, local)
      : formatValue(format, Math.floor(local / 1000), dataTypeNamed('DT'));
  };
  const isReady = !feed || (book?.saved !== undefined && !book.isLoading);
  const key = (id: RecipeKey, applies: boolean): TableKey<RecipeKey> => ({
    id,
    label: phrase(live, LABELS[id]),
    enabled: applies && (isReady || id === 'details'),
  });
  const [isChosen, isSaved] = [selected !== undefined, selected !== undefined && !selected.isShipped];
  const details = book?.news?.lines ? [key('details', true)] : [];
  return layOutTable<Listed, RecipeKey>(
    {
      ...layout,
      font: live.font(props.font),
      ink: live.color(props.color),
      border: props.border,
      count: rows.length,
      itemAt: (index) => rows[index],
      rowOf: (row) => ({
        text: row.name,
        cells: ids.map((id, index) =>
          id === 'Time' ? timeOf(row, props.sheet?.columns[index]?.format) : id === 'File' ? row.name : row.title,
        ),
      }),
      selected: selected && rows.indexOf(selected),
      filters: props.hasKeys
        ? [
            key('compare', isChosen),
            key('rename', isSaved),
            key('delete', isSaved),
            key('import', true),
            key('export', isChosen),
          ]
        : [],
      keys: [...details, ...(props.hasKeys ? [key('saveAs', true), key('load', isChosen)] : [])],
      summary: feed ? summaryOf(feed, live) : '',
      isDoubtful: feed !== undefined && book?.saved === undefined,
    },
    live,
  );
}
