import { create } from 'zustand';
import { Listeners } from '#shared/base/listeners.ts';
import { compileProject } from '#shared/compile/compile.ts';
import type { Project } from '#shared/project/document.ts';
import { Session } from './session.ts';
import { followEdits } from './settling.ts';
import { type OpenFile, stateFor } from './studio-state.ts';

/** The window has one open project. Only what outlives a project looks here; all else is given its session. */
export const useCurrentSession = create<{ readonly session?: Session }>(() => ({}));

/** Tells of a new session before anything shows it. */
export const onSessionStart = new Listeners<Session>();

export function currentSession(): Session {
  const { session } = useCurrentSession.getState();
  if (!session) throw new Error('No project is open yet.');
  return session;
}

/** Ends the session of the open project, and starts one for this. */
export function startSession(project: Project, file: OpenFile, compiled = compileProject(project)): Session {
  const { session: previous } = useCurrentSession.getState();
  const { mode = 'design', showsChanges = false } = previous?.state ?? {};
  const session = new Session(stateFor(compiled, file, { mode, showsChanges }));
  followEdits(session);
  previous?.dispose();
  onSessionStart.emit(session);
  useCurrentSession.setState({ session });
  return session;
}
