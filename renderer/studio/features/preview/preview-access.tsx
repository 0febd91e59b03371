import { KeyRound, User } from 'lucide-react';
import type { ReactElement } from 'react';
import { MAX_LEVEL } from '#shared/objects/kit/actions.ts';
import type { Runtime } from '#shared/runtime/runtime.ts';
import { levelName, securityOf } from '#shared/security/security.ts';
import { notify } from '../../core/host/messages.ts';
import { useIsOnPlc } from '../plant/link-state.ts';
import { useRuntime } from '../plant/simulation.ts';
import { PreviewChoice } from './preview-choice.tsx';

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
  const security = securityOf(compiled);
  if (!security.guard && security.neededLevels.length === 0 && level === 0) return null;
  return (
    <PreviewChoice
      icon={KeyRound}
      label="Password level"
      value={String(level)}
      choices={[...new Set([level, ...security.levels, MAX_LEVEL])].sort((a, b) => a - b).map(String)}
      detailOf={(choice) => levelName(security, Number(choice))}
      onChoose={(choice) => runtime.levels.set(Number(choice))}
    />
  );
}
