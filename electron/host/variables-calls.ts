import { z } from 'zod';
import type { VariablesApi } from '#shared/host/variables-api.ts';
import type { Calls, Requests } from './core/requests.ts';

export const VARIABLES_REQUESTS: Requests<VariablesApi> = {
  readVariables: z.object({ name: z.string().max(300), base64: z.string() }),
  readTexts: z.object({ name: z.string().max(300), base64: z.string() }),
  readTags: z.object({
    files: z.array(z.object({ name: z.string().max(300), base64: z.string() })),
    columns: z.record(z.string(), z.string()),
  }),
};

export function variablesCalls(): Calls<VariablesApi> {
  return {
    async readVariables({ name, base64 }) {
      const { readVariables } = await import('../export/variables/read.ts');
      return readVariables(Buffer.from(base64, 'base64'), name);
    },
    async readTags({ files, columns }) {
      const { readTags } = await import('../files/tags/read-tags.ts');
      return readTags(
        files.map(({ name, base64 }) => ({ name, bytes: Buffer.from(base64, 'base64') })),
        columns,
      );
    },
    async readTexts({ name, base64 }) {
      const { readTexts } = await import('../export/texts.ts');
      return readTexts(Buffer.from(base64, 'base64'), name);
    },
  };
}
