import { ArrowDownToLine, ArrowUpToLine, Lightbulb } from 'lucide-react';
import type { Command } from '../../core/commands/command.ts';
import { problemReport, problemsTrail } from '../../core/project/use-problems.ts';
import { goToProblem, offerFixes } from './actions.ts';

const whileAny: Partial<Command> = {
  whileTyping: true,
  enabled: (session): boolean => problemReport(session).problems.length > 0 || problemsTrail(session),
};

export const QUICK_FIX: Command = {
  id: 'problems.quickFix',
  label: 'Quick fix…',
  icon: Lightbulb,
  keys: ['Mod+.'],
  ...whileAny,
  run: offerFixes,
};

export const PROBLEM_COMMANDS: readonly Command[] = [
  {
    id: 'problems.next',
    label: 'Next problem',
    icon: ArrowDownToLine,
    keys: ['F8'],
    ...whileAny,
    run: (session) => goToProblem(session, 1),
  },
  {
    id: 'problems.previous',
    label: 'Previous problem',
    icon: ArrowUpToLine,
    keys: ['Shift+F8'],
    ...whileAny,
    run: (session) => goToProblem(session, -1),
  },
  QUICK_FIX,
];
