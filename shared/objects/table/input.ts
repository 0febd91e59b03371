import { contains, type Point } from '../../paint/geometry.ts';
import { clamp } from '../../text/numbers.ts';
import type { Input, Live, Operation } from '../kit/object-type.ts';
import { SLACK, scrollByDrag, sideScrollByDrag } from '../kit/scroll-bar.ts';
import type { SoftKey } from '../kit/soft-key.ts';
import { rowsOf } from './layout.ts';
import { textOfRow } from './look.ts';
import type { Table } from './model.ts';

const SIDE_STEP = 40;

export interface TableHandlers<Item, Key extends string> {
  /** Nothing while there is no list to operate. */
  tableOf(live: Live): Table<Item, Key> | undefined;
  /** No item: a tap beside the rows. */
  select(operation: Operation, item: Item | undefined): void;
  /** `seen` is the table as it was when the press began. */
  press?(operation: Operation, key: Key, seen: Table<Item, Key>): void;
  /** For a list that tells why a greyed key does nothing. */
  pressDisabled?(operation: Operation, key: Key, seen: Table<Item, Key>): void;
  /** The soft key that a `KeyboardEvent.key` stands for. */
  shortcut?(key: string): Key | undefined;
}

const keysOf = <Key extends string>({ keys, filters }: Table<unknown, Key>): SoftKey<Key>[] => [...keys, ...filters];

/** The nearest position at which the row is in view. */
function revealing({ scroll, maxScroll, rowHeight, view }: Table, index: number): number {
  return clamp(clamp(scroll, (index + 1) * rowHeight - view.height, index * rowHeight), 0, maxScroll);
}

function indexAt({ view, scroll, rowHeight, model }: Table, point: Point): number | undefined {
  const index = Math.floor((point.y - view.y + scroll) / rowHeight);
  return contains(view, point) && index < model.count ? index : undefined;
}

/** A finger selects a row, and a separate key acts on it. A press means the rows as they were when it began. */
export function tableInput<Item, Key extends string>(handlers: TableHandlers<Item, Key>): Input {
  let pressed: { readonly seen: Table<Item, Key>; readonly key: SoftKey<Key> | undefined } | undefined;
  const using = <T>({ live }: Operation, act: (table: Table<Item, Key>) => T): T | undefined => {
    const table = handlers.tableOf(live);
    return table && act(table);
  };
  const scrollTo = (operation: Operation, table: Table, down: number, sideways = table.scrollX): void =>
    operation.scrollTo(clamp(down, 0, table.maxScroll), clamp(sideways, 0, table.maxScrollX));
  const pressKey = (operation: Operation, id: Key, seen: Table<Item, Key>, now: Table<Item, Key>): void => {
    const isEnabled = [seen, now].every((table) => keysOf(table).some((key) => key.id === id && key.enabled));
    if (isEnabled) handlers.press?.(operation, id, seen);
    else handlers.pressDisabled?.(operation, id, seen);
  };
  const selectAt = (operation: Operation, table: Table<Item, Key>, point: Point): void => {
    const index = indexAt(table, point);
    handlers.select(operation, index === undefined ? undefined : table.model.itemAt(index));
  };

  return {
    press: (operation, point) =>
      using(operation, (seen) => {
        pressed = { seen, key: keysOf(seen).find(({ box }) => contains(box, point)) };
        if (pressed.key) operation.preview(pressed.key.id);
      }),
    drag: (operation, point) =>
      using(operation, (table) => {
        const from = operation.start.point;
        const moved = Math.max(Math.abs(point.y - from.y), table.maxScrollX > 0 ? Math.abs(point.x - from.x) : 0);
        if (pressed && (pressed.key || moved < SLACK)) return;
        pressed = undefined;
        scrollTo(operation, table, scrollByDrag(table, operation, point), sideScrollByDrag(table, operation, point));
      }),
    tap: (operation, point) =>
      using(operation, (table) => {
        const { seen, key } = pressed ?? {};
        pressed = undefined;
        if (seen && !key) selectAt(operation, seen, operation.start.point);
        else if (seen && key && contains(key.box, point)) pressKey(operation, key.id, seen, table);
      }),
    wheel: (operation, pixels) =>
      using(operation, (table) =>
        scrollTo(operation, table, table.scroll + pixels, table.scrollX + (table.maxScroll > 0 ? 0 : pixels)),
      ),
    key: (operation, key, repeated) =>
      using(operation, (table) => {
        const meant = handlers.shortcut?.(key);
        if (meant !== undefined) {
          if (!repeated) pressKey(operation, meant, table, table);
          return true;
        }
        if (table.maxScrollX > 0 && (key === 'ArrowLeft' || key === 'ArrowRight')) {
          scrollTo(operation, table, table.scroll, table.scrollX + (key === 'ArrowLeft' ? -SIDE_STEP : SIDE_STEP));
          return true;
        }
        const { count, selected = -1 } = table.model;
        const page = Math.max(1, Math.floor(table.view.height / table.rowHeight));
        const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: count, Home: -count }[key];
        if (step === undefined) return false;
        const index = clamp(selected + step, 0, count - 1);
        handlers.select(operation, count > 0 ? table.model.itemAt(index) : undefined);
        scrollTo(operation, table, revealing(table, index));
        return true;
      }) ?? false,
    rows(live) {
      const table = handlers.tableOf(live);
      if (!table) return undefined;
      const { model, view, rowHeight } = table;
      return {
        texts: rowsOf(model, 0, model.count).map(({ row }) => textOfRow(table, row)),
        indexAt: (point) => indexAt(table, point),
        reveal(index) {
          const scroll = revealing(table, index);
          const y = view.y + clamp((index + 0.5) * rowHeight - scroll, 0, view.height - 1);
          return { scroll, point: { x: view.x + 1, y } };
        },
      };
    },
  };
}
