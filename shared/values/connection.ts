import type { SimulationModel } from './simulation.ts';

export const DRIVERS = ['opcua', 'modbus'] as const;
export type Driver = (typeof DRIVERS)[number];

/** UserVar's word for a variable that the server itself keeps. */
export const MEMORY = 'memory';

export const SECURITIES = ['none', 'sign', 'encrypt'] as const;
/** A is the highest byte of a 32-bit value, as the bytes come over the wire. */
export const ORDERS = ['ABCD', 'CDAB', 'BADC', 'DCBA'] as const;
export type Order = (typeof ORDERS)[number];

interface AnyConnection {
  readonly name: string;
  readonly url: string;
  /** In milliseconds: how often values are asked for, and how long an answer may take. */
  readonly poll: number;
  readonly timeout: number;
}

export interface OpcUaConnection extends AnyConnection {
  readonly driver: 'opcua';
  readonly security: (typeof SECURITIES)[number];
  readonly user: string;
}

export interface ModbusConnection extends AnyConnection {
  readonly driver: 'modbus';
  readonly unit: number;
  readonly order: Order;
  /** The function code for a write to one register. */
  readonly write: 6 | 16;
  /** Whether a bit is written with function 22. */
  readonly mask: 'yes' | 'no';
  /** How many unused registers one read may span. */
  readonly gap: number;
}

/** One row of the Connections sheet. */
export type PlcConnection = OpcUaConnection | ModbusConnection;

/** Where a variable's value comes from. */
export interface Binding {
  readonly address: string;
  /** The name of a connection, or `MEMORY`. */
  readonly connection: string;
  readonly item: string;
}

/** All that a server needs to run a project on its PLCs. */
export interface PlantModel extends SimulationModel {
  readonly connections?: readonly PlcConnection[];
  readonly bindings?: readonly Binding[];
}

const SCHEMES = { opcua: ['opc.tcp', 4840], modbus: ['tcp', 502] } as const;

export function exampleUrl(driver: Driver): string {
  return `${SCHEMES[driver][0]}://192.0.2.10:${SCHEMES[driver][1]}`;
}

/** Nothing for a URL that the driver cannot use. One with a login in it is not used, since the project would hold the password. */
export function endpointOf(driver: Driver, url: string): { host: string; port: number } | undefined {
  const [, scheme, host = '', port, path] =
    /^([\w.]+):\/\/([\w.-]+|\[[\da-f:.]+\])(?::(\d{1,5}))?(\/\S*)?$/i.exec(url) ?? [];
  const [wanted, usualPort] = SCHEMES[driver];
  const number = Number(port ?? usualPort);
  const fits = scheme?.toLowerCase() === wanted && number >= 1 && number <= 65535;
  return fits && (driver === 'opcua' || (path ?? '/') === '/')
    ? { host: host.replace(/[[\]]/g, ''), port: number }
    : undefined;
}

/** What a password is kept by, so that an edited row never sends it to another server, or less protected. */
export function loginKey(connection: PlcConnection): string {
  return JSON.stringify([connection.url, connection.driver === 'opcua' && [connection.user, connection.security]]);
}
