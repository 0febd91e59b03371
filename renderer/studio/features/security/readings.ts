// What the security views read from all pages, a page at a time.

import { exitsOf } from '#shared/analysis/navigation.ts';
import { AccessMatrix } from '#shared/analysis/security/matrix.ts';
import { operablesOf } from '#shared/analysis/security/operables.ts';
import { routesOf } from '#shared/analysis/security/routes.ts';
import type { Viewer } from '#shared/analysis/security/viewer.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { Page } from '#shared/compile/scene.ts';
import { loginPageOf } from '#shared/edit/security/login-page.ts';
import type { RowId } from '#shared/project/document.ts';
import type { Steps } from '#shared/project/steps.ts';
import { securityOf } from '#shared/security/security.ts';

/** Both keep what they find, so that what is made from it afterwards takes one short step. */
function* readingPages({ pages }: CompiledProject, withOperables: boolean): Steps<void> {
  for (const [index, page] of pages.entries()) {
    exitsOf(page.root);
    if (withOperables) operablesOf(page);
    yield index / pages.length;
  }
}

export function* readMatrix(compiled: CompiledProject): Steps<AccessMatrix> {
  yield* readingPages(compiled, true);
  return new AccessMatrix(compiled);
}

export function* readLoginPage(compiled: CompiledProject): Steps<Page | undefined> {
  if (!securityOf(compiled).guard) return undefined;
  yield* readingPages(compiled, true);
  return loginPageOf(compiled);
}

/** By the ids of their own rows. */
export function* readPagesOutOfReach(compiled: CompiledProject, viewer: Viewer): Steps<ReadonlySet<RowId>> {
  yield* readingPages(compiled, securityOf(compiled).guard !== undefined);
  const routes = routesOf(compiled, viewer);
  return new Set(compiled.pages.flatMap((page) => (routes.get(page)?.isOpen ? [] : page.root.rowId)));
}
