import { Lightbulb } from 'lucide-react';
import { type Problem, placeText } from '#shared/compile/problems.ts';
import { EditRefused } from '#shared/edit/edit.ts';
import { fixesFor } from '#shared/edit/fixes/fixes.ts';
import { openSideFile } from '../code/open-side-file.ts';
import type { Command } from '../commands/command.ts';
import { showCell } from '../sheets/show-cell.ts';
import { notify } from '../state/messages.ts';
import { useStudio } from '../state/studio.ts';
import { transact } from '../state/transactions.ts';
import { showPanel } from '../workbench/layout.ts';
import { editContainer } from '../workbench/open-tabs.ts';
import { placeFinder } from './problem-place.ts';
import { filtered, keyOf, standOn, useProblemView } from './problem-view.ts';
import { problemReport } from './use-problems.ts';
import { catchUp } from './wide-findings.ts';

/** Shows a problem's object, or its cell where no object stands for that. */
export function revealProblem({ at, sheet, line }: Problem): void {
  const place = placeFinder(useStudio.getState().compiled)(at);
  if (place) editContainer(place.containerId, place.selection);
  else if (at) showCell(at);
  else if (line !== undefined) void openSideFile(sheet, line);
}

function problemsNow(): readonly Problem[] {
  catchUp();
  return problemReport().problems;
}

/** Those that pass the filter. A filter that hides all that is `wanted` is lifted. */
function listed(wanted: (problem: Problem) => boolean): Problem[] {
  const { severity, text } = useProblemView.getState();
  const all = problemsNow();
  const passed = filtered(all, severity, text);
  if (passed.some(wanted)) return passed;
  useProblemView.setState({ severity: 'all', text: '' });
  return [...all];
}

export function goToProblem(step: 1 | -1): void {
  const problems = listed(() => true);
  const { current, place } = useProblemView.getState();
  const index = problems.findIndex((problem) => keyOf(problem) === current);
  const from = index >= 0 ? index + step : Math.min(current ? place : 0, problems.length) + Math.min(step, 0);
  const next = (from + problems.length) % problems.length;
  const problem = problems[next];
  if (!problem) return;
  showPanel('problems');
  standOn(problems, next);
  revealProblem(problem);
}

export function fixCommands(problem: Problem): Command[] {
  return fixesFor(problem, useStudio.getState().compiled).map(({ label }, index) => ({
    id: `problems.fix.${index}`,
    label,
    icon: Lightbulb,
    run: () =>
      transact(label, (project) => {
        // The list may trail the document, and a fix must not work from what is no longer there.
        const now = problemsNow().find((other) => keyOf(other) === keyOf(problem));
        const fix = now && fixesFor(now, useStudio.getState().compiled).find((other) => other.label === label);
        if (!fix) throw new EditRefused('That problem has changed in the meantime.');
        return fix.apply(project);
      }),
  }));
}

/** Opens the fixes of the problem that the list stands on or, when the work is elsewhere, of what is selected. */
export function offerFixes(): void {
  const { compiled, containerId, selection } = useStudio.getState();
  const { current } = useProblemView.getState();
  const rows = new Set(selection.length > 0 ? selection : [containerId]);
  const hasFix = (problem: Problem): boolean => fixesFor(problem, compiled).length > 0;
  const all = problemsNow();
  const stoodOn = all.find((problem) => keyOf(problem) === current);
  const selected = all.filter(({ at }) => rows.has(at?.rowId));
  const isInList = document.activeElement?.closest('.problems');
  const keeps = stoodOn && (isInList || selected.length === 0 || selected.includes(stoodOn));
  const target = keeps ? stoodOn : (selected.find(hasFix) ?? selected[0] ?? all.find(hasFix));
  if (!target || !hasFix(target)) {
    notify('info', target ? `There is no quick fix for ${placeText(target)}.` : 'No problem has a quick fix.');
    return;
  }
  const problems = listed((problem) => problem === target);
  showPanel('problems');
  standOn(problems, problems.indexOf(target));
  useProblemView.setState({ isFixing: true });
}
