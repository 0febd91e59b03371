import { FileSpreadsheet } from 'lucide-react';
import type { Command } from '../../core/commands/command.ts';
import { showDialog } from '../../core/workbench/dialogs.ts';

export const EPAM_WORKBOOK: Command = {
  id: 'file.epam',
  label: 'EPAM workbook…',
  icon: FileSpreadsheet,
  run: async () => showDialog((await import('./epam-dialog.tsx')).EpamDialog),
};
