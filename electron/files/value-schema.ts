import { z } from 'zod';
import type { Value } from '#shared/values/value.ts';

export const valueSchema: z.ZodType<Value> = z.lazy(() =>
  z.union([z.boolean(), z.number(), z.string(), z.array(valueSchema)]),
);
