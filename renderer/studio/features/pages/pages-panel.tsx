import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { ChevronDown, Component, Plus } from 'lucide-react';
import { type KeyboardEvent, type MouseEvent, type ReactElement, useEffect, useId, useMemo, useState } from 'react';
import { containerOf } from '#shared/compile/container-scene.ts';
import { containerBox } from '#shared/compile/screen.ts';
import type { Container } from '#shared/compile/structure.ts';
import { clamp } from '#shared/text/numbers.ts';
import type { Command } from '../../core/commands/command.ts';
import { commandsFor } from '../../core/commands/keys.ts';
import { CommandContextMenu } from '../../core/commands/menu.tsx';
import { isEditing, runCommand } from '../../core/commands/run.ts';
import { roleOf, titleOf } from '../../core/project/container-look.ts';
import { ProblemBadge } from '../../core/project/problem-badge.tsx';
import { useSession } from '../../core/project/session.ts';
import { showContainer, useStudio } from '../../core/project/studio.ts';
import { useProblems } from '../../core/project/use-problems.ts';
import { useRested } from '../../core/project/use-rested.ts';
import { IconButton } from '../../ui/button.tsx';
import { indexAfterKey } from '../../ui/list-keys.ts';
import { type Gap, useRowDrag } from '../../ui/row-drag.tsx';
import {
  ADD_GROUP,
  ADD_LIST,
  ADD_PAGE,
  DELETE,
  DUPLICATE,
  MAKE_START,
  MOVE_DOWN,
  MOVE_UP,
  moveTo,
  NAME_COMMANDS,
  peersOf,
  RENAME,
  useRenaming,
} from './commands.ts';
import { RenameField } from './rename-field.tsx';
import { Thumbnail } from './thumbnail.tsx';
import './pages-panel.css';

const ROW_HEIGHT = 40;
const HEADING_HEIGHT = 28;

type Item = Container | { readonly heading: string };

/** In the list, the keys that act on objects elsewhere act on the page. */
const withKeys = (command: Command, keys: string[]): Command => ({ ...command, keys });
const listCommands = (): Command[] => [RENAME, withKeys(DUPLICATE, ['Mod+D']), withKeys(DELETE, ['Delete'])];
const orderCommands = (): Command[] => [
  MAKE_START,
  withKeys(MOVE_UP, ['Alt+ArrowUp']),
  withKeys(MOVE_DOWN, ['Alt+ArrowDown']),
];

