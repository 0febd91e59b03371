import { formatText } from '#shared/project/text-form/format.ts';
import { callHost, HostGone } from '../../core/host/host.ts';
import { ask } from '../../core/host/messages.ts';
import { stemOf } from '../../core/host/paths.ts';
import type { Session } from '../../core/project/session.ts';

const DOWNLOAD_MS = 60_000;

export function isHostGone(): Promise<boolean> {
  return callHost('recentFiles', {}).then(
    () => false,
    (error) => error instanceof HostGone,
  );
}

/** Without the host no file can be written, but the browser can still hand the project out as a download. */
export async function offerDownload(session: Session): Promise<void> {
  const { history, file } = session.state;
  const name = `${stemOf(file.name)}-rescued.pw`;
  const answer = await ask({
    title: 'The project was not saved',
    message:
      'The Panelwright process behind this window no longer answers. When you start it again, it offers the edits made ' +
      `before it stopped. To keep the later ones too, download your work as ${name}, move it into the project's folder ` +
      'and open it. The copy has every cell, but no formulas or formatting.',
    cancelLabel: 'Close',
    choices: [{ id: 'download', label: 'Download a copy', primary: true }],
  });
  if (answer !== 'download') return;
  const href = URL.createObjectURL(new Blob([formatText(history.project)], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
