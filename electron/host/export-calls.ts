import { isAbsolute } from 'node:path';
import { z } from 'zod';
import { EXPORT_FORMATS, type ExportApi } from '#shared/host/export-api.ts';
import { Jobs } from './core/jobs.ts';
import type { OpenProjects } from './core/open-projects.ts';
import { projectSchema } from './core/project-schema.ts';
import type { Calls, Requests } from './core/requests.ts';

const ofJob = z.object({ job: z.string() });

export const EXPORT_REQUESTS: Requests<ExportApi> = {
  export: ofJob.extend({
    handle: z.string().optional(),
    project: projectSchema,
    name: z.string(),
    format: z.enum(EXPORT_FORMATS),
    path: z.string().refine((path) => isAbsolute(path) && !path.includes('\0'), 'a full path is needed.'),
    force: z.boolean().optional(),
    overwrite: z.boolean().optional(),
  }),
  exportProgress: ofJob,
  cancelExport: ofJob,
};

export function exportCalls(projects: OpenProjects): Calls<ExportApi> {
  const jobs = new Jobs();
  return {
    export({ job, handle, ...order }) {
      const place = projects.folderIfAny(handle);
      return jobs.run(job, async (options) => {
        const { exportInBackground } = await import('../export/background-export.ts');
        return exportInBackground({ ...order, place, withTime: true }, options);
      });
    },
    exportProgress: ({ job }) => ({ fraction: jobs.fractionOf(job) ?? 0 }),
    cancelExport({ job }) {
      jobs.cancel(job);
      return {};
    },
  };
}
