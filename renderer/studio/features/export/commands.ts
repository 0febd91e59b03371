import { Upload } from 'lucide-react';
import type { Command } from '../../core/commands/command.ts';
import { callHost } from '../../core/host/host.ts';
import { splitPath } from '../../core/host/paths.ts';
import { settleDrafts } from '../../core/project/drafts.ts';
import { inTurn } from '../../core/project/file-tasks.ts';
import type { Session } from '../../core/project/session.ts';
import { showDialog } from '../../core/workbench/dialogs.ts';
import { offerPlace, useChoice } from './choice.ts';
import { ExportDialog } from './export-dialog.tsx';

async function showExportDialog(session: Session): Promise<void> {
  // Scripts are exported from their files.
  if (!(await settleDrafts(session))) return;
  const { path, name } = session.state.file;
  const listing = await callHost('browse', {});
  const start = listing.path.endsWith(listing.separator) ? listing.path : listing.path + listing.separator;
  const folder = path === undefined ? start : splitPath(path).folder;
  offerPlace(session, name, { path: folder, separator: listing.separator, home: listing.places[0]?.path ?? '' });
  showDialog(ExportDialog);
}

export function exportTexts(session: Session): Promise<void> {
  useChoice.of(session).setState({ format: 'texts' });
  return inTurn(showExportDialog);
}

export const EXPORT: Command = {
  id: 'file.export',
  label: 'Export…',
  icon: Upload,
  run: () => inTurn(showExportDialog),
};
