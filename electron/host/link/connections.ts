import { join } from 'node:path';
import { HTTPException } from 'hono/http-exception';
import { z } from 'zod';
import { nameKey } from '#shared/base/name-key.ts';
import { type Connection, type ConnectionSettings, TIMEOUT_SECONDS } from '#shared/host/link-api.ts';
import { readStored, updateStored } from '../../files/disk/stored-file.ts';

const MAX_NAME = 60;

function refuse(message: string): never {
  throw new HTTPException(422, { message });
}

export const fingerprintSchema = z.string().regex(/^([0-9A-F]{2}:){31}[0-9A-F]{2}$/);
const storedConnection = z.object({
  name: z.string().min(1),
  url: z.url({ protocol: /^https?$/ }).refine((url) => URL.parse(url)?.origin === url),
  user: z.string().default(''),
  timeout: z.number().min(TIMEOUT_SECONDS.least).max(TIMEOUT_SECONDS.most).catch(TIMEOUT_SECONDS.usual),
  fingerprint: z.string().optional(),
}) satisfies z.ZodType<Connection>;
const storedList = z.array(z.unknown()).catch([]);

/** The named connections, in the user's settings. They hold no password. */
export class Connections {
  readonly #path: string;

  constructor(folder: string) {
    this.#path = join(folder, 'settings.json');
  }

  all(): Connection[] {
    return storedList.parse(readStored(this.#path)?.connections).flatMap((one) => usable(one) ?? []);
  }

  named(name: string): Connection {
    return this.all().find((one) => one.name === name) ?? refuse(`There is no connection named “${name}”.`);
  }

  save(settings: ConnectionSettings, replaces?: string): void {
    const connection = checked(settings);
    const before = replaces === undefined ? undefined : this.named(replaces);
    if (this.all().some(({ name }) => name !== replaces && nameKey(name) === nameKey(connection.name))) {
      refuse(`There already is a connection named “${connection.name}”. Choose another name.`);
    }
    this.#put(replaces, {
      ...connection,
      fingerprint: before?.url === connection.url ? before.fingerprint : undefined,
    });
  }

  trust(name: string, fingerprint: string | undefined): void {
    this.#put(name, { ...this.named(name), fingerprint });
  }

  remove(name: string): void {
    this.#put(name, undefined);
  }

  /** Entries and keys that this version cannot use stay in the file. */
  #put(name: string | undefined, connection: Connection | undefined): void {
    updateStored(this.#path, (stored) => {
      const list = storedList.parse(stored.connections);
      if (name === undefined) return { connections: [...list, connection] };
      const changed = (one: unknown): unknown[] => (connection ? [Object.assign({}, one, connection)] : []);
      return { connections: list.flatMap((one) => (usable(one)?.name === name ? changed(one) : [one])) };
    });
  }
}

function usable(stored: unknown): Connection | undefined {
  return storedConnection.safeParse(stored).data;
}

function checked(settings: ConnectionSettings): ConnectionSettings {
  const { least, most } = TIMEOUT_SECONDS;
  const { timeout } = settings;
  const [name, typed] = [settings.name.trim(), settings.url.trim()];
  const url = URL.parse(/^[a-z][\w+.-]*:\/\//i.test(typed) ? typed : `http://${typed}`);
  if (name === '' || name.length > MAX_NAME) refuse(`Give the connection a name of 1 to ${MAX_NAME} characters.`);
  if (nameKey(name) === 'simulator') refuse('A PLC must not be mistaken for the simulator. Choose another name.');
  if (!url || !/^https?:$/.test(url.protocol))
    refuse('The URL must look like http://192.168.0.10 or https://plc:8443.');
  if (url.username || url.password)
    refuse('Leave the user and the password out of the URL: it is stored as plain text.');
  if (!(timeout >= least && timeout <= most)) refuse(`The timeout must be from ${least} to ${most} seconds.`);
  return { name, url: url.origin, user: settings.user.trim(), timeout };
}
