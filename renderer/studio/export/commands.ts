import { Upload } from 'lucide-react';
import { settleDrafts } from '../code/drafts.ts';
import type { Command } from '../commands/command.ts';
import { showDialog } from '../documents/dialogs.ts';
import { inTurn } from '../files/in-turn.ts';
import { splitPath } from '../files/paths.ts';
import { callHost } from '../state/host.ts';
import { useStudio } from '../state/studio.ts';
import { offerPlace, useChoice } from './choice.ts';
import { ExportDialog } from './export-dialog.tsx';

async function showExportDialog(): Promise<void> {
  // Scripts are exported from their files.
  if (!(await settleDrafts())) return;
  const { path, name } = useStudio.getState().file;
  const listing = await callHost('browse', {});
  const start = listing.path.endsWith(listing.separator) ? listing.path : listing.path + listing.separator;
  const folder = path === undefined ? start : splitPath(path).folder;
  offerPlace(name, { path: folder, separator: listing.separator, home: listing.places[0]?.path ?? '' });
  showDialog(ExportDialog);
}

export function exportTexts(): Promise<void> {
  useChoice.setState({ format: 'texts' });
  return inTurn(showExportDialog);
}

export const EXPORT: Command = {
  id: 'file.export',
  label: 'Export…',
  icon: Upload,
  run: () => inTurn(showExportDialog),
};
