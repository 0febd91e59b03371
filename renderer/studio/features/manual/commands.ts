import { BookOpen, CircleQuestionMark, GraduationCap } from 'lucide-react';
import type { Command } from '../../core/commands/command.ts';
import type { Session } from '../../core/project/session.ts';
import { activePanelId } from '../../core/workbench/layout.ts';
import { focusedProblem } from '../problems/actions.ts';
import { FRONT_PAGE } from './links.ts';
import { showManual } from './manual.tsx';
import { FIRST_SCREEN, topicOf, topicOfProblem } from './topics.ts';

function showHelp(session: Session): void {
  // Whoever is reading keeps their place.
  if (document.activeElement?.closest('.manual')) return;
  const problem = focusedProblem(session);
  showManual(session, problem ? topicOfProblem(problem.code) : (topicOf(session.state, activePanelId()) ?? FRONT_PAGE));
}

const HELP_ON_SELECTION: Command = {
  id: 'help.selection',
  label: 'Help on the selection',
  icon: CircleQuestionMark,
  keys: ['F1'],
  whileTyping: true,
  underDialog: 'To read the manual, close this dialog or menu, and press F1 again.',
  run: showHelp,
};

const SHOW_MANUAL: Command = {
  id: 'help.manual',
  label: 'Manual',
  icon: BookOpen,
  run: (session) => showManual(session, FRONT_PAGE),
};

export const SHOW_TUTORIAL: Command = {
  id: 'help.tutorial',
  label: 'Your first screen',
  icon: GraduationCap,
  run: (session) => showManual(session, FIRST_SCREEN),
};

export const MANUAL_COMMANDS: readonly Command[] = [HELP_ON_SELECTION, SHOW_MANUAL, SHOW_TUTORIAL];
