import { useVirtualizer } from '@tanstack/react-virtual';
import { ChevronDown, ChevronRight, type LucideIcon } from 'lucide-react';
import {
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  type Ref,
  useId,
  useImperativeHandle,
  useMemo,
  useState,
} from 'react';
import { indexAfterKey } from '../../ui/list-keys.ts';
import { SearchProgress } from './search-progress.tsx';
import { useFocusRequest } from './usages-state.ts';

const ROW_HEIGHT = 24;

export interface Heading {
  readonly key: string;
  readonly title: string;
  readonly icon: LucideIcon;
}

/** For a text field that keeps the focus while it steers the list. */
export interface ListHandle<Item> {
  /** The chosen item, or the first after it. */
  readonly item: Item | undefined;
  /** Opens the next item, or the one before. */
  step(by: 1 | -1): void;
  focus(): void;
}

interface GroupedListProps<Item> {
  readonly label: string;
  readonly items: readonly Item[];
  readonly ref?: Ref<ListHandle<Item>>;
  /** From 0 to 1 while a search for the items goes on. */
  readonly progress?: number | undefined;
  headingOf(item: Item): Heading;
  render(item: Item): ReactNode;
  /** `inSheet` with Shift. */
  onOpen(item: Item, inSheet: boolean): void;
}

type Line<Item> = { readonly heading: Heading; readonly count: number; readonly item?: Item };

/** Items under headings that fold. Only the rows in view exist. */
export function GroupedList<Item>(props: GroupedListProps<Item>): ReactElement {
  const { label, items, progress, headingOf, render, onOpen } = props;
  const id = useId();
  const [scroller, setScroller] = useState<HTMLDivElement | null>(null);
  const [folded, setFolded] = useState<readonly string[]>([]);
  const [chosen, setChosen] = useState(-1);
  const lines = useMemo(() => {
    const groups = new Map<string, { heading: Heading; items: Item[] }>();
    for (const item of items) {
      const heading = headingOf(item);
      if (!groups.get(heading.key)?.items.push(item)) groups.set(heading.key, { heading, items: [item] });
    }
    return [...groups.values()].flatMap(({ heading, items: own }): Line<Item>[] => [
      { heading, count: own.length },
      ...(folded.includes(heading.key) ? [] : own.map((item) => ({ heading, count: own.length, item }))),
    ]);
  }, [items, headingOf, folded]);
  const current = Math.min(chosen, lines.length - 1);
  const rows = useVirtualizer({
    count: lines.length,
    getScrollElement: () => scroller,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });

  const choose = (index: number): void => {
    setChosen(index);
    rows.scrollToIndex(index);
  };
  const fold = ({ key }: Heading, isFolded: boolean): void =>
    setFolded([...folded.filter((other) => other !== key), ...(isFolded ? [key] : [])]);
  const open = ({ heading, item }: Line<Item>, inSheet: boolean): void =>
    item === undefined ? fold(heading, !folded.includes(heading.key)) : onOpen(item, inSheet);
  useImperativeHandle(props.ref, () => ({
    item: (lines.find(({ item }, index) => item && index >= current) ?? lines.find(({ item }) => item))?.item,
    step(by) {
      const indices = lines.flatMap(({ item }, index) => (item ? [index] : []));
      const next = by > 0 ? indices.find((index) => index > current) : indices.findLast((index) => index < current);
      const index = next ?? indices.at(by > 0 ? 0 : -1);
      if (index === undefined) return;
      choose(index);
      open(lines[index] as Line<Item>, false);
    },
    focus: () => (scroller?.firstElementChild as HTMLElement | null)?.focus({ preventScroll: true }),
  }));

  const onKeyDown = (event: KeyboardEvent): void => {
    const [line, index] = [lines[current], indexAfterKey(event, current, lines.length)];
    if (index !== undefined) choose(index);
    if (!line || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'Enter') open(line, event.shiftKey);
    else if (event.key === 'ArrowRight') fold(line.heading, false);
    else if (event.key === 'ArrowLeft' && line.item) choose(lines.findIndex(({ heading }) => heading === line.heading));
    else if (event.key === 'ArrowLeft') fold(line.heading, true);
    else return;
    event.preventDefault();
  };

  const takeFocus = useFocusRequest('list');
  return (
    <div ref={setScroller} className="usages-scroller">
      <div
        ref={takeFocus}
        className="usages-list"
        role="tree"
        aria-label={label}
        aria-busy={progress !== undefined}
        aria-activedescendant={
          rows.getVirtualItems().some(({ index }) => index === current) ? `${id}-${current}` : undefined
        }
        tabIndex={0}
        style={{ height: rows.getTotalSize() }}
        onKeyDown={onKeyDown}
        onFocus={({ target }) => current < 0 && target.matches(':focus-visible') && setChosen(1)}
      >
        {rows.getVirtualItems().map(({ index, start }) => {
          const line = lines[index] as Line<Item>;
          const { heading, count, item } = line;
          const isFolded = folded.includes(heading.key);
          const Chevron = isFolded ? ChevronRight : ChevronDown;
          return (
            // biome-ignore lint/a11y: the list holds the focus and takes the keys
            <div
              key={index}
              id={`${id}-${index}`}
              className="usages-row"
              role="treeitem"
              aria-level={item ? 2 : 1}
              aria-expanded={item ? undefined : !isFolded}
              aria-selected={index === current}
              style={{ top: start }}
              onClick={({ shiftKey }) => {
                setChosen(index);
                open(line, shiftKey);
              }}
            >
              {item ? (
                render(item)
              ) : (
                <>
                  <Chevron size={12} aria-hidden />
                  <heading.icon size={13} strokeWidth={1.75} aria-hidden />
                  <span className="truncated">{heading.title}</span>
                  <span className="usages-muted">
                    {count.toLocaleString('en')}
                    {progress !== undefined && ' so far'}
                  </span>
                </>
              )}
            </div>
          );
        })}
      </div>
      {progress !== undefined && <SearchProgress text="Searching the project…" progress={progress} />}
    </div>
  );
}
