import type { WebContents } from 'electron';

/** Listens to a message of the preload script. */
export type Listen = (channel: string, listener: (value: unknown) => void) => void;

const ALLOWED_PERMISSIONS: readonly string[] = ['clipboard-read', 'clipboard-sanitized-write'];

/** Holds a window to the studio at `origin`. Returns the way to hear that page, and no frame or other page. */
export function confine(page: WebContents, origin: string): Listen {
  const isOurs = (url = ''): boolean => URL.canParse(url) && new URL(url).origin === origin;
  const allows = (permission: string, from: { isMainFrame: boolean; requestingUrl?: string }): boolean =>
    ALLOWED_PERMISSIONS.includes(permission) && from.isMainFrame && isOurs(from.requestingUrl);

  page.setWindowOpenHandler(() => ({ action: 'deny' }));
  page.on('will-frame-navigate', (event) => {
    // A studio that could not start offers to load itself again.
    if (!event.isMainFrame || event.url !== page.getURL()) event.preventDefault();
  });
  page.on('will-redirect', (event) => event.preventDefault());
  page.on('will-attach-webview', (event) => event.preventDefault());
  page.session.setPermissionCheckHandler((_page, permission, _origin, from) => allows(permission, from));
  page.session.setPermissionRequestHandler((_page, permission, answer, from) => answer(allows(permission, from)));

  return (channel, listener) => {
    page.ipc.on(channel, ({ senderFrame }, value: unknown) => {
      if (senderFrame?.parent === null && senderFrame.origin === origin) listener(value);
    });
  };
}
