import { HTTPException } from 'hono/http-exception';
import { z } from 'zod';
import type { HostApi } from '#shared/host/api.ts';
import type { Simulator } from '../simulator/simulator.ts';
import { VERSION } from '../system/paths.ts';
import { exampleNames } from './core/examples.ts';
import { type Calls, nothing, type Requests } from './core/requests.ts';
import { DISPLAY_REQUESTS, displayCalls } from './display-calls.ts';
import { EXPORT_REQUESTS, exportCalls } from './export-calls.ts';
import { FILE_REQUESTS, type FileParts, fileCalls } from './file-calls.ts';
import { IMAGE_REQUESTS, imageCalls } from './image-calls.ts';
import type { Connections } from './link/connections.ts';
import { LINK_REQUESTS, linkCalls } from './link/link-calls.ts';
import type { PlcLinks } from './link/plc-links.ts';
import { PLANT_REQUESTS, plantCalls } from './plant-calls.ts';
import { settingsSchema } from './preferences.ts';
import { SIDE_FILE_REQUESTS, sideFileCalls } from './side-file-calls.ts';
import { SIMULATOR_REQUESTS, simulatorCalls } from './simulator-calls.ts';
import { TEST_REQUESTS, testCalls } from './test-calls.ts';
import { VARIABLES_REQUESTS, variablesCalls } from './variables-calls.ts';

type CallName = keyof HostApi;

interface HostParts extends FileParts {
  readonly simulator: Simulator;
  readonly simulatorUrl: string;
  readonly connections: Connections;
  readonly links: PlcLinks;
}

export const REQUESTS: Requests<HostApi> = {
  ...FILE_REQUESTS,
  ...TEST_REQUESTS,
  ...SIDE_FILE_REQUESTS,
  ...IMAGE_REQUESTS,
  ...DISPLAY_REQUESTS,
  ...SIMULATOR_REQUESTS,
  ...LINK_REQUESTS,
  ...PLANT_REQUESTS,
  ...VARIABLES_REQUESTS,
  ...EXPORT_REQUESTS,
  session: nothing,
  examplePicture: z.object({ name: z.string() }),
  saveSettings: settingsSchema.partial(),
};

export function createCalls(parts: HostParts): Calls<HostApi> {
  const { projects, preferences, simulator, simulatorUrl, dialogs } = parts;
  const { startProject, ...files } = fileCalls(parts);
  return {
    ...files,
    ...testCalls(projects),
    ...sideFileCalls(projects),
    ...imageCalls(projects),
    ...displayCalls(projects),
    ...simulatorCalls(simulator, projects),
    ...linkCalls(parts.connections, parts.links),
    ...plantCalls(parts.links, projects),
    ...exportCalls(projects),
    ...variablesCalls(),
    session: () => ({
      version: VERSION,
      nativeShell: dialogs !== undefined,
      start: startProject(),
      examples: exampleNames(),
      settings: preferences.settings(),
      simulatorUrl,
    }),
    // It needs the compiler and every object type, which would be half of the host's start.
    examplePicture: async ({ name }) => (await import('./example-picture.ts')).examplePicture(name),
    saveSettings(changes) {
      preferences.saveSettings(changes);
      return {};
    },
  };
}

function runChecked<Name extends CallName>(calls: Calls<HostApi>, name: Name, body: unknown): unknown {
  const request = REQUESTS[name].safeParse(body);
  if (request.success) return calls[name](request.data);
  const [issue] = request.error.issues;
  throw new HTTPException(400, { message: `${[name, ...(issue?.path ?? [])].join('.')}: ${issue?.message}` });
}

/** Answers one call as it came over the wire. */
export function runCall(calls: Calls<HostApi>, name: string, bodyText: string): unknown {
  if (!Object.hasOwn(REQUESTS, name)) throw new HTTPException(404, { message: `There is no call named ${name}.` });
  let body: unknown;
  try {
    body = JSON.parse(bodyText || '{}');
  } catch {
    throw new HTTPException(400, { message: `${name}: the request is not JSON.` });
  }
  return runChecked(calls, name as CallName, body);
}
