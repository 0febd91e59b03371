import { Scaling } from 'lucide-react';
import { createElement } from 'react';
import type { Command } from '../../core/commands/command.ts';
import { isEditing } from '../../core/commands/run.ts';
import { showDialog } from '../../core/workbench/dialogs.ts';

export const RESIZE_PROJECT: Command = {
  id: 'project.resize',
  label: 'Resize project…',
  icon: Scaling,
  enabled: (session) => isEditing(session) && session.state.compiled.pages.length > 0,
  async run(session) {
    const { ResizeDialog } = await import('./resize-dialog.tsx');
    if (!session.isDisposed) showDialog(({ onClose }) => createElement(ResizeDialog, { onClose }));
  },
};
