import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { HTTPException } from 'hono/http-exception';
import type { HostApi, Session } from '#shared/host/api.ts';
import { VERSION } from '../paths.ts';
import type { Simulator } from '../simulator/simulator.ts';
import { isFolder, listFolder } from './browse.ts';
import { exampleNames, FIRST_EXAMPLE } from './examples.ts';
import { listImages, unusableFiles } from './images.ts';
import type { OpenProjects } from './open-projects.ts';
import type { Preferences } from './preferences.ts';
import { type CallName, REQUESTS, type RequestOf } from './requests.ts';

/** The shell's native dialogs. Each starts at the given path, and gives `undefined` when the user cancels. */
export type FileDialogs = Readonly<Record<'open' | 'save', (startPath: string) => Promise<string | undefined>>>;

type Calls = {
  readonly [Name in CallName]: (
    request: RequestOf<Name>,
  ) => ReturnType<HostApi[Name]> | Promise<ReturnType<HostApi[Name]>>;
};

interface HostParts {
  readonly firstProject?: string;
  readonly projects: OpenProjects;
  readonly preferences: Preferences;
  readonly simulator: Simulator;
  readonly simulatorUrl: string;
  readonly dialogs?: FileDialogs;
}

export function createCalls(parts: HostParts): Calls {
  const { firstProject, projects, preferences, simulator, simulatorUrl, dialogs } = parts;
  let start: Session['start'] = firstProject ? { path: firstProject } : { example: FIRST_EXAMPLE };

  function remember(path: string): void {
    start = { path };
    preferences.addRecentFile(path);
  }

  async function startFolder(): Promise<string> {
    for (const path of [...('path' in start ? [start.path] : []), ...preferences.recentFiles()]) {
      if (await isFolder(dirname(path))) return dirname(path);
    }
    return homedir();
  }

  return {
    session: () => ({
      version: VERSION,
      nativeShell: dialogs !== undefined,
      start,
      examples: exampleNames(),
      settings: preferences.settings(),
      simulatorUrl,
    }),
    async open({ path }) {
      const opened = await projects.open(path);
      remember(opened.path);
      return opened;
    },
    async openExample({ name }) {
      const opened = await projects.openExample(name);
      start = { example: name };
      return opened;
    },
    async save(request) {
      const result = await projects.save(request);
      if (result.outcome === 'saved') remember(result.path);
      return result;
    },
    close({ handle }) {
      projects.close(handle);
      return {};
    },
    async images({ handle, names }) {
      const place = projects.folderOf(handle);
      return { available: await listImages(place.folder), missing: await unusableFiles(place, names) };
    },
    browse: async ({ path }) => listFolder(path ?? (await startFolder())),
    async pickFile({ purpose, suggestedName = '' }) {
      if (!dialogs) throw new HTTPException(400, { message: 'Native dialogs need the Electron shell.' });
      const path = await dialogs[purpose](join(await startFolder(), basename(suggestedName)));
      if (path && purpose === 'save') projects.mayReplace(path);
      return { path };
    },
    saveSettings(changes) {
      preferences.saveSettings(changes);
      return {};
    },
    recentFiles: () => ({ paths: preferences.recentFiles() }),
    simulate({ model, reset }) {
      simulator.update(model, { reset });
      return {};
    },
    force({ address, value, hold }) {
      simulator.force(address, value, hold);
      return { held: simulator.held() };
    },
    setStatus({ address, status }) {
      simulator.setStatus(address, status);
      return {};
    },
    release({ address }) {
      simulator.release(address);
      return { held: simulator.held() };
    },
  };
}

function runChecked<Name extends CallName>(calls: Calls, name: Name, body: unknown): unknown {
  const request = REQUESTS[name].safeParse(body);
  if (request.success) return calls[name](request.data);
  const [issue] = request.error.issues;
  throw new HTTPException(400, { message: `${[name, ...(issue?.path ?? [])].join('.')}: ${issue?.message}` });
}

/** Answers one call as it came over the wire. */
export function runCall(calls: Calls, name: string, bodyText: string): unknown {
  if (!Object.hasOwn(REQUESTS, name)) throw new HTTPException(404, { message: `There is no call named ${name}.` });
  let body: unknown;
  try {
    body = JSON.parse(bodyText || '{}');
  } catch {
    throw new HTTPException(400, { message: `${name}: the request is not JSON.` });
  }
  return runChecked(calls, name as CallName, body);
}
