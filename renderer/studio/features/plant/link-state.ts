import type { Connection, HttpLogin, StoredConnections } from '#shared/host/link-api.ts';
import { callHost } from '../../core/host/host.ts';
import type { Session } from '../../core/project/session.ts';
import { defineStore } from '../../core/project/session.ts';

export type LinkDialog =
  /** `name` is the connection to show first. */
  | { readonly kind: 'connections'; readonly name?: string | undefined }
  | {
      readonly kind: 'http-login';
      readonly connection: Connection;
      readonly wasRefused: boolean;
      answer(login: HttpLogin | undefined): void;
    };

interface LinkStore extends StoredConnections {
  /** What the preview runs on. Without one, it runs on the simulator. */
  readonly plc: Connection | undefined;
  /** The name of the connection that is being tried. */
  readonly trying: string | undefined;
  readonly isArmed: boolean;
  /** Why the host cannot reach the PLC. */
  readonly fault: string | undefined;
  /** Rises with each change of the write log. */
  readonly logRevision: number;
  readonly dialog: LinkDialog | undefined;
}

export const useLink = defineStore<LinkStore>(() => ({
  connections: [],
  plc: undefined,
  trying: undefined,
  isArmed: false,
  fault: undefined,
  logRevision: 0,
  dialog: undefined,
}));

export function isOnPlc(session: Session): boolean {
  return useLink.of(session).getState().plc !== undefined;
}

export function useIsOnPlc(): boolean {
  return useLink(({ plc }) => plc !== undefined);
}

/** Another studio may have changed them. */
export async function loadConnections(session: Session): Promise<void> {
  useLink.of(session).setState(await callHost('connections', {}));
}

export function showConnections(session: Session, name?: string): void {
  useLink.of(session).setState({ dialog: { kind: 'connections', name } });
}
