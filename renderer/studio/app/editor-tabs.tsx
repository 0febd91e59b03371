import { ChevronDown, X } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { CommandContextMenu, CommandDropdown } from '../core/commands/menu.tsx';
import type { Session } from '../core/project/session.ts';
import { useSession } from '../core/project/session.ts';
import { useStudio } from '../core/project/studio.ts';
import {
  closeTab,
  shownTabId,
  showTab,
  stepTab,
  type Tab,
  tabWithId,
  useOpenTabs,
} from '../core/workbench/open-tabs.ts';
import { CLOSE_OTHER_TABS, CLOSE_TAB } from '../core/workbench/view-commands.ts';
import { IconButton } from '../ui/button.tsx';

const MIDDLE_BUTTON = 1;

function onKeyDown(session: Session, event: KeyboardEvent): void {
  const { ids } = useOpenTabs.of(session).getState();
  if (event.key === 'ArrowRight') stepTab(session, 1);
  else if (event.key === 'ArrowLeft') stepTab(session, -1);
  else if (event.key === 'Home' || event.key === 'End') showTab(session, ids.at(event.key === 'Home' ? 0 : -1) ?? '');
  else if (event.key === 'Delete') void closeTab(session, shownTabId(session.state));
  else return;
  event.preventDefault();
  // A view may take the focus as it appears, and a tab that closes loses it.
  const list = event.currentTarget;
  requestAnimationFrame(() => list.querySelector<HTMLElement>('[aria-selected=true]')?.focus());
}

function AllTabs({ tabs }: { readonly tabs: readonly Tab[] }): ReactElement {
  const session = useSession();
  const commands = tabs.map(({ id, title }) => ({
    id,
    label: title,
    checked: () => id === shownTabId(session.state),
    run: () => showTab(session, id),
  }));
  return (
    <CommandDropdown commands={[...commands, 'separator', CLOSE_OTHER_TABS]}>
      <IconButton icon={ChevronDown} label="All open tabs" />
    </CommandDropdown>
  );
}

export function EditorTabs(): ReactElement {
  const session = useSession();
  const ids = useOpenTabs((open) => open.ids);
  // A selection changes no tab.
  useStudio(
    useShallow((state) => [
      shownTabId(state),
      ...ids.flatMap((id) => Object.values(tabWithId(session, id, state) ?? {})),
    ]),
  );
  const { state } = session;
  const tabs = ids.flatMap((id) => tabWithId(session, id, state) ?? []);
  const shownId = shownTabId(state);
  const strip = useRef<HTMLDivElement>(null);
  const [pointedId, setPointedId] = useState<string>();
  const [overflows, setOverflows] = useState(false);

  // biome-ignore lint/correctness/useExhaustiveDependencies: these two decide which element is selected
  useEffect(() => {
    const element = strip.current;
    if (!element) return;
    const observer = new ResizeObserver(() => {
      element.querySelector('[aria-selected=true]')?.scrollIntoView({ inline: 'nearest', block: 'nearest' });
      setOverflows(element.scrollWidth > element.clientWidth);
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [shownId, ids]);

  return (
    <>
      <CommandContextMenu commands={[CLOSE_TAB, CLOSE_OTHER_TABS]}>
        <div ref={strip} className="editor-tabs" onWheel={(event) => event.currentTarget.scrollBy(event.deltaY, 0)}>
          <div
            role="tablist"
            aria-label="Open pages, groups and views"
            onKeyDown={(event) => onKeyDown(session, event)}
          >
            {tabs.map(({ id, title, icon: Icon }, index) => (
              <button
                key={id}
                type="button"
                role="tab"
                className="editor-tab"
                style={{ gridColumn: index + 1 }}
                aria-selected={id === shownId}
                tabIndex={id === shownId ? 0 : -1}
                onClick={() => showTab(session, id)}
                onContextMenu={() => showTab(session, id)}
                onAuxClick={(event) => event.button === MIDDLE_BUTTON && closeTab(session, id)}
                onPointerEnter={() => setPointedId(id)}
                onPointerLeave={() => setPointedId(undefined)}
              >
                <Icon size={13} strokeWidth={1.75} aria-hidden />
                <span className="truncated">{title}</span>
              </button>
            ))}
          </div>
          {/* A tab list may hold only tabs, so each of these lies over its tab from outside. */}
          {tabs.length > 1 &&
            tabs.map(({ id, title }, index) => (
              <button
                key={id}
                type="button"
                className="editor-tab-close"
                style={{ gridColumn: index + 1 }}
                data-offered={id === shownId || id === pointedId}
                aria-label={`Close ${title}`}
                tabIndex={-1}
                onClick={() => closeTab(session, id)}
              >
                <X size={12} aria-hidden />
              </button>
            ))}
        </div>
      </CommandContextMenu>
      {overflows && <AllTabs tabs={tabs} />}
    </>
  );
}
