import { Upload } from 'lucide-react';
import type { ExportFormat } from '#shared/host/export-api.ts';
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

export function exportAs(session: Session, format: ExportFormat): Promise<void> {
  useChoice.of(session).setState({ format, isChosen: true });
  return inTurn(showExportDialog);
}

export function exportTexts(session: Session): Promise<void> {
  return exportAs(session, 'texts');
}

export const EXPORT: Command = {
  id: 'file.export',
  label: 'Export…',
  icon: Upload,
  run: () => inTurn(showExportDialog),
};
