import { type Viewer, viewedAs } from '#shared/analysis/security/viewer.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { defineStore, type Session } from '../../core/project/session.ts';
import { setLens } from '../board/lenses.ts';

/** As on a panel, a user brings a level only under an `#Authent`. */
export interface Who {
  readonly level: number;
  readonly user: string | undefined;
}

export const useViewAs = defineStore<{ readonly who: Who | undefined; readonly isChoosing: boolean }>(() => ({
  who: undefined,
  isChoosing: false,
}));

export function viewerOf({ level, user }: Who, { scope }: CompiledProject): Viewer {
  return { level, rights: scope.definitions.users.find(({ name }) => name === user)?.rights ?? [] };
}

export function viewAs(session: Session, who: Who | undefined): void {
  useViewAs.of(session).setState({ who });
  setLens(session, 'view-as', who && ((root, compiled) => viewedAs(root, compiled, viewerOf(who, compiled))));
}

/** Viewing as a user ends with that user. */
export function followUsers(session: Session): void {
  session.subscribe(({ compiled }, previous) => {
    const user = useViewAs.of(session).getState().who?.user;
    if (user === undefined || compiled === previous.compiled) return;
    if (!compiled.scope.definitions.users.some(({ name }) => name === user)) viewAs(session, undefined);
  });
}
