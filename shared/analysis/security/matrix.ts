import type { CompiledProject } from '../../compile/compile.ts';
import type { Page } from '../../compile/scene.ts';
import { MAX_LEVEL } from '../../objects/kit/actions.ts';
import { guardOf, levelName, levelOfUser, rulesOf, type Security, securityOf } from '../../security/security.ts';
import { type Operable, operablesOf } from './operables.ts';
import { type Route, routesOf, stepsOf } from './routes.ts';
import { type Barrier, barrierOf, type Viewer } from './viewer.ts';

/** A level with nobody logged in, or a user at the level that the login gives. */
export interface MatrixColumn extends Viewer {
  readonly kind: 'level' | 'user';
  readonly name: string;
}

/** `partly`: the level is enough but a right is wanting, or the other way round. */
export type Verdict = 'open' | 'partly' | 'unreachable' | Barrier['effect'];

export interface Access {
  readonly verdict: Verdict;
  /** On the object itself, or a group around it. */
  readonly barrier: Barrier | undefined;
  /** To its page. None when nothing leads there. */
  readonly route: Route | undefined;
}

export const VERDICT_LABELS: Readonly<Record<Verdict, string>> = {
  open: 'Usable',
  partly: 'Only with a right or level',
  login: 'Opens the login page',
  disabled: 'Disabled',
  hidden: 'Hidden',
  unreachable: 'Out of reach',
};

/** Every operable object against every level and user. Cells are worked out when they are asked for. */
export class AccessMatrix {
  readonly rows: readonly Operable[];
  readonly columns: readonly MatrixColumn[];
  readonly #compiled: CompiledProject;
  readonly #security: Security;
  readonly #routes = new Map<string, ReadonlyMap<Page, Route>>();

  constructor(compiled: CompiledProject) {
    const security = securityOf(compiled);
    const users = security.neededRights.length > 0 || security.authent ? compiled.scope.definitions.users : [];
    this.#compiled = compiled;
    this.#security = security;
    this.rows = compiled.pages.flatMap(operablesOf);
    this.columns = [
      ...security.levels.map(
        (level): MatrixColumn => ({ kind: 'level', name: levelName(security, level), level, rights: [] }),
      ),
      ...users.map(
        ({ name, rights }): MatrixColumn => ({ kind: 'user', name, level: levelOfUser(security, rights), rights }),
      ),
    ];
  }

  accessOf({ page, chain }: Operable, viewer: Viewer): Access {
    const key = JSON.stringify([viewer.level, viewer.rights]);
    const routes = this.#routes.get(key) ?? routesOf(this.#compiled, viewer);
    this.#routes.set(key, routes);
    const route = routes.get(page);
    const barrier = barrierOf(chain, viewer, route?.rules ?? rulesOf(guardOf(this.#compiled, [page.root])));
    return { verdict: route?.isOpen ? (barrier?.effect ?? 'open') : 'unreachable', barrier, route };
  }

  cell(row: Operable, column: MatrixColumn): Access {
    const access = this.accessOf(row, column);
    const { neededRights } = this.#security;
    if (access.verdict === 'open' || neededRights.length === 0) return access;
    const helped = column.kind === 'level' ? { ...column, rights: neededRights } : { ...column, level: MAX_LEVEL };
    return this.accessOf(row, helped).verdict === 'open' ? { ...access, verdict: 'partly' } : access;
  }

  /** The cell in sentences: why, and by which pages. */
  explain(row: Operable, column: MatrixColumn): string {
    const { verdict, barrier, route } = this.cell(row, column);
    if (!route) return `Out of reach: for ${column.name}, nothing leads to the page ${row.page.name}.`;
    const steps = stepsOf(route);
    const needs = ({ node, wants }: Barrier): string =>
      `${node.address} needs ${wants === 'right' ? `the right ${node.props.right}` : this.#levelText(node.props.level ?? 0)}`;
    const reasons = [
      ...steps.flatMap((step) => (step.barrier ? `on ${step.from.page.name}, ${needs(step.barrier)}` : [])),
      ...(barrier ? [needs(barrier)] : []),
    ];
    const head =
      verdict === 'partly' ? `Only with a ${column.kind === 'level' ? 'right' : 'level'}` : VERDICT_LABELS[verdict];
    const path = [...steps.map(({ from, node }) => `${from.page.name} (${node.address})`), row.page.name].join(' → ');
    const variables = row.chain.flatMap(({ props }) => [props.state?.name ?? [], props.activation?.name ?? []].flat());
    return [
      reasons.length > 0 ? `${head}: ${reasons.join('; ')}.` : `${head}.`,
      ...(steps.length > 0 ? [`Path: ${path}.`] : []),
      ...(variables.length > 0 ? [`It also depends on ${variables.join(', ')}.`] : []),
    ].join(' ');
  }

  #levelText(level: number): string {
    const name = levelName(this.#security, level);
    return name === `Level ${level}` ? `level ${level}` : `level ${level} (${name})`;
  }
}
