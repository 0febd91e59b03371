import { useVirtualizer } from '@tanstack/react-virtual';
import { FileSpreadsheet, FileText, Folder } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useId, useRef, useState } from 'react';
import type { FolderListing } from '#shared/host/file-api.ts';
import { FILE_TYPES, typeOf } from '../../core/host/paths.ts';
import { indexAfterKey } from '../../ui/list-keys.ts';

export type FolderEntry = FolderListing['entries'][number];

const ROW_HEIGHT = 28;
const TYPE_AHEAD_MS = 800;

interface FolderListProps {
  readonly entries: readonly FolderEntry[];
  readonly selected: FolderEntry | undefined;
  onSelect(entry: FolderEntry): void;
  onEnter(entry: FolderEntry): void;
  onLeave(): void;
}

export function FolderList({ entries, selected, onSelect, onEnter, onLeave }: FolderListProps): ReactElement {
  const id = useId();
  const [scroller, setScroller] = useState<HTMLDivElement | null>(null);
  const typed = useRef({ text: '', at: 0 });
  const rows = useVirtualizer({
    count: entries.length,
    getScrollElement: () => scroller,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
  });
  const current = selected ? entries.indexOf(selected) : -1;

  const indexTypedTo = ({ key, timeStamp, ctrlKey, metaKey }: KeyboardEvent): number => {
    if (key.length > 1 || ctrlKey || metaKey) return -1;
    const text = (timeStamp - typed.current.at < TYPE_AHEAD_MS ? typed.current.text : '') + key.toLowerCase();
    typed.current = { text, at: timeStamp };
    return entries.findIndex(({ name }) => name.toLowerCase().startsWith(text));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Backspace') onLeave();
    if (event.key === 'Enter' && selected) onEnter(selected);
    const index = indexAfterKey(event, current, entries.length) ?? indexTypedTo(event);
    if (!entries[index]) return;
    onSelect(entries[index]);
    rows.scrollToIndex(index);
  };

  return (
    <div
      ref={setScroller}
      className="folder-list"
      role="listbox"
      aria-label="Folders and projects"
      aria-activedescendant={selected && `${id}-${current}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {entries.length === 0 && <p className="folder-list-empty">No folders or projects here</p>}
      <div style={{ position: 'relative', height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => {
          const entry = entries[index] as FolderEntry;
          const type = entry.folder ? undefined : typeOf(entry.name);
          const Icon = entry.folder ? Folder : type === 'pw' ? FileText : FileSpreadsheet;
          return (
            // biome-ignore lint/a11y: the list holds the focus and takes the keys
            <div
              key={entry.path}
              id={`${id}-${index}`}
              className="folder-list-row"
              role="option"
              aria-label={entry.name}
              aria-selected={entry === selected}
              data-type={type ?? 'folder'}
              style={{ top: start, height: ROW_HEIGHT }}
              onClick={() => onSelect(entry)}
              onDoubleClick={() => onEnter(entry)}
            >
              <Icon size={15} strokeWidth={1.75} aria-hidden />
              <span className="truncated">{entry.name}</span>
              <span className="folder-list-type">{type && FILE_TYPES[type]}</span>
            </div>
          );
        })}
      </div>
    </div>
  );
}
