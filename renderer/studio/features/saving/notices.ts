import { ask, notify } from '../../core/host/messages.ts';

/** More would push each other off the screen. */
const MAX_NOTICE_TOASTS = 2;

/** What the host had to say about a file. */
export async function showNotices(title: string, notices: readonly string[]): Promise<void> {
  if (notices.length <= MAX_NOTICE_TOASTS) for (const notice of notices) notify('warning', notice);
  else {
    const message = 'There are some things to know about this file.';
    await ask({ title, message, details: notices, cancelLabel: 'Close', choices: [] });
  }
}
