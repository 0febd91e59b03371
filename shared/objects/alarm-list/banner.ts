import { borderWidth } from '../../paint/frame.ts';
import { TIME_FORMAT } from '../../paint/time-format.ts';
import type { AlarmItem } from '../../webmi/data.ts';
import { type AlarmSource, VALUES_MISSING } from '../kit/alarm-feed.ts';
import type { Live } from '../kit/object-type.ts';
import { phrase } from '../kit/phrase.ts';
import { columnSpace, fittingWidth, layOutTable } from '../table/layout.ts';
import type { Table } from '../table/model.ts';
import { plainCell, textOf } from './columns.ts';
import type { AlarmListProps } from './properties.ts';
import { rowStyleOf } from './row-style.ts';
import { ownStyleOf } from './source.ts';
import { countsOf } from './table.ts';

/** The time is left out, and then the counts, until the text has this many ems. */
const MIN_TEXT_EMS = 10;

/** One line has no room for an old alarm beside the reason why it may be old, so it then has only the reason. */
export function bannerOf(props: AlarmListProps, live: Live, source: AlarmSource): Table<AlarmItem> {
  const { alarms, isIncomplete, clock } = source;
  // An alarm that is known matters more than those that are not.
  const doubt = source.doubt || (isIncomplete && alarms.length === 0 ? `T{${VALUES_MISSING}}` : '');
  const [font, ink, counts] = [live.font(props.font), live.color(props.color), countsOf(alarms, live)];
  const rowHeight = Math.max(1, live.size.height - 2 * borderWidth(props.border ?? 'none'));
  const outline = {
    font,
    border: props.border,
    hasMarks: true,
    style: { headerHeight: 0, rowHeight, grid: 'none' },
  } as const;
  const spare = columnSpace(outline, live) - MIN_TEXT_EMS * font.size;
  const [ofTime, ofCounts] = [fittingWidth(['00:00:00'], font), fittingWidth([counts], font)];
  return layOutTable<AlarmItem, never>(
    {
      ...outline,
      ink,
      columns: [
        { id: 'time', title: '', width: ofTime + ofCounts <= spare ? ofTime : 'hidden' },
        { id: 'text', title: '', width: 0, isFlexible: true },
        { id: 'counts', title: '', width: ofCounts <= spare ? ofCounts : 'hidden', align: 'right' },
      ],
      count: doubt === '' ? Math.min(alarms.length, 1) : 0,
      itemAt: () => alarms[0],
      rowOf(alarm) {
        const { font: _, ...own } = ownStyleOf(alarm, live);
        const text = textOf(alarm, live);
        return {
          ...rowStyleOf(alarm, font, own.color ?? ink, false),
          ...own,
          cells: [plainCell('AlarmOn', alarm, live, clock, TIME_FORMAT), text, counts],
          text: `${text}\n${counts}`,
          spoken: text,
        };
      },
      summary: doubt !== '' ? live.text({ base: doubt }) : alarms.length === 0 ? phrase(live, 'No alarms') : counts,
      isDoubtful: doubt !== '',
    },
    live,
  );
}
