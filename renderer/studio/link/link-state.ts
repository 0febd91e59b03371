import { create } from 'zustand';
import type { Connection, HttpLogin, StoredConnections } from '#shared/host/link-api.ts';
import { callHost } from '../state/host.ts';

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

export const useLink = create<LinkStore>(() => ({
  connections: [],
  plc: undefined,
  trying: undefined,
  isArmed: false,
  fault: undefined,
  logRevision: 0,
  dialog: undefined,
}));

export function isOnPlc(): boolean {
  return useLink.getState().plc !== undefined;
}

export function useIsOnPlc(): boolean {
  return useLink(({ plc }) => plc !== undefined);
}

/** Another studio may have changed them. */
export async function loadConnections(): Promise<void> {
  useLink.setState(await callHost('connections', {}));
}

export function showConnections(name?: string): void {
  useLink.setState({ dialog: { kind: 'connections', name } });
}
