import {
  type DockviewApi,
  DockviewReact,
  type DockviewTheme,
  type IDockviewHeaderActionsProps,
  type IDockviewPanelHeaderProps,
  type IDockviewPanelProps,
} from 'dockview-react';
import {
  type FunctionComponent,
  type ReactElement,
  type ReactNode,
  useLayoutEffect,
  useState,
  useSyncExternalStore,
} from 'react';
import { ServerPanel } from '../link/server-panel.tsx';
import { SimulatorOnly } from '../link/simulator-only.tsx';
import { TrafficPanel } from '../link/traffic-panel.tsx';
import { WritesPanel } from '../link/writes-panel.tsx';
import { OutlinePanel } from '../outline/outline-panel.tsx';
import { PagesActions, PagesPanel } from '../pages/pages-panel.tsx';
import { PalettePanel } from '../palette/palette-panel.tsx';
import { AlarmsPanel } from '../preview/alarms-panel.tsx';
import { WatchPanel } from '../preview/watch-panel.tsx';
import { ProblemBadge } from '../problems/problem-badge.tsx';
import { ProblemsPanel } from '../problems/problems-panel.tsx';
import { useProblems } from '../problems/use-problems.ts';
import { PropertiesPanel } from '../properties/properties-panel.tsx';
import { useConsole } from '../scripts/console.ts';
import { ConsolePanel } from '../scripts/console-panel.tsx';
import { SimulatorPanel } from '../simulator/simulator-panel.tsx';
import { TestsPanel } from '../tests/tests-panel.tsx';
import { UsagesPanel } from '../usages/usages-panel.tsx';
import { EditorArea } from './editor-area.tsx';
import { adoptDock, useLayout } from './layout.ts';
import { PanelBoundary } from './panel-boundary.tsx';
import { BOTTOM_SETS, PANEL_TITLES, type PanelId } from './panels.ts';
import 'dockview-react/dist/styles/dockview.css';
import './dock.css';

const THEME: DockviewTheme = { name: 'panelwright', className: 'dock-theme', dndTabIndicator: 'line' };

function framed(id: PanelId, Content: FunctionComponent): FunctionComponent {
  return () => (
    <div className="dock-panel">
      <PanelBoundary name={PANEL_TITLES[id]}>
        <Content />
      </PanelBoundary>
    </div>
  );
}

function useIsInView(api: IDockviewPanelProps['api']): boolean {
  const isPutAway = useLayout(({ hidden }) => hidden.includes(api.id as PanelId));
  const isInFront = useSyncExternalStore(
    (listener) => {
      const watching = api.onDidVisibilityChange(listener);
      return () => watching.dispose();
    },
    () => api.isVisible,
  );
  return isInFront && !isPutAway;
}

/** The dock keeps a panel mounted behind another tab, where it would go on asking the server and drawing. */
function whileShown(Content: FunctionComponent): FunctionComponent<IDockviewPanelProps> {
  return ({ api }) => useIsInView(api) && <Content />;
}

/** A panel behind another tab costs nothing until it is first seen. From then on it keeps its state. */
function onceShown(Content: FunctionComponent): FunctionComponent<IDockviewPanelProps> {
  return ({ api }) => {
    const [wasSeen, setWasSeen] = useState(false);
    if (useIsInView(api) && !wasSeen) setWasSeen(true);
    return wasSeen && <Content />;
  };
}

const COMPONENTS: Readonly<Record<PanelId | 'editor', FunctionComponent<IDockviewPanelProps>>> = {
  editor: EditorArea,
  pages: onceShown(framed('pages', PagesPanel)),
  objects: onceShown(framed('objects', PalettePanel)),
  outline: onceShown(framed('outline', OutlinePanel)),
  properties: onceShown(framed('properties', PropertiesPanel)),
  problems: onceShown(framed('problems', ProblemsPanel)),
  usages: onceShown(framed('usages', UsagesPanel)),
  tests: onceShown(framed('tests', TestsPanel)),
  variables: onceShown(framed('variables', WatchPanel)),
  alarms: onceShown(framed('alarms', AlarmsPanel)),
  server: whileShown(framed('server', ServerPanel)),
  traffic: whileShown(framed('traffic', TrafficPanel)),
  writes: whileShown(framed('writes', WritesPanel)),
  // It follows the simulator's faults for the menus too.
  simulator: framed('simulator', () => (
    <SimulatorOnly>
      <SimulatorPanel />
    </SimulatorOnly>
  )),
  console: onceShown(framed('console', ConsolePanel)),
};

function ProblemCount(): ReactElement {
  return <ProblemBadge tally={useProblems().total} />;
}

/** The errors that came while the Console was out of view. */
function ConsoleCount({ api }: Pick<IDockviewPanelProps, 'api'>): ReactElement {
  const lines = useConsole((log) => log.lines);
  const [seen, setSeen] = useState(0);
  const latest = lines.at(-1)?.id ?? seen;
  if (useIsInView(api) && seen !== latest) setSeen(latest);
  const error = lines.filter(({ id, level }) => id > seen && (level === 'error' || level === 'fault')).length;
  return <ProblemBadge tally={{ error, warning: 0 }} />;
}

function PanelTab({ api }: IDockviewPanelHeaderProps): ReactElement {
  return (
    <span className="dock-tab" data-starts-set={BOTTOM_SETS.slice(1).some(([first]) => first === api.id)}>
      {api.title}
      {api.id === 'problems' && <ProblemCount />}
      {api.id === 'console' && <ConsoleCount api={api} />}
    </span>
  );
}

function PanelActions({ activePanel }: IDockviewHeaderActionsProps): ReactNode {
  return <div className="dock-actions">{activePanel?.id === 'pages' && <PagesActions />}</div>;
}

export function Dock(): ReactElement {
  const [api, setApi] = useState<DockviewApi>();
  useLayoutEffect(() => api && adoptDock(api), [api]);
  return (
    <main className="dock">
      <DockviewReact
        theme={THEME}
        components={COMPONENTS}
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
