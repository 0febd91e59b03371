import { z } from 'zod';
import type { HostApi, ServerApi } from '#shared/host/api.ts';
import { VERSION } from '../system/paths.ts';
import { exampleNames } from './core/examples.ts';
import { type CheckedCalls, checkedCalls, nothing, type Requests } from './core/requests.ts';
import { DISPLAY_REQUESTS, displayCalls } from './display-calls.ts';
import { EXPORT_REQUESTS, exportCalls } from './export-calls.ts';
import { FILE_REQUESTS, type FileParts, fileCalls } from './file-calls.ts';
import { IMAGE_REQUESTS, imageCalls } from './image-calls.ts';
import { settingsSchema } from './preferences.ts';
import { SIDE_FILE_REQUESTS, sideFileCalls } from './side-file-calls.ts';
import { TEST_REQUESTS, testCalls } from './test-calls.ts';
import { VARIABLES_REQUESTS, variablesCalls } from './variables-calls.ts';

type ProjectApi = Omit<HostApi, keyof ServerApi>;

interface HostParts extends FileParts {
  readonly simulatorUrl: string;
}

export const PROJECT_REQUESTS: Requests<ProjectApi> = {
  ...FILE_REQUESTS,
  ...TEST_REQUESTS,
  ...SIDE_FILE_REQUESTS,
  ...IMAGE_REQUESTS,
  ...DISPLAY_REQUESTS,
  ...VARIABLES_REQUESTS,
  ...EXPORT_REQUESTS,
  session: nothing,
  examplePicture: z.object({ name: z.string() }),
  saveSettings: settingsSchema.partial(),
};

/** All calls but those in `servers.ts`. */
export function projectCalls(parts: HostParts): CheckedCalls {
  const { projects, preferences, simulatorUrl, dialogs } = parts;
  const { startProject, ...files } = fileCalls(parts);
  return checkedCalls<ProjectApi>(PROJECT_REQUESTS, {
    ...files,
    ...testCalls(projects),
    ...sideFileCalls(projects),
    ...imageCalls(projects),
    ...displayCalls(projects),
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
  });
}
