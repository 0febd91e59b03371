import { HTTPException } from 'hono/http-exception';
import { z } from 'zod';
import { systemClock } from '#shared/base/clock.ts';
import type { PlantApi } from '#shared/host/plant-api.ts';
import { loginKey, ORDERS, SECURITIES } from '#shared/values/connection.ts';
import { dataTypeNamed } from '#shared/values/data-types.ts';
import type { Value } from '#shared/values/value.ts';
import type { PlantServer } from '../server/plant-server.ts';
import type { Channel, Point } from '../sources/driver.ts';
import { opcuaFolder, trust } from '../sources/opcua/trust.ts';
import { Connection } from '../sources/plant/connection.ts';
import { connectByDriver } from '../sources/plant/drivers.ts';
import { modelSchema } from './core/model-schema.ts';
import type { OpenProjects } from './core/open-projects.ts';
import type { Calls, Requests } from './core/requests.ts';
import { fingerprintSchema } from './link/connections.ts';
import { openPlantLink } from './link/plant-link.ts';
import type { PlcLink } from './link/plc-link.ts';
import type { PlcLinks } from './link/plc-links.ts';

/** More rows than a screen shows. */
const MAX_ITEMS = 500;

const text = z.string();
const anyConnection = { name: text, url: text, poll: z.number().min(10), timeout: z.number().min(100) };
const connection = z.discriminatedUnion('driver', [
  z.object({ ...anyConnection, driver: z.literal('opcua'), security: z.enum(SECURITIES), user: text }),
  z.object({
    ...anyConnection,
    driver: z.literal('modbus'),
    unit: z.number(),
    order: z.enum(ORDERS),
    write: z.literal([6, 16]),
    mask: z.enum(['yes', 'no']),
    gap: z.number(),
  }),
]);
const model = modelSchema.extend({
  connections: z.array(connection),
  bindings: z.array(z.object({ address: text, connection: text, item: text })),
});

export const PLANT_REQUESTS: Requests<PlantApi> = {
  connectPlant: z.object({ model, handle: text.optional(), passwords: z.record(text, text) }),
  updatePlant: z.object({ id: text, model, handle: text.optional() }),
  testPlc: z.object({ connection, password: text.optional() }),
  trustPlc: z.object({ url: text, fingerprint: fingerprintSchema }),
  browsePlc: z.object({ id: text, connection: text, item: text.optional() }),
  readPlc: z.object({
    id: text,
    connection: text,
    items: z.array(z.object({ item: text, type: text })).max(MAX_ITEMS),
  }),
};

function refuse(message: string): never {
  throw new HTTPException(422, { message });
}

export function plantCalls(links: PlcLinks, projects: OpenProjects): Calls<PlantApi> {
  const servers = new WeakMap<PlcLink, PlantServer>();
  const serverOf = (id: string): PlantServer =>
    servers.get(links.get(id)) ?? refuse("This link is not to the project's PLCs.");
  const channelOf = (id: string, name: string): Channel =>
    serverOf(id).plcs.connections.find(({ settings }) => settings.name === name)?.channel ??
    refuse(`There is no connection to ${name}.`);
  return {
    async connectPlant({ model, handle, passwords }) {
      const { link, server } = await openPlantLink(
        {
          model,
          place: projects.folderIfAny(handle),
          folder: opcuaFolder(),
          passwordOf: (one) => passwords[loginKey(one)],
        },
        links.log,
      );
      links.add(link);
      servers.set(link, server);
      return { id: link.id, statuses: server.plcs.statuses };
    },
    updatePlant({ id, model, handle }) {
      const server = serverOf(id);
      const before = links.get(id).owed.map((address) => [address, server.plcs.destinationOf(address)] as const);
      server.update(model, { place: projects.folderIfAny(handle) });
      const moved = before.flatMap(([address, was]) => (server.plcs.destinationOf(address) === was ? [] : address));
      // A release passes without arming, and must not reach a place that was never pressed.
      if (moved.length > 0) links.disconnect(id);
      return { moved };
    },
    async testPlc({ connection: settings, password }) {
      const tested = new Connection({
        settings,
        password,
        connect: connectByDriver,
        clock: systemClock,
        folder: opcuaFolder(),
        sample: () => undefined,
        onChange: () => undefined,
      });
      await tested.tried;
      const { status } = tested;
      await tested.close();
      return status;
    },
    trustPlc({ url, fingerprint }) {
      trust(opcuaFolder(), url, fingerprint);
      return {};
    },
    async browsePlc({ id, connection, item }) {
      const listing = channelOf(id, connection).browse?.(item) ?? refuse(`${connection} cannot list its variables.`);
      return { items: await listing.catch((error: Error) => refuse(error.message)) };
    },
    async readPlc({ id, connection, items }) {
      const values: (Value | null)[] = items.map(() => null);
      const points = items.map(
        ({ item, type }, index): Point => ({
          item,
          type: dataTypeNamed(type),
          report(value) {
            values[index] = value ?? null;
          },
        }),
      );
      await channelOf(id, connection).read(points);
      return { values };
    },
  };
}
