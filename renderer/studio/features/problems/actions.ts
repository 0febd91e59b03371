import { Lightbulb } from 'lucide-react';
import { type Problem, placeText } from '#shared/compile/problems.ts';
import { fixesFor } from '#shared/edit/fixes/fixes.ts';
import { isSecretVariable } from '#shared/edit/sheets/masking.ts';
import { EditRefused } from '#shared/project/edit-refused.ts';
import type { Command } from '../../core/commands/command.ts';
import { notify } from '../../core/host/messages.ts';
import { placeFinder } from '../../core/project/problem-place.ts';
import type { Session } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { problemReport } from '../../core/project/use-problems.ts';
import { catchUp } from '../../core/project/wide-findings.ts';
import { showPanel } from '../../core/workbench/layout.ts';
import { editContainer } from '../../core/workbench/open-tabs.ts';
import { showCell, showVariable } from '../../core/workbench/requests.ts';
import { openSideFile } from '../code/open-side-file.ts';
import { filtered, keyOf, standOn, useProblemView } from './problem-view.ts';

/** Shows a problem's object, or its cell where no object stands for that. */
export function revealProblem(session: Session, { at, sheet, line }: Problem): void {
  const place = placeFinder(session.state.compiled)(at);
  const variable = [...session.state.compiled.scope.definitions.variables.values()].find(
    ({ simulateCell }) => simulateCell.rowId === at?.rowId,
  );
  if (place) editContainer(session, place.containerId, place.selection);
  else if (variable && !isSecretVariable(session.state.compiled, variable.name)) showVariable(session, variable.name);
  else if (at) showCell(session, at);
  else if (line !== undefined) void openSideFile(session, sheet, line);
}

/** The one that the list stands on, while the list has the focus. */
export function focusedProblem(session: Session): Problem | undefined {
  if (!document.activeElement?.closest('.problems')) return undefined;
  const { current } = useProblemView.of(session).getState();
  return problemReport(session).problems.find((problem) => keyOf(problem) === current);
}

function problemsNow(session: Session): readonly Problem[] {
  catchUp(session);
  return problemReport(session).problems;
}

/** Those that pass the filter. A filter that hides all that is `wanted` is lifted. */
function listed(session: Session, wanted: (problem: Problem) => boolean): Problem[] {
  const { severity, text } = useProblemView.of(session).getState();
  const all = problemsNow(session);
  const passed = filtered(all, severity, text);
  if (passed.some(wanted)) return passed;
  useProblemView.of(session).setState({ severity: 'all', text: '' });
  return [...all];
}

export function goToProblem(session: Session, step: 1 | -1): void {
  const problems = listed(session, () => true);
  const { current, place } = useProblemView.of(session).getState();
  const index = problems.findIndex((problem) => keyOf(problem) === current);
  const from = index >= 0 ? index + step : Math.min(current ? place : 0, problems.length) + Math.min(step, 0);
  const next = (from + problems.length) % problems.length;
  const problem = problems[next];
  if (!problem) return;
  showPanel(session, 'problems');
  standOn(session, problems, next);
  revealProblem(session, problem);
}

export function fixCommands(session: Session, problem: Problem): Command[] {
  return fixesFor(problem, session.state.compiled).map(({ label }, index) => ({
    id: `problems.fix.${index}`,
    label,
    icon: Lightbulb,
    run: () =>
      transact(session, label, (project) => {
        // The list may trail the document, and a fix must not work from what is no longer there.
        const now = problemsNow(session).find((other) => keyOf(other) === keyOf(problem));
        const fix = now && fixesFor(now, session.state.compiled).find((other) => other.label === label);
        if (!fix) throw new EditRefused('That problem has changed in the meantime.');
        return fix.apply(project);
      }),
  }));
}

/** Opens the fixes of the problem that the list stands on or, when the work is elsewhere, of what is selected. */
export function offerFixes(session: Session): void {
  const { compiled, containerId, selection } = session.state;
  const { current } = useProblemView.of(session).getState();
  const rows = new Set(selection.length > 0 ? selection : [containerId]);
  const hasFix = (problem: Problem): boolean => fixesFor(problem, compiled).length > 0;
  const all = problemsNow(session);
  const stoodOn = all.find((problem) => keyOf(problem) === current);
  const selected = all.filter(({ at }) => rows.has(at?.rowId));
  const isInList = document.activeElement?.closest('.problems');
  const keeps = stoodOn && (isInList || selected.length === 0 || selected.includes(stoodOn));
  const target = keeps ? stoodOn : (selected.find(hasFix) ?? selected[0] ?? all.find(hasFix));
  if (!target || !hasFix(target)) {
    notify('info', target ? `There is no quick fix for ${placeText(target)}.` : 'No problem has a quick fix.');
    return;
  }
  const problems = listed(session, (problem) => problem === target);
  showPanel(session, 'problems');
  standOn(session, problems, problems.indexOf(target));
  useProblemView.of(session).setState({ isFixing: true });
}
