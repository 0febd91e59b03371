import { addProject } from '#shared/edit/add-project.ts';
import { structureIn } from '#shared/edit/core/edit.ts';
import { MAX_DISPLAY_FILES, MAX_IMPORT_MB } from '#shared/host/display-api.ts';
import { isImageName } from '#shared/paint/painter.ts';
import type { Project } from '#shared/project/document.ts';
import { counted } from '#shared/text/counted.ts';
import { base64Of } from '../../core/host/base64.ts';
import { callHost } from '../../core/host/host.ts';
import { notify, tell } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { messageOf } from '../../ui/message-of.ts';

function summaryOf(project: Project): string {
  const counts = ['page', 'group'].flatMap((kind) => {
    const { length } = structureIn(project).containers.filter((container) => container.kind === kind);
    return length > 0 ? [counted(length, kind)] : [];
  });
  return `Imported ${counts.join(' and ')}`;
}

async function importFiles(session: Session, chosen: readonly File[]): Promise<void> {
  const { file } = session.state;
  const wanted = chosen.filter(({ name }) => isImageName(name));
  if (wanted.length > MAX_DISPLAY_FILES || wanted.reduce((sum, { size }) => sum + size, 0) > MAX_IMPORT_MB * 2 ** 20)
    throw new Error(`An import takes at most ${MAX_DISPLAY_FILES} files and ${MAX_IMPORT_MB} MB.`);
  const files = await Promise.all(
    wanted.map(async (one) => ({ path: one.webkitRelativePath || one.name, base64: await base64Of(one) })),
  );
  files.sort((a, b) => (a.path < b.path ? -1 : 1));
  // Links between the new pages must not come to lead to one of the old.
  const pages = structureIn(session.state.compiled.project).containers.flatMap(({ kind, name }) =>
    kind === 'page' ? name : [],
  );
  const { project, losses } = await callHost('importDisplays', { handle: file.handle, pages, files });
  if (session.isDisposed) return;
  if (!(await transact(session, 'Import displays', (own) => addProject(own, project)))) return;
  if (losses.length === 0) notify('info', `${summaryOf(project)}.`);
  else {
    const message = 'This did not carry over:';
    await tell({ title: summaryOf(project), message, details: losses });
  }
}

/** The object displays and images that a display refers to must be among what is chosen. */
export function chooseDisplays(session: Session, webkitdirectory: boolean): void {
  const settings = { type: 'file', multiple: true, accept: '.svg,image/*', webkitdirectory };
  const input = Object.assign(document.createElement('input'), settings);
  input.onchange = () =>
    importFiles(session, [...(input.files ?? [])]).catch((error) => notify('error', messageOf(error)));
  input.click();
}
