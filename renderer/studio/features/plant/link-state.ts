import { create } from 'zustand';
import type { Connection, HttpLogin, StoredConnections } from '#shared/host/link-api.ts';
import type { ConnectionStatus } from '#shared/host/plant-api.ts';
import { callHost } from '../../core/host/host.ts';
import type { Session } from '../../core/project/session.ts';
import { defineStore } from '../../core/project/session.ts';

export type LinkDialog =
  | { readonly kind: 'project' }
  /** `name` is the connection to show first. */
  | { readonly kind: 'connections'; readonly name?: string | undefined }
  | {
      readonly kind: 'http-login';
      readonly connection: Connection;
      readonly wasRefused: boolean;
      answer(login: HttpLogin | undefined): void;
    };

/** The open link to the project's own connections. */
export interface OpenPlant {
  readonly id: string;
  readonly statuses: readonly ConnectionStatus[];
}

export interface PasswordQuestion {
  readonly name: string;
  readonly message: string;
  answer(password: string | undefined): void;
}

interface LinkStore {
  /** What the preview runs on. Without one, it runs on the simulator. */
  readonly plc: Connection | undefined;
  /** Only while `plc` stands for the project's own PLCs. */
  readonly plant?: OpenPlant | undefined;
  /** It can lie over `dialog`. */
  readonly passwordQuestion?: PasswordQuestion | undefined;
  /** The name of the connection that is being tried. */
  readonly trying: string | undefined;
  readonly isArmed: boolean;
  /** Why the host cannot reach the PLC. */
  readonly fault: string | undefined;
  /** Rises with each change of the write log. */
  readonly logRevision: number;
  readonly dialog: LinkDialog | undefined;
}

/** They are the user's, so they outlast a project. */
export const useConnections = create<StoredConnections>(() => ({ connections: [] }));

export const useLink = defineStore<LinkStore>(() => ({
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
export async function loadConnections(): Promise<void> {
  useConnections.setState(await callHost('connections', {}));
}

export function showConnections(session: Session, name?: string): void {
  useLink.of(session).setState({ dialog: { kind: 'connections', name } });
}
