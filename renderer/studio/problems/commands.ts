import { ArrowDownToLine, ArrowUpToLine, Lightbulb } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { goToProblem, offerFixes } from './actions.ts';
import { problemReport } from './use-problems.ts';

const whileAny = { whileTyping: true, enabled: (): boolean => problemReport().problems.length > 0 };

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
    run: () => goToProblem(1),
  },
  {
    id: 'problems.previous',
    label: 'Previous problem',
    icon: ArrowUpToLine,
    keys: ['Shift+F8'],
    ...whileAny,
    run: () => goToProblem(-1),
  },
  QUICK_FIX,
];
