import { KeyRound, User } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import { MAX_LEVEL } from '#shared/objects/actions.ts';
import type { Runtime } from '#shared/runtime/runtime.ts';
import { useIsOnPlc } from '../link/link-state.ts';
import { notify } from '../state/messages.ts';
import { PreviewChoice } from './preview-choice.tsx';
import { useRuntime } from './simulation.ts';

interface AccessProps {
  readonly runtime: Runtime;
}

/** Logs in to the simulator as an account of the Users sheet. */
export function UserChoice({ runtime }: AccessProps): ReactElement | null {
  const { data } = runtime;
  const users = useRuntime(runtime, () => runtime.compiled.simulation.users);
  const username = useRuntime(runtime, () => data.clientVariables.username);
  // The sheet's passwords are not for a PLC.
  if (useIsOnPlc() || !users?.length) return null;
  const logIn = (name: string): void =>
    data.login(name, users.find((user) => user.name === name)?.password ?? '', ({ '': { error, errorstring } }) => {
      if (error) notify('error', `${name} was not logged in: ${errorstring ?? `error ${error}`}.`);
    });
  return (
    <PreviewChoice
      icon={User}
      label="User"
      value={username || 'nobody'}
      choices={users.map(({ name }) => name)}
      action={username ? { label: 'Log out', run: () => data.logout() } : undefined}
      onChoose={logIn}
    />
  );
}

/** Shows the password level, and sets it without a password. */
export function LevelChoice({ runtime }: AccessProps): ReactElement | null {
  const compiled = useRuntime(runtime, () => runtime.compiled);
  const level = useRuntime(runtime, () => runtime.levels.level);
  const used = useMemo(() => levelsOf(compiled), [compiled]);
  if (used.length === 0 && level === 0) return null;
  return (
    <PreviewChoice
      icon={KeyRound}
      label="Password level"
      value={String(level)}
      choices={[...new Set([0, level, ...used, MAX_LEVEL])].sort((a, b) => a - b).map(String)}
      onChoose={(choice) => runtime.levels.set(Number(choice))}
    />
  );
}

/** The levels that objects ask for, and the master's where there is a #Password. */
function levelsOf({ pages, init }: CompiledProject): number[] {
  const levels = new Set<number>();
  const visit = ({ props, type, children }: SceneNode): void => {
    if (props.level) levels.add(props.level);
    if (type.passwordRules) levels.add(MAX_LEVEL);
    children.forEach(visit);
  };
  for (const { root } of init ? [init, ...pages] : pages) visit(root);
  return [...levels];
}
