import type { PlantModel, PlcConnection } from '../values/connection.ts';
import type { Value } from '../values/value.ts';
import type { Certificate } from './certificate.ts';

/** Why one of the project's connections is not up. */
export interface ConnectFailure {
  /** `silent` has cost a timeout. `login` needs a password, or another one. The last two bring their `certificate`. */
  readonly kind: 'failed' | 'silent' | 'login' | 'untrusted' | 'changed';
  readonly message: string;
  readonly certificate?: Certificate;
}

export interface ConnectionStatus {
  readonly name: string;
  readonly state: 'connecting' | 'connected' | 'down';
  readonly failure?: ConnectFailure | undefined;
  /** What the PLC does otherwise than it was asked to. */
  readonly notes: readonly string[];
}

/** A folder, a structure or a variable on an OPC UA server. */
export interface BrowsedItem {
  readonly name: string;
  readonly item: string;
  /** Only what a variable can hold has one. */
  readonly type?: string | undefined;
  /** What the PLC calls the type of a structure or an object. */
  readonly typeName?: string | undefined;
  readonly description?: string | undefined;
  readonly value?: Value | undefined;
}

/** A place on a PLC, read as this type. */
export interface TypedItem {
  readonly item: string;
  readonly type: string;
}

/** The host's calls on the project's own PLCs. An `id` is that of a link, so `LinkApi` arms and ends it. */
export interface PlantApi {
  /** Answers when each connection has been tried once. `passwords` go by `loginKey`. */
  connectPlant(request: { model: PlantModel; handle?: string; passwords: Record<string, string> }): {
    id: string;
    statuses: ConnectionStatus[];
  };
  /** `moved` were set to 1 and now lead elsewhere. With any of them, the link has ended. */
  updatePlant(request: { id: string; model: PlantModel; handle?: string }): { moved: string[] };
  /** Connects once, and leaves again. */
  testPlc(request: { connection: PlcConnection; password?: string }): ConnectionStatus;
  trustPlc(request: { url: string; fingerprint: string }): Record<string, never>;
  /** What lies below an item, or at the top. */
  browsePlc(request: { id: string; connection: string; item?: string }): { items: BrowsedItem[] };
  /** A value that is not good is null. */
  readPlc(request: { id: string; connection: string; items: readonly TypedItem[] }): { values: (Value | null)[] };
}
