import type { CompiledProject } from '#shared/compile/compile.ts';
import { newProject } from '#shared/edit/pages/containers.ts';
import { newProjectFor } from '#shared/edit/pages/panel-sizes.ts';
import type { StartProject } from '#shared/host/file-api.ts';
import type { Size } from '#shared/paint/geometry.ts';
import type { Project } from '#shared/project/document.ts';
import { dismissToasts } from '../../core/host/messages.ts';
import { startSession } from '../../core/project/current-session.ts';
import { guardsOf, onTyped } from '../../core/project/drafts.ts';
import { questionAnswered } from '../../core/project/file-tasks.ts';
import type { Session } from '../../core/project/session.ts';
import type { OpenFile } from '../../core/project/studio-state.ts';
import { noteRemarks } from '../../core/project/use-problems.ts';
import { showPanel } from '../../core/workbench/layout.ts';
import { commitTyping } from '../../ui/focus.ts';
import { pickFile } from '../saving/pick-file.ts';
import { settleUnsavedWork } from '../saving/save.ts';
import { compileOpened, type ReadyProject, release } from './compile-opened.ts';
import { readProject } from './read-project.ts';

const UNTITLED: OpenFile = { name: 'Untitled' };

export function replaceProject(project: Project, file: OpenFile, compiled?: CompiledProject): Session {
  dismissToasts();
  const session = startSession(project, file, compiled);
  session.own(() => release(session.state.file.handle));
  return session;
}

function show({ project, revision, notices, remarks, compiled, ...file }: ReadyProject): Session {
  noteRemarks(project, remarks);
  const session = replaceProject(project, { ...file, atHost: { project, revision } }, compiled);
  // Problems lists each of them, with its cell and its fix.
  if (notices.length > 0) showPanel(session, 'problems');
  return session;
}

/** Without one, the studio starts on a new project. */
export function showFirstProject(opened: ReadyProject | undefined): Session {
  return opened ? show(opened) : replaceProject(newProject(), UNTITLED);
}

/**
 * Resolves to the session of the other project, if one is now open. Without a source, the user picks a file. The open
 * project stays until the other one has been read.
 */
export async function openProject(session: Session, given?: StartProject): Promise<Session | undefined> {
  if (!(await settleUnsavedWork(session))) return undefined;
  const work = watchWork(session);
  try {
    const source = given ?? (await pickFile({ purpose: 'open' }).then((path) => (path ? { path } : undefined)));
    const opened = source && (await compileOpened(await readProject(source)));
    if (!opened) return undefined;
    // A large file takes long enough to open for the user to go on working.
    commitTyping();
    await questionAnswered();
    if (!work.hasGoneOn() || (await settleUnsavedWork(session))) return show(opened);
    release(opened.handle);
    return undefined;
  } finally {
    work.stop();
  }
}

/** Tells whether there is work that the user has not been asked about yet. */
function watchWork(session: Session): { hasGoneOn(): boolean; stop(): void } {
  const { project } = session.state.history;
  const idle = [...guardsOf(session)].filter((guard) => !guard.hasWork());
  let hasTyped = false;
  return {
    hasGoneOn: () => hasTyped || session.state.history.project !== project || idle.some((guard) => guard.hasWork()),
    stop: onTyped(session).add(() => {
      hasTyped = true;
    }),
  };
}

export async function startNewProject(session: Session, screen?: Size): Promise<void> {
  if (!(await settleUnsavedWork(session))) return;
  replaceProject(screen ? newProjectFor(screen) : newProject(), UNTITLED).setState({ mode: 'design' });
}
