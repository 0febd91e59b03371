import { type Lens, useStudio } from '../state/studio.ts';

/** Puts a lens before the canvas or, without one, takes it away. */
export function setLens(id: string, lens: Lens | undefined): void {
  const { [id]: old, ...others } = useStudio.getState().lenses;
  if (old !== lens) useStudio.setState({ lenses: lens ? { ...others, [id]: lens } : others });
}
