import { z } from 'zod';
import type { HostApi } from '#shared/host/api.ts';
import { FILTER_OPERATORS } from '#shared/values/number-filter.ts';
import type { Value } from '#shared/values/value.ts';
import { settingsSchema } from './preferences.ts';

export type CallName = keyof HostApi;
export type RequestOf<Name extends CallName> = Parameters<HostApi[Name]>[0];

export const valueSchema: z.ZodType<Value> = z.lazy(() =>
  z.union([z.boolean(), z.number(), z.string(), z.array(valueSchema)]),
);

const nothing = z.object({});
const path = z
  .string()
  .min(1)
  .regex(/^[^\0]*$/);
const handle = z.string();
const address = z.string().min(1);

// Loose objects, so that a field which the document or the model gains is not dropped on its way through.
const note = z.looseObject({
  formula: z.string().optional(),
  noResult: z.literal(true).optional(),
  percent: z.literal(true).optional(),
});
const row = z.looseObject({
  id: z.string(),
  cells: z.array(z.string()),
  notes: z.record(z.string(), note).optional(),
});
const project = z.looseObject({
  sheets: z.array(z.looseObject({ id: z.string(), name: z.string(), rows: z.array(row) })),
});

const motion = z.discriminatedUnion('kind', [
  z.object({
    kind: z.enum(['sine', 'ramp', 'square', 'random']),
    from: z.number(),
    to: z.number(),
    period: z.number().positive(),
  }),
  z.object({ kind: z.literal('follow'), address: z.string(), delay: z.number().nonnegative() }),
]);
const user = z.looseObject({
  name: z.string(),
  password: z.string(),
  rights: z.array(z.string()),
  language: z.string().optional(),
});
const alarm = z.looseObject({
  address,
  variable: address,
  condition: z.array(z.object({ operator: z.enum(FILTER_OPERATORS), limit: z.number() })),
  priority: z.number(),
  text: z.record(z.string(), z.string()),
});
const model = z.looseObject({
  variables: z.array(
    z.looseObject({
      address: z.string(),
      type: z.string().optional(),
      initial: valueSchema,
      description: z.string().optional(),
      motion: motion.optional(),
      readRight: z.string().optional(),
      writeRight: z.string().optional(),
    }),
  ),
  patterns: z.array(z.looseObject({ parts: z.array(z.string()), type: z.string().optional() })),
  users: z.array(user).optional(),
  alarms: z.array(alarm).optional(),
});

export const REQUESTS: { readonly [Name in CallName]: z.ZodType<RequestOf<Name>> } = {
  session: nothing,
  open: z.object({ path }),
  openExample: z.object({ name: z.string() }),
  save: z.object({ handle: handle.optional(), project, path: path.optional(), overwrite: z.boolean().optional() }),
  close: z.object({ handle }),
  images: z.object({ handle, names: z.array(z.string()) }),
  browse: z.object({ path: path.optional() }),
  pickFile: z.object({ purpose: z.enum(['open', 'save']), suggestedName: z.string().optional() }),
  saveSettings: settingsSchema.partial(),
  recentFiles: nothing,
  simulate: z.object({ model, reset: z.boolean().optional() }),
  force: z.object({ address, value: valueSchema, hold: z.boolean() }),
  release: z.object({ address }),
  setStatus: z.object({ address, status: z.number() }),
};
