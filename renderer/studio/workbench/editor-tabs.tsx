import { ChevronDown, X } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import { CLOSE_OTHER_TABS, CLOSE_TAB } from '../commands/view-commands.ts';
import { useStudio } from '../state/studio.ts';
import { IconButton } from '../ui/button.tsx';
import { CommandContextMenu, CommandDropdown } from '../ui/menu.tsx';
import { closeTab, shownTabId, showTab, stepTab, type Tab, tabWithId, useOpenTabs } from './open-tabs.ts';

const MIDDLE_BUTTON = 1;

function onKeyDown(event: KeyboardEvent): void {
  const { ids } = useOpenTabs.getState();
  if (event.key === 'ArrowRight') stepTab(1);
  else if (event.key === 'ArrowLeft') stepTab(-1);
  else if (event.key === 'Home' || event.key === 'End') showTab(ids.at(event.key === 'Home' ? 0 : -1) ?? '');
  else if (event.key === 'Delete') void closeTab(shownTabId());
  else return;
  event.preventDefault();
  // A view may take the focus as it appears, and a tab that closes loses it.
  const list = event.currentTarget;
  requestAnimationFrame(() => list.querySelector<HTMLElement>('[aria-selected=true]')?.focus());
}

function AllTabs({ tabs }: { readonly tabs: readonly Tab[] }): ReactElement {
  const commands = tabs.map(({ id, title }) => ({
    id,
    label: title,
    checked: () => id === shownTabId(),
    run: () => showTab(id),
  }));
  return (
    <CommandDropdown commands={[...commands, 'separator', CLOSE_OTHER_TABS]}>
      <IconButton icon={ChevronDown} label="All open tabs" />
    </CommandDropdown>
  );
}

export function EditorTabs(): ReactElement {
  const ids = useOpenTabs((open) => open.ids);
  const state = useStudio();
  const tabs = ids.flatMap((id) => tabWithId(id, state) ?? []);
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
          <div role="tablist" aria-label="Open pages, groups and views" onKeyDown={onKeyDown}>
            {tabs.map(({ id, title, icon: Icon }, index) => (
              <button
                key={id}
                type="button"
                role="tab"
                className="editor-tab"
                style={{ gridColumn: index + 1 }}
                aria-selected={id === shownId}
                tabIndex={id === shownId ? 0 : -1}
                onClick={() => showTab(id)}
                onContextMenu={() => showTab(id)}
                onAuxClick={(event) => event.button === MIDDLE_BUTTON && closeTab(id)}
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
                onClick={() => closeTab(id)}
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
