import { newProject } from '#shared/edit/containers.ts';
import { newProjectFor } from '#shared/edit/panel-sizes.ts';
import type { OpenedProject, StartProject } from '#shared/host/file-api.ts';
import type { Size } from '#shared/paint/geometry.ts';
import type { Project } from '#shared/project/document.ts';
import { noteRemarks } from '../problems/use-problems.ts';
import { callHost } from '../state/host.ts';
import { dismissToasts } from '../state/messages.ts';
import { type OpenFile, showProject, useStudio } from '../state/studio.ts';
import { showPanel } from '../workbench/layout.ts';
import { pickFile } from './pick-file.ts';
import { readProject } from './read-project.ts';
import { settleUnsavedWork } from './save.ts';

type Source = StartProject;

const UNTITLED: OpenFile = { name: 'Untitled' };

function release(handle: string | undefined): void {
  // At worst the host keeps a project in memory that nobody uses.
  if (handle !== undefined) callHost('close', { handle }).catch(() => undefined);
}

export function replaceProject(project: Project, file: OpenFile): void {
  const { handle } = useStudio.getState().file;
  dismissToasts();
  showProject(project, file);
  release(handle);
}

function show({ project, revision, notices, remarks, ...file }: OpenedProject): void {
  noteRemarks(project, remarks);
  replaceProject(project, { ...file, atHost: { project, revision } });
  // Problems lists each of them, with its cell and its fix.
  if (notices.length > 0) showPanel('problems');
}

/** Without one, the studio starts on a new project. */
export function showFirstProject(opened: OpenedProject | undefined): void {
  if (opened) show(opened);
  else replaceProject(newProject(), UNTITLED);
}

/**
 * Resolves to whether another project is now open. Without a source, the user picks a file. The open project stays
 * until the other one has been read.
 */
export async function openProject(given?: Source): Promise<boolean> {
  if (!(await settleUnsavedWork())) return false;
  const settled = useStudio.getState().history.project;
  const source = given ?? (await pickFile({ purpose: 'open' }).then((path) => (path ? { path } : undefined)));
  const opened = source && (await readProject(source));
  if (!opened) return false;
  // A large file takes long enough to read for another edit to be made.
  const mayReplace = useStudio.getState().history.project === settled || (await settleUnsavedWork());
  if (mayReplace) show(opened);
  else release(opened.handle);
  return mayReplace;
}

export async function startNewProject(screen?: Size): Promise<void> {
  if (!(await settleUnsavedWork())) return;
  replaceProject(screen ? newProjectFor(screen) : newProject(), UNTITLED);
  useStudio.setState({ mode: 'design' });
}
