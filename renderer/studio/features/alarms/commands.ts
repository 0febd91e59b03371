import { BellRing } from 'lucide-react';
import type { Command } from '../../core/commands/command.ts';
import { openDocument } from '../../core/workbench/documents.ts';

export const EDIT_ALARMS: Command = {
  id: 'alarms.edit',
  label: 'Edit alarms',
  icon: BellRing,
  async run(session) {
    const { AlarmsEditor } = await import('./alarms-editor.tsx');
    if (!session.isDisposed)
      openDocument(session, { id: 'alarms', icon: BellRing, title: () => 'All alarms', View: AlarmsEditor });
  },
};
