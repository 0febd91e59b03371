import type { Session } from '../../core/project/session.ts';
import type { Lens } from '../../core/project/studio-state.ts';

/** Puts a lens before the canvas or, without one, takes it away. */
export function setLens(session: Session, id: string, lens: Lens | undefined): void {
  const { [id]: old, ...others } = session.state.lenses;
  if (old !== lens) session.setState({ lenses: lens ? { ...others, [id]: lens } : others });
}
