import { z } from 'zod';
import { takingTurns } from '#shared/base/turns.ts';
import type { RecoveryApi } from '#shared/host/recovery-api.ts';
import type { OpenProjects } from '../core/open-projects.ts';
import { deltaSchema, projectSchema } from '../core/project-schema.ts';
import type { Calls, Requests } from '../core/requests.ts';
import { journalId as id, type Journals, sourceSchema, textsSchema } from './journals.ts';

const profile = z.string().max(100).optional();

export const RECOVERY_REQUESTS: Requests<RecoveryApi> = {
  writeJournal: z.object({
    id,
    source: sourceSchema,
    delta: deltaSchema,
    texts: textsSchema,
    profile,
    base: projectSchema.optional(),
    baseAt: z.object({ handle: z.string(), revision: z.string() }).optional(),
  }),
  holdJournal: z.object({ id, held: z.boolean() }),
  dropJournal: z.object({ id }),
  journals: z.object({ profile }),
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
      texts,
      profile,
      baseAt,
      base = baseAt && projects.projectAt(baseAt.handle, baseAt.revision),
    }) => {
      journals.profiles.set(id, profile);
      return { gone: !(await inTurn(() => journals.write(id, source, delta, base, texts))) };
    },
    holdJournal: async ({ id, held }) => ({ gone: !(await inTurn(() => journals.hold(id, held))) }),
    dropJournal: ({ id }) => inTurn(() => journals.drop(id)).then(() => ({})),
    journals: ({ profile }) => inTurn(() => journals.list(profile)),
    readJournal: ({ id }) => inTurn(() => journals.read(id)),
  };
}
