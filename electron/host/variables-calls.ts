import { z } from 'zod';
import type { VariablesApi } from '#shared/host/variables-api.ts';
import type { Calls, Requests } from './core/requests.ts';

export const VARIABLES_REQUESTS: Requests<VariablesApi> = {
  readVariables: z.object({ name: z.string().max(300), base64: z.string() }),
  readTexts: z.object({ name: z.string().max(300), base64: z.string() }),
};

export function variablesCalls(): Calls<VariablesApi> {
  return {
    async readVariables({ name, base64 }) {
      const { readVariables } = await import('../export/variables/read.ts');
      return readVariables(Buffer.from(base64, 'base64'), name);
    },
    async readTexts({ name, base64 }) {
      const { readTexts } = await import('../export/texts.ts');
      return readTexts(Buffer.from(base64, 'base64'), name);
    },
  };
}
