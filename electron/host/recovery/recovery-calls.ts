import { z } from 'zod';
import type { RecoveryApi } from '#shared/host/recovery-api.ts';
import { takingTurns } from '../in-turn.ts';
import type { OpenProjects } from '../open-projects.ts';
import { deltaSchema, projectSchema } from '../project-schema.ts';
import { type Calls, nothing, type Requests } from '../requests.ts';
import { journalId as id, type Journals, sourceSchema } from './journals.ts';

export const RECOVERY_REQUESTS: Requests<RecoveryApi> = {
  writeJournal: z.object({
    id,
    source: sourceSchema,
    delta: deltaSchema,
    base: projectSchema.optional(),
    baseAt: z.object({ handle: z.string(), revision: z.string() }).optional(),
  }),
  holdJournal: z.object({ id, held: z.boolean() }),
  dropJournal: z.object({ id }),
  journals: nothing,
  readJournal: z.object({ id }),
};

export function recoveryCalls(journals: Journals, projects: OpenProjects): Calls<RecoveryApi> {
  // In the order of their arrival: a window that closes sends its last edits, and a new one asks for them at once.
  const inTurn = takingTurns();
  return {
    writeJournal: async ({
      id,
      source,
      delta,
      baseAt,
      base = baseAt && projects.projectAt(baseAt.handle, baseAt.revision),
    }) => ({
      gone: !(await inTurn(() => journals.write(id, source, delta, base))),
    }),
    holdJournal: async ({ id, held }) => ({ gone: !(await inTurn(() => journals.hold(id, held))) }),
    dropJournal: ({ id }) => inTurn(() => journals.drop(id)).then(() => ({})),
    journals: () => inTurn(() => journals.list()),
    readJournal: ({ id }) => inTurn(() => journals.read(id)),
  };
}
