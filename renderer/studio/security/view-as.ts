import { create } from 'zustand';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { type Viewer, viewedAs } from '#shared/security/viewer.ts';
import { setLens } from '../canvas/lenses.ts';
import { useStudio } from '../state/studio.ts';

/** A level and a user are independent of each other, as on a panel. */
export interface Who {
  readonly level: number;
  readonly user: string | undefined;
}

export const useViewAs = create<{ readonly who: Who | undefined; readonly isChoosing: boolean }>(() => ({
  who: undefined,
  isChoosing: false,
}));

export function viewerOf({ level, user }: Who, { scope }: CompiledProject): Viewer {
  return { level, rights: scope.definitions.users.find(({ name }) => name === user)?.rights ?? [] };
}

export function viewAs(who: Who | undefined): void {
  useViewAs.setState({ who });
  setLens('view-as', who && ((root, compiled) => viewedAs(root, compiled, viewerOf(who, compiled))));
}

// It ends with its project, and with its user.
useStudio.subscribe(({ opened, compiled }, previous) => {
  const { who } = useViewAs.getState();
  if (!who || compiled === previous.compiled) return;
  const isGone = who.user !== undefined && !compiled.scope.definitions.users.some(({ name }) => name === who.user);
  if (isGone || opened !== previous.opened) viewAs(undefined);
});
