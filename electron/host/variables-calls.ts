import type { VariablesApi } from '#shared/host/variables-api.ts';
import type { FileParts } from './file-calls.ts';
import type { Calls, Requests } from './requests.ts';

export const VARIABLES_REQUESTS: Requests<VariablesApi> = {};

export function variablesCalls(_parts: FileParts): Calls<VariablesApi> {
  return {};
}
