import { type CompiledProject, findPage } from '../../compile/compile.ts';
import type { Page, SceneNode } from '../../compile/scene.ts';
import type { PasswordRules } from '../../objects/kit/object-type.ts';
import { authentOf, guardOf, rulesOf } from '../../security/security.ts';
import { type Link, linksOf } from '../navigation.ts';
import { operablesOf, takesPassword } from './operables.ts';
import { type Barrier, barrierOf, type Viewer } from './viewer.ts';

/** From a page to the next, by an object. */
export interface Step {
  readonly from: Route;
  readonly node: SceneNode;
  /** What keeps the viewer from taking it. */
  readonly barrier: Barrier | undefined;
}

/** How one viewer comes to a page from the start page, or would if nothing were locked. */
export interface Route {
  readonly page: Page;
  /** The last one. The start page has none. */
  readonly step: Step | undefined;
  readonly isOpen: boolean;
  /** The `#Password` that rules on arrival. A window keeps that of the page below it. */
  readonly guard: SceneNode | undefined;
  readonly rules: PasswordRules | undefined;
}

/** The shortest route to each page that has one; an open route wherever there is one. */
export function routesOf(compiled: CompiledProject, viewer: Viewer): ReadonlyMap<Page, Route> {
  const [start] = compiled.pages;
  const leaving = new Map<Page | undefined, Link[]>();
  for (const link of linksOf(compiled)) {
    // Nobody can press what stands on Init.
    const from = link.from !== compiled.init ? link.from : link.cause === 'press' ? undefined : start;
    if (!leaving.get(from)?.push(link)) leaving.set(from, [link]);
  }
  const routes = new Map<Page, Route>();
  const arrive = (page: Page, step: Step | undefined): void => {
    const below = page.isWindow && step?.from.guard ? [step.from.guard] : [];
    const guard = guardOf(compiled, [...below, page.root]);
    const isOpen = !step || (step.from.isOpen && !step.barrier);
    routes.set(page, { page, step, isOpen, guard, rules: rulesOf(guard) });
  };
  if (start) arrive(start, undefined);
  for (const passesLocks of [false, true]) {
    // A map's iterator also visits what is added on the way.
    for (const from of routes.values()) {
      for (const [page, step] of stepsFrom(compiled, from, leaving.get(from.page) ?? [], viewer))
        if (page && !routes.has(page) && (passesLocks || !step.barrier)) arrive(page, step);
    }
  }
  return routes;
}

function* stepsFrom(
  compiled: CompiledProject,
  from: Route,
  links: readonly Link[],
  viewer: Viewer,
): Iterable<[Page | undefined, Step]> {
  const { rules, guard } = from;
  for (const { to, cause, node, enclosing } of links) {
    if (cause === 'login' || cause === 'wrongPassword') continue;
    const barrier = barrierOf([...enclosing, node], viewer, rules);
    // Limit, init and exit actions run for all that is not hidden.
    yield [to, { from, node, barrier: cause === 'press' || barrier?.effect === 'hidden' ? barrier : undefined }];
  }
  // The login dialog can open on any page.
  const authent = from.step ? undefined : authentOf(compiled);
  for (const name of [rulesOf(authent)?.wrongPasswordPage, rulesOf(authent)?.changePasswordPage])
    if (authent && name !== undefined) yield [findPage(compiled, name), { from, node: authent, barrier: undefined }];
  if (typeof rules?.whenLocked !== 'object') return;
  const loginPage = findPage(compiled, rules.whenLocked.page);
  for (const operable of operablesOf(from.page)) {
    const { node, chain } = operable;
    const barrier = barrierOf(chain, viewer, rules);
    if (barrier?.effect === 'login') yield [loginPage, { from, node, barrier: undefined }];
    if (rules.wrongPasswordPage !== undefined && takesPassword(operable, guard))
      yield [findPage(compiled, rules.wrongPasswordPage), { from, node, barrier }];
  }
}

/** From the start page on. */
export function stepsOf(route: Route): Step[] {
  const steps: Step[] = [];
  for (let { step } = route; step; { step } = step.from) steps.push(step);
  return steps.reverse();
}
