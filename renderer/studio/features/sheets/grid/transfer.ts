import type { CellWrite } from '#shared/edit/sheets/cells.ts';
import { formatHtmlTable, formatTabSeparated, parseTabSeparated } from '#shared/text/tab-separated.ts';
import { notify } from '../../../core/host/messages.ts';
import type { Session } from '../../../core/project/session.ts';
import { type GridModel, gridState, selectCells } from './model.ts';
import { type Range, rangeOf, span } from './range.ts';

const MAX_PASTED_CELLS = 2_000_000;

/** The selection, where whole rows and columns end with what is used. */
function selectedRange(session: Session, { id, size, used }: GridModel): Range {
  const { top, left, bottom, right } = rangeOf(gridState(session, id).selection);
  return {
    top,
    left,
    bottom: bottom >= size.rows - 1 ? Math.max(top, used.rows - 1) : bottom,
    right: right >= size.columns - 1 ? Math.max(left, used.columns - 1) : right,
  };
}

function writesOver({ top, left, bottom, right }: Range, text: (row: number, column: number) => string): CellWrite[] {
  return span(top, bottom).flatMap((row) =>
    span(left, right).map((column) => ({ row, column, text: text(row - top, column - left) })),
  );
}

export function fillSelection(session: Session, model: GridModel, label: string, text: string): Promise<boolean> {
  return model.write(
    label,
    writesOver(selectedRange(session, model), () => text),
  );
}

/** By media type. Excel takes the HTML, which tells it what is text. */
export function copiedFlavours(session: Session, model: GridModel): Record<string, string> {
  const { top, left, bottom, right } = selectedRange(session, model);
  const rows = span(top, bottom).map((row) => span(left, right).map((column) => model.text({ row, column })));
  return { 'text/plain': formatTabSeparated(rows), 'text/html': formatHtmlTable(rows) };
}

/** A block that fits into the selection a whole number of times fills it. */
export async function pasteCells(session: Session, model: GridModel, text: string): Promise<void> {
  if (text === '') return;
  const rows = parseTabSeparated(text);
  const [height, width] = [rows.length, rows.reduce((most, row) => Math.max(most, row.length), 1)];
  if (height * width > MAX_PASTED_CELLS)
    return notify('error', `At most ${MAX_PASTED_CELLS} cells are pasted at once.`);
  const chosen = selectedRange(session, model);
  const { top, left } = chosen;
  const repeats = (chosen.bottom - top + 1) % height === 0 && (chosen.right - left + 1) % width === 0;
  const range = repeats ? chosen : { top, left, bottom: top + height - 1, right: left + width - 1 };
  const writes = writesOver(range, (row, column) => rows[row % height]?.[column % width] ?? '');
  if (!(await model.write('Paste cells', writes))) return;
  const anchor = { row: top, column: left };
  selectCells(session, model, { anchor, active: anchor, reach: { row: range.bottom, column: range.right } });
}

/** For the keys, which arrive as the browser's own events and need no permission. */
export function takeClipboardEvent(session: Session, model: GridModel, event: ClipboardEvent): void {
  event.preventDefault();
  if (event.type === 'paste') return void pasteCells(session, model, event.clipboardData?.getData('text/plain') ?? '');
  for (const [type, data] of Object.entries(copiedFlavours(session, model))) event.clipboardData?.setData(type, data);
  if (event.type === 'cut') void fillSelection(session, model, 'Cut cells', '');
}
