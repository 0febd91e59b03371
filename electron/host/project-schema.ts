import { z } from 'zod';

// Loose objects, so that a field which the document gains is not dropped on its way through.
const note = z.looseObject({
  formula: z.string().optional(),
  noResult: z.literal(true).optional(),
  percent: z.literal(true).optional(),
});
export const rowSchema = z.looseObject({
  id: z.string(),
  cells: z.array(z.string()),
  notes: z.record(z.string(), note).optional(),
});
export const projectSchema = z.looseObject({
  sheets: z.array(z.looseObject({ id: z.string(), name: z.string(), rows: z.array(rowSchema) })),
});
