import { type BegunProject, isFinished, pagesAhead } from '#shared/compile/begun-project.ts';
import type { Page } from '#shared/compile/scene.ts';
import { guardOf, type Secured, type Security, securityOf } from '#shared/security/security.ts';
import { useStudio } from '../../core/project/studio.ts';
import type { ShownState } from '../../core/project/studio-state.ts';

const securedByVersion = new WeakMap<BegunProject, Secured>();

/**
 * The passwords, the users, Init and the page of the ruling `#Password` are current. The other pages are those of the
 * settled version, so the levels and rights that objects ask for may be an edit behind.
 */
export function securedSoFar({ compiled, settled }: Pick<ShownState, 'compiled' | 'settled'>): Secured {
  if (isFinished(compiled)) return compiled;
  const known = securedByVersion.get(compiled);
  if (known) return known;
  const guarding = settled.pages.find((page) => guardOf({ init: undefined, pages: [page] }));
  const kept = new Map<string, Page>(settled.pages.flatMap((page) => (page === guarding ? [] : [[page.name, page]])));
  const { init, pages } = pagesAhead(compiled);
  const secured = { scope: compiled.scope, init, pages: pages.map((page) => kept.get(page.name) ?? page) };
  securedByVersion.set(compiled, secured);
  return secured;
}

/** What `securedSoFar` gave while this version was being compiled, if it was asked. */
export function assumedSecured(version: BegunProject): Secured | undefined {
  return securedByVersion.get(version);
}

/** For the views that edit passwords and rules. */
export function useSecurity(): Security {
  return useStudio((studio) => securityOf(securedSoFar(studio)));
}

/** For names and choices beside the canvas, which need not be worked out twice for an edit. */
export function useSettledSecurity(): Security {
  return useStudio(({ settled }) => securityOf(settled));
}
