import { z } from 'zod';
import type { LinkApi, StoredConnections } from '#shared/host/link-api.ts';
import { type Calls, nothing, type Requests } from '../core/requests.ts';
import { type Connections, fingerprintSchema } from './connections.ts';
import type { PlcLinks } from './plc-links.ts';

const text = z.string();

export const LINK_REQUESTS: Requests<LinkApi> = {
  connections: nothing,
  saveConnection: z.object({
    connection: z.object({ name: text, url: text, user: text, timeout: z.number() }),
    replaces: text.optional(),
  }),
  removeConnection: z.object({ name: text }),
  trustCertificate: z.object({ name: text, fingerprint: fingerprintSchema.optional() }),
  connectPlc: z.object({ name: text, httpLogin: z.object({ user: text, password: text }).optional() }),
  disconnectPlc: z.object({ id: text }),
  armPlc: z.object({ id: text }),
  disarmPlc: z.object({ id: text, token: text }),
  hidePlcValues: z.object({ id: text, addresses: z.array(text) }),
  logUnsentWrite: z.object({ id: text, form: text, reason: text }),
  writeLog: nothing,
};

export function linkCalls(connections: Connections, links: PlcLinks): Calls<LinkApi> {
  const stored = (): StoredConnections => ({ connections: connections.all() });
  return {
    connections: stored,
    saveConnection({ connection, replaces }) {
      connections.save(connection, replaces);
      return stored();
    },
    removeConnection({ name }) {
      connections.remove(name);
      return stored();
    },
    trustCertificate({ name, fingerprint }) {
      connections.trust(name, fingerprint);
      return stored();
    },
    connectPlc: ({ name, httpLogin }) => links.connect(connections.named(name), httpLogin),
    disconnectPlc({ id }) {
      links.disconnect(id);
      return {};
    },
    armPlc: ({ id }) => ({ token: links.get(id).arm() }),
    disarmPlc({ id, token }) {
      links.find(id)?.disarm('Writes were disarmed.', token);
      return {};
    },
    hidePlcValues({ id, addresses }) {
      links.get(id).secrets.add(addresses);
      return {};
    },
    logUnsentWrite({ id, form, reason }) {
      links.get(id).logUnsent(form, reason);
      return {};
    },
    writeLog: () => ({ path: links.log.path, entries: links.log.latest() }),
  };
}
