import { Variable } from 'lucide-react';
import type { Command } from '../../core/commands/command.ts';
import { showVariable } from '../../core/workbench/requests.ts';

export const EDIT_VARIABLES: Command = {
  id: 'variables.edit',
  label: 'Edit variables',
  icon: Variable,
  run: (session) => showVariable(session),
};
