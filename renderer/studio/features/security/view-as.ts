import { type Viewer, viewedAs } from '#shared/analysis/security/viewer.ts';
import type { BegunProject } from '#shared/compile/begun-project.ts';
import { factsSoFar } from '#shared/compile/facts.ts';
import { securityOf } from '#shared/security/security.ts';
import { defineStore, type Session } from '../../core/project/session.ts';
import type { Lens } from '../../core/project/studio-state.ts';
import { setLens } from '../board/lenses.ts';
import { assumedSecured, securedSoFar } from './use-security.ts';

/** As on a panel, a user brings a level only under an `#Authent`. */
export interface Who {
  readonly level: number;
  readonly user: string | undefined;
}

export const useViewAs = defineStore<{ readonly who: Who | undefined; readonly isChoosing: boolean }>(() => ({
  who: undefined,
  isChoosing: false,
}));

export function viewerOf({ level, user }: Who, { scope }: BegunProject): Viewer {
  return { level, rights: scope.definitions.users.find(({ name }) => name === user)?.rights ?? [] };
}

export function viewAs(session: Session, who: Who | undefined): void {
  useViewAs.of(session).setState({ who });
  setLens(session, 'view-as', who && lensFor(who));
}

function lensFor(who: Who): Lens {
  return (root, state) => {
    const { variables, secrets, languages } = factsSoFar(state.compiled);
    const { scope, init, pages } = securedSoFar(state);
    return viewedAs(root, { scope, init, pages, variables, secrets, languages }, viewerOf(who, state.compiled));
  };
}

/** The canvas is drawn anew if a `#Password` on another page turns out to rule. */
export function followRules(session: Session): void {
  session.subscribe(({ compiled, settled }, previous) => {
    const { who } = useViewAs.of(session).getState();
    if (!who || settled === previous.settled || compiled !== previous.compiled) return;
    const assumed = assumedSecured(compiled);
    if (assumed && securityOf(assumed).guard !== securityOf(settled).guard) viewAs(session, who);
  });
}

/** Viewing as a user ends with that user. */
export function followUsers(session: Session): void {
  session.subscribe(({ compiled }, previous) => {
    const user = useViewAs.of(session).getState().who?.user;
    if (user === undefined || compiled === previous.compiled) return;
    if (!compiled.scope.definitions.users.some(({ name }) => name === user)) viewAs(session, undefined);
  });
}
