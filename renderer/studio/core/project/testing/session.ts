import { newProject } from '#shared/edit/pages/containers.ts';
import { startSession } from '../current-session.ts';

/** That of the project that a test has opened last. */
export let session = startSession(newProject(), { name: 'Untitled' });

export function showProject(...args: Parameters<typeof startSession>) {
  session = startSession(...args);
  session.setState({ mode: 'design' });
}
