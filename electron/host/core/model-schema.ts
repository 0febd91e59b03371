import { z } from 'zod';
import { FILTER_OPERATORS } from '#shared/values/number-filter.ts';
import { valueSchema } from '../../files/value-schema.ts';

const address = z.string().min(1);

// Loose objects, so that a field which the model gains is not dropped on its way through.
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
  email: z.string().optional(),
  twoFactor: z.enum(['app', 'email']).optional(),
});
const alarm = z.looseObject({
  address,
  variable: address,
  condition: z.array(z.object({ operator: z.enum(FILTER_OPERATORS), limit: z.number() })),
  priority: z.number(),
  text: z.record(z.string(), z.string()),
  display: z.string().optional(),
  bit: z.int().min(0).max(63).optional(),
  delay: z.number().min(0).optional(),
  deadband: z.number().min(0).optional(),
  class: z.string().optional(),
});
export const modelSchema = z.looseObject({
  variables: z.array(
    z.looseObject({
      address: z.string(),
      type: z.string().optional(),
      initial: valueSchema,
      description: z.union([z.string(), z.record(z.string(), z.string())]).optional(),
      motion: motion.optional(),
      readRight: z.string().optional(),
      writeRight: z.string().optional(),
    }),
  ),
  patterns: z.array(z.looseObject({ parts: z.array(z.string()), type: z.string().optional() })),
  users: z.array(user).optional(),
  levelsAreBits: z.boolean().optional(),
  alarms: z.array(alarm).optional(),
  handshakes: z.array(z.object({ variable: address, alarms: z.array(address) })).optional(),
});
