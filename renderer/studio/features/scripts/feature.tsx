import { type ReactElement, useState } from 'react';
import { ProblemBadge } from '../../core/project/problem-badge.tsx';
import type { Feature } from '../../core/workbench/feature.ts';
import { followConsole, useConsole } from './console.ts';
import { ConsolePanel } from './console-panel.tsx';

/** The errors that came while the Console was out of view. */
function ConsoleCount({ isInView }: { readonly isInView: boolean }): ReactElement {
  const lines = useConsole((log) => log.lines);
  const [seen, setSeen] = useState(0);
  const latest = lines.at(-1)?.id ?? seen;
  if (isInView && seen !== latest) setSeen(latest);
  const error = lines.filter(({ id, level }) => id > seen && (level === 'error' || level === 'fault')).length;
  return <ProblemBadge tally={{ error, warning: 0 }} />;
}

export const scripts: Feature = {
  panels: [{ id: 'console', title: 'Console', place: 'plant', View: ConsolePanel, Badge: ConsoleCount }],
  start: followConsole,
};
