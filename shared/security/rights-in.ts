import type { CompiledProject } from '../compile/compile.ts';
import { securityOf } from './security.ts';

const byProject = new WeakMap<CompiledProject, string[]>();

/** The rights that users have, and those that variables and objects ask for. */
export function rightsIn(compiled: CompiledProject): string[] {
  const { users, variables } = compiled.scope.definitions;
  const rights =
    byProject.get(compiled) ??
    [
      ...[...users.values()].flatMap((user) => user.rights),
      ...[...variables.values()].flatMap(({ readRight, writeRight }) => [readRight, writeRight]),
      ...securityOf(compiled).neededRights,
    ].filter(Boolean);
  byProject.set(compiled, rights);
  return rights;
}
