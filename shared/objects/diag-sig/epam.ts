import { brace, splitList } from '../../text/lists.ts';
import { defineForm, ownRow } from '../kit/epam-form.ts';
import type { CommonProps } from '../kit/property-values.ts';

/** EPAM's is a dot. One that shows texts is a `#Signal` whose state 0 draws nothing. */
export const diagSigForm = defineForm<CommonProps>((object) => {
  const { type, props, cells } = object;
  if (type.condition?.(props)) return undefined;
  const fromOne = (cell: string, first: string): string => {
    const items = splitList(cell);
    return [first, ...(items.length > 1 ? items.slice(1) : [items[0] ?? ''])].map(brace).join(',');
  };
  const changed = {
    Text: fromOne(cells.Text, ''),
    Backcolor: fromOne(cells.Backcolor || 'transparent', 'transparent'),
    Format: '',
    Action: '',
    // With a limit, a value beyond the texts shows the last one, and not the empty state.
    Limit1: cells.Limit1 || '0',
  };
  return [{ ...ownRow(object, changed), type: 'Signal' }];
});
