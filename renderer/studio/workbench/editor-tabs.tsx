import { X } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useEffect, useRef } from 'react';
import { containerOf } from '#shared/compile/container-scene.ts';
import { CLOSE_OTHER_TABS, CLOSE_TAB } from '../commands/view-commands.ts';
import { DocumentTab } from '../documents/document-tab.tsx';
import { useDocuments } from '../documents/documents.ts';
import { roleOf, titleOf } from '../pages/container-look.ts';
import { showContainer, useStudio } from '../state/studio.ts';
import { CommandContextMenu } from '../ui/menu.tsx';
import { closeTab, stepTab, useOpenTabs } from './open-tabs.ts';

const MIDDLE_BUTTON = 1;

function onKeyDown(event: KeyboardEvent): void {
  if (event.key === 'ArrowRight') stepTab(1);
  else if (event.key === 'ArrowLeft') stepTab(-1);
  else if (event.key === 'Delete') closeTab(useStudio.getState().containerId);
  else return;
  event.preventDefault();
}

export function EditorTabs(): ReactElement {
  const ids = useOpenTabs((tabs) => tabs.ids);
  const compiled = useStudio((studio) => studio.compiled);
  const containerId = useStudio((studio) => (studio.documentId === undefined ? studio.containerId : undefined));
  const documents = useDocuments(({ open }) => open);
  const strip = useRef<HTMLDivElement>(null);

  // biome-ignore lint/correctness/useExhaustiveDependencies: these two decide which element is selected
  useEffect(() => {
    const tab = strip.current?.querySelector<HTMLElement>('[aria-selected=true]');
    tab?.parentElement?.scrollIntoView({ inline: 'nearest', block: 'nearest' });
    if (strip.current?.contains(document.activeElement)) tab?.focus();
  }, [containerId, ids]);

  return (
    <CommandContextMenu commands={[CLOSE_TAB, CLOSE_OTHER_TABS]}>
      <div
        ref={strip}
        className="editor-tabs"
        role="tablist"
        aria-label="Open pages and groups"
        onKeyDown={onKeyDown}
        onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy(deltaY, 0)}
      >
        {ids.map((id) => {
          const container = containerOf(compiled, id);
          if (!container) return null;
          const { icon: Icon } = roleOf(compiled, container);
          const isShown = id === containerId;
          const show = (): unknown => isShown || showContainer(id);
          return (
            <div key={id} className="editor-tab" data-shown={isShown}>
              <button
                type="button"
                role="tab"
                aria-selected={isShown}
                tabIndex={isShown ? 0 : -1}
                onClick={show}
                onContextMenu={show}
                onAuxClick={(event) => event.button === MIDDLE_BUTTON && closeTab(id)}
              >
                <Icon size={13} strokeWidth={1.75} aria-hidden />
                <span className="truncated">{titleOf(container)}</span>
              </button>
              {ids.length > 1 && (
                <button
                  type="button"
                  className="editor-tab-close"
                  aria-label={`Close ${titleOf(container)}`}
                  tabIndex={-1}
                  onClick={() => closeTab(id)}
                >
                  <X size={12} aria-hidden />
                </button>
              )}
            </div>
          );
        })}
        {documents.map((document) => (
          <DocumentTab key={document.id} document={document} />
        ))}
      </div>
    </CommandContextMenu>
  );
}
