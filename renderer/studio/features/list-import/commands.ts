import { FileInput } from 'lucide-react';
import { createElement } from 'react';
import type { Command } from '../../core/commands/command.ts';
import { showDialog } from '../../core/workbench/dialogs.ts';

export async function importList(kind: 'variables' | 'texts'): Promise<void> {
  const { ImportListDialog, LIST_KINDS } = await import('./import-dialog.tsx');
  showDialog(({ onClose }) => createElement(ImportListDialog, { kind: LIST_KINDS[kind], onClose }));
}

export async function importTags(): Promise<void> {
  showDialog((await import('./tags-dialog.tsx')).ImportTagsDialog);
}

export const LIST_IMPORT_COMMANDS: readonly Command[] = [
  { id: 'file.importVariables', label: 'Import variables…', icon: FileInput, run: () => importList('variables') },
  { id: 'file.importTags', label: 'Import PLC tags…', icon: FileInput, run: importTags },
  { id: 'file.importTexts', label: 'Import texts…', icon: FileInput, run: () => importList('texts') },
];
