import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { TestApi } from '#shared/host/test-api.ts';
import type { BackgroundRun } from '../screen/runner/background-run.ts';
import type { OpenProjects } from './core/open-projects.ts';
import { projectSchema } from './core/project-schema.ts';
import type { Calls, Requests } from './core/requests.ts';

/** A window that was closed never stops its run, so the oldest gives way. */
const MAX_RUNS = 4;

const ofRun = z.object({ run: z.string() });
const file = z.object({ name: z.string(), text: z.string(), tests: z.array(z.number().int().nonnegative()) });

export const TEST_REQUESTS: Requests<TestApi> = {
  startTests: z.object({ handle: z.string().optional(), project: projectSchema, files: z.array(file) }),
  nextTestOutcome: ofRun,
  stopTests: ofRun,
};

export function testCalls(projects: OpenProjects): Calls<TestApi> {
  const runs = new Map<string, BackgroundRun>();
  const stop = (run: string): void => {
    runs.get(run)?.stop();
    runs.delete(run);
  };
  return {
    async startTests({ handle, project, files }) {
      const folder = projects.folderIfAny(handle)?.folder;
      const { BackgroundRun } = await import('../screen/runner/background-run.ts');
      const run = randomUUID();
      runs.set(run, new BackgroundRun({ folder, project, files }));
      for (const old of [...runs.keys()].slice(0, -MAX_RUNS)) stop(old);
      return { run };
    },
    nextTestOutcome: async ({ run }) => ({ outcome: await runs.get(run)?.next() }),
    stopTests({ run }) {
      stop(run);
      return {};
    },
  };
}
