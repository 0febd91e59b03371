import {
  type DockviewApi,
  DockviewReact,
  type DockviewTheme,
  type IDockviewHeaderActionsProps,
  type IDockviewPanelHeaderProps,
  type IDockviewPanelProps,
} from 'dockview-react';
import { type ReactElement, type ReactNode, useLayoutEffect, useState, useSyncExternalStore } from 'react';
import { adoptDock, useLayout } from '../core/workbench/layout.ts';
import { allPanels, BOTTOM, EDITOR, type Panel, panelIds } from '../core/workbench/panels.ts';
import { ManualBesideEditor } from '../features/manual/manual.tsx';
import { EditorArea } from './editor-area.tsx';
import { InTurn } from './in-turn.tsx';
import { PanelBoundary, PerSession } from './panel-boundary.tsx';
import 'dockview-react/dist/styles/dockview.css';
import './dock.css';

const THEME: DockviewTheme = { name: 'panelwright', className: 'dock-theme', dndTabIndicator: 'line' };

function Framed({ panel: { title, View } }: { readonly panel: Panel }): ReactElement {
  return (
    <div className="dock-panel">
      <PanelBoundary name={title}>
        <InTurn part="panel">
          <View />
        </InTurn>
      </PanelBoundary>
    </div>
  );
}

function useIsInView(api: IDockviewPanelProps['api']): boolean {
  const isPutAway = useLayout(({ hidden }) => hidden.includes(api.id));
  const isInFront = useSyncExternalStore(
    (listener) => {
      const watching = api.onDidVisibilityChange(listener);
      return () => watching.dispose();
    },
    () => api.isVisible,
  );
  return isInFront && !isPutAway;
}

function panelWithId(id: string | undefined): Panel | undefined {
  return allPanels().find((panel) => panel.id === id);
}

/** The dock would keep each panel mounted behind another tab, where it goes on asking the server and drawing. */
function DockPanel({ api }: IDockviewPanelProps): ReactNode {
  const panel = panelWithId(api.id);
  const isInView = useIsInView(api);
  const [wasSeen, setWasSeen] = useState(false);
  if (isInView && !wasSeen) setWasSeen(true);
  const isMounted = panel?.mounts === 'always' || (panel?.mounts === 'whileShown' ? isInView : wasSeen);
  return panel && isMounted && <Framed panel={panel} />;
}

function DockEditor(): ReactElement {
  return (
    <InTurn part="editor">
      <PanelBoundary name="The editor">
        <div className="dock-editor">
          <EditorArea />
          <PanelBoundary name="The manual">
            <ManualBesideEditor />
          </PanelBoundary>
        </div>
      </PanelBoundary>
    </InTurn>
  );
}

function PanelTab({ api }: IDockviewPanelHeaderProps): ReactElement {
  const Badge = panelWithId(api.id)?.Badge;
  const isInView = useIsInView(api);
  return (
    <span className="dock-tab" data-starts-set={BOTTOM.slice(1).some((place) => panelIds([place])[0] === api.id)}>
      {api.title}
      {Badge && (
        <PerSession>
          <Badge isInView={isInView} />
        </PerSession>
      )}
    </span>
  );
}

function PanelActions({ activePanel }: IDockviewHeaderActionsProps): ReactNode {
  const Actions = panelWithId(activePanel?.id)?.Actions;
  return (
    <div className="dock-actions">
      {Actions && (
        <PerSession>
          <Actions />
        </PerSession>
      )}
    </div>
  );
}

export function Dock(): ReactElement {
  const [api, setApi] = useState<DockviewApi>();
  const [components] = useState(() => ({
    [EDITOR]: DockEditor,
    ...Object.fromEntries(panelIds().map((id) => [id, DockPanel])),
  }));
  useLayoutEffect(() => api && adoptDock(api), [api]);
  return (
    <main className="dock">
      <DockviewReact
        theme={THEME}
        components={components}
        defaultTabComponent={PanelTab}
        rightHeaderActionsComponent={PanelActions}
        announcements={false}
        disableFloatingGroups
        disableTabsOverflowList
        onReady={(event) => setApi(event.api)}
      />
    </main>
  );
}
