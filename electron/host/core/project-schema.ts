import { z } from 'zod';
import type { Row } from '#shared/project/document.ts';

// Loose objects, so that a field which the document gains is not dropped on its way through.
const note = z.looseObject({
  formula: z.string().optional(),
  noResult: z.literal(true).optional(),
  percent: z.literal(true).optional(),
});
const rowSchema = z.looseObject({
  id: z.string(),
  cells: z.array(z.string()),
  notes: z.record(z.string(), note).optional(),
});

/** Nearly every row is one. Telling so by hand is ten times as fast as by the schema, and the host waits meanwhile. */
function isRowWithoutNotes(row: unknown): boolean {
  const { id, cells, notes } = (row ?? {}) as Partial<Record<keyof Row, unknown>>;
  return (
    typeof id === 'string' &&
    notes === undefined &&
    Array.isArray(cells) &&
    cells.every((cell) => typeof cell === 'string')
  );
}

const rowsSchema = z
  .custom<readonly Row[]>(Array.isArray, 'Invalid input: expected array')
  .superRefine((rows, context) => {
    const index = rows.findIndex((row) => !isRowWithoutNotes(row) && !rowSchema.safeParse(row).success);
    for (const { message, path } of index < 0 ? [] : (rowSchema.safeParse(rows[index]).error?.issues ?? []))
      context.addIssue({ code: 'custom', message, path: [index, ...path] });
  });

export const projectSchema = z.looseObject({
  sheets: z.array(z.looseObject({ id: z.string(), name: z.string(), rows: rowsSchema })),
});

const count = z.number().int().nonnegative();
export const deltaSchema = z.array(
  z.object({ id: z.string(), name: z.string(), rows: z.array(z.union([z.tuple([count, count]), rowSchema])) }),
);

export const sideEditSchema = z.object({ name: z.string(), from: z.string(), to: z.string() });
