import type { ReactElement } from 'react';
import { ProblemBadge } from '../../core/project/problem-badge.tsx';
import { useProblems } from '../../core/project/use-problems.ts';
import type { Feature } from '../../core/workbench/feature.ts';
import { ProblemsPanel } from './problems-panel.tsx';

function ProblemCount(): ReactElement {
  return <ProblemBadge tally={useProblems().total} />;
}

export const problems: Feature = {
  panels: [{ id: 'problems', title: 'Problems', place: 'project', View: ProblemsPanel, Badge: ProblemCount }],
};
