import { newProject } from '#shared/edit/containers.ts';
import type { OpenedProject, StartProject } from '#shared/host/file-api.ts';
import type { Project } from '#shared/project/document.ts';
import { callHost, HostError } from '../state/host.ts';
import { ask, dismissToasts } from '../state/messages.ts';
import { type OpenFile, showProject, useStudio } from '../state/studio.ts';
import { pickFile } from './pick-file.ts';
import { refreshRecentFiles } from './recent-files.ts';
import { settleUnsavedWork } from './save.ts';

type Source = StartProject;

const UNTITLED: OpenFile = { name: 'Untitled' };

function release(handle: string | undefined): void {
  // At worst the host keeps a project in memory that nobody uses.
  if (handle !== undefined) callHost('close', { handle }).catch(() => undefined);
}

function replaceProject(project: Project, file: OpenFile): void {
  const { handle } = useStudio.getState().file;
  dismissToasts();
  showProject(project, file);
  release(handle);
}

async function load(source: Source): Promise<OpenedProject | undefined> {
  try {
    return await ('path' in source ? callHost('open', source) : callHost('openExample', { name: source.example }));
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    void ask({ title: 'The file cannot be opened', message: error.message, cancelLabel: 'Close', choices: [] });
    return undefined;
  } finally {
    await refreshRecentFiles();
  }
}

/** If it fails, the studio starts on a new project. */
export async function openFirstProject(source: Source): Promise<void> {
  const { project, ...file } = (await load(source)) ?? { project: newProject(), ...UNTITLED };
  replaceProject(project, file);
}

/** Without a source, the user picks a file. The open project stays until the other one has been read. */
export async function openProject(given?: Source): Promise<void> {
  if (!(await settleUnsavedWork())) return;
  const settled = useStudio.getState().history.project;
  const source = given ?? (await pickFile({ purpose: 'open' }).then((path) => (path ? { path } : undefined)));
  const opened = source && (await load(source));
  if (!opened) return;
  const { project, ...file } = opened;
  // A large file takes long enough to read for another edit to be made.
  if (useStudio.getState().history.project === settled || (await settleUnsavedWork())) replaceProject(project, file);
  else release(file.handle);
}

export async function startNewProject(): Promise<void> {
  if (!(await settleUnsavedWork())) return;
  replaceProject(newProject(), UNTITLED);
  useStudio.setState({ mode: 'design' });
}