export function PagesPanel(): ReactElement {
  const session = useSession();
  const listId = useId();
  const compiled = useStudio((studio) => studio.compiled);
  const containerId = useStudio((studio) => studio.containerId);
  const renamingId = useRenaming(({ id }) => id);
  const settled = useRested();
  const { byContainer } = useProblems();
  const [list, setList] = useState<HTMLDivElement | null>(null);
  const { structure } = compiled.scope;

  const items = useMemo((): Item[] => {
    const pages = structure.containers.filter(({ kind }) => kind === 'page');
    const definitions = structure.containers.filter(({ kind }) => kind !== 'page');
    const heading = definitions.some(({ kind }) => kind === 'scrollist') ? 'Groups and lists' : 'Groups';
    return definitions.length === 0 ? pages : [...pages, { heading }, ...definitions];
  }, [structure]);
  const current = items.findIndex((item) => 'head' in item && item.head.row.id === containerId);
  const getItemKey = useMemo(
    () => (index: number) => {
      const item = items[index] as Item;
      return 'head' in item ? item.head.row.id : item.heading;
    },
    [items],
  );
  const rows = useVirtualizer({
    count: items.length,
    getScrollElement: () => list,
    getItemKey,
    estimateSize: (index) => ('head' in (items[index] as Item) ? ROW_HEIGHT : HEADING_HEIGHT),
    // The current row stays, since it may hold a name that is being typed.
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), ...(current < 0 ? [] : [current])])].sort((a, b) => a - b),
    overscan: 2,
    scrollPaddingEnd: HEADING_HEIGHT,
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: also when the list appears or a rename begins
  useEffect(() => rows.scrollToIndex(Math.max(0, current)), [current, list, renamingId]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== list) return;
    const containers = items.filter((item) => 'head' in item);
    const index = indexAfterKey(event, containers.indexOf(items[current] as Container), containers.length);
    const next = index === undefined ? undefined : containers[index];
    if (next) showContainer(session, next.head.row.id);
    // While objects are selected, those keys are theirs.
    const own = session.state.selection.length > 0 ? [] : [...listCommands(), ...NAME_COMMANDS];
    const [command] = commandsFor(event, [...own, ...orderCommands()]);
    if (!command) return;
    event.preventDefault();
    if (!event.repeat) void runCommand(session, command);
  };

  const drag = useRowDrag();
  const startDrag = (event: MouseEvent, container: Container): void => {
    const peers = peersOf(session, container);
    const first = items.indexOf(peers[0] as Container);
    const origin = first === 0 ? 0 : (first - 1) * ROW_HEIGHT + HEADING_HEIGHT;
    const gapAt = (y: number): Gap => {
      const index = clamp(Math.round((y - origin) / ROW_HEIGHT), 0, peers.length);
      return { index, top: Math.max(1, origin + index * ROW_HEIGHT) };
    };
    if (list && isEditing(session) && renamingId === undefined)
      drag.start(event, list, gapAt, (place) => moveTo(session, container, place));
  };
  const heading = items.findIndex((item) => 'heading' in item);
  const hidesGroups =
    heading >= 0 &&
    heading * ROW_HEIGHT + HEADING_HEIGHT > (rows.scrollOffset ?? 0) + (rows.scrollRect?.height ?? Infinity);

  function rowOf(container: Container, index: number, top: number): ReactElement {
    const { id } = container.head.row;
    const { label, icon: Icon } = roleOf(compiled, container);
    const { width, height } = containerBox(structure, container);
    const pictured = containerOf(settled, id);
    const isPlain = label === 'Page' || label === 'Group';
    return (
      // biome-ignore lint/a11y: the list holds the focus and takes the keys
      <div
        key={id}
        id={`${listId}-${index}`}
        className="pages-row"
        data-container-id={id}
        role="option"
        aria-label={titleOf(container)}
        aria-description={label}
        aria-selected={index === current}
        style={{ top, height: ROW_HEIGHT }}
        onClick={() => id === renamingId || showContainer(session, id)}
        onMouseDown={(event) => startDrag(event, container)}
        onContextMenu={() => showContainer(session, id)}
        onDoubleClick={() => runCommand(session, RENAME)}
      >
        <Thumbnail compiled={pictured ? settled : compiled} container={pictured ?? container} />
        {id === renamingId ? (
          <RenameField container={container} onKeyEnd={() => list?.focus()} />
        ) : (
          <>
            <span className="pages-text">
              <span className="pages-name truncated">{container.name || '(no name)'}</span>
              <span className="pages-detail">
                {!isPlain && <Icon size={11} aria-hidden />}
                <span className="truncated">{isPlain ? `${width} × ${height}` : label}</span>
              </span>
            </span>
            <ProblemBadge tally={byContainer.get(id)} />
          </>
        )}
      </div>
    );
  }

  return (
    <CommandContextMenu
      commands={[
        ...listCommands(),
        'separator',
        ...orderCommands(),
        'separator',
        ...NAME_COMMANDS,
        'separator',
        ADD_PAGE,
        ADD_GROUP,
        ADD_LIST,
      ]}
    >
      <div
        ref={setList}
        className="pages"
        role="listbox"
        aria-label="Pages and groups"
        aria-activedescendant={current < 0 ? undefined : `${listId}-${current}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div style={{ position: 'relative', height: rows.getTotalSize() }}>
          {rows.getVirtualItems().map(({ index, start }) => {
            const item = items[index] as Item;
            if ('head' in item) return rowOf(item, index, start);
            return (
              <div key={item.heading} className="pages-heading" style={{ top: start, height: HEADING_HEIGHT }}>
                {item.heading}
              </div>
            );
          })}
          {drag.line}
        </div>
        {hidesGroups && (
          // For the mouse alone: the keys go on from the pages to the groups.
          <div className="pages-more" aria-hidden onClick={() => list?.scrollTo({ top: heading * ROW_HEIGHT })}>
            Groups <span>{items.length - heading - 1}</span>
            <ChevronDown size={12} />
          </div>
        )}
      </div>
    </CommandContextMenu>
  );
}

/** For the panel's title bar, where they stay in reach however long the list is. */
export function PagesActions(): ReactElement {
  const session = useSession();
  return (
    <>
      <IconButton icon={Component} label={ADD_GROUP.label} onClick={() => runCommand(session, ADD_GROUP)} />
      <IconButton icon={Plus} label={ADD_PAGE.label} onClick={() => runCommand(session, ADD_PAGE)} />
    </>
  );
}
