import { Listeners } from '#shared/base/listeners.ts';
import type { ProjectVariable } from '#shared/compile/project-variable.ts';
import type { Forcing } from '#shared/recording/steps.ts';
import { variableRef } from '#shared/values/operand.ts';
import type { Value } from '#shared/values/value.ts';
import { callHost } from '../../core/host/host.ts';
import { notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { definePart } from '../../core/project/session.ts';
import { messageOf } from '../../ui/message-of.ts';
import { useSimulation } from './simulation.ts';

/** Told before the simulator is. */
export const onForcing = definePart(() => new Listeners<Forcing>());

/** Sets a variable from the PLC's side. With `hold`, it keeps that value. Resolves to whether it was taken. */
export async function setVariable(
  session: Session,
  { name, address, type }: ProjectVariable,
  value: Value,
  hold: boolean,
): Promise<boolean> {
  onForcing(session).emit({ variable: address ?? name, value, hold });
  if (address !== undefined) return changeHeld(session, callHost('force', { address, value, hold }));
  const store = useSimulation.of(session).getState().runtime?.store;
  const slot = store?.slotOf(variableRef(name));
  return slot !== undefined && store?.write(slot, value, type) === undefined;
}

export async function setStatus(session: Session, address: string, status: number): Promise<void> {
  onForcing(session).emit({ variable: address, status });
  await callHost('setStatus', { address, status }).catch((error: Error) => notify('error', error.message));
}

export function release(session: Session, address: string): Promise<boolean> {
  onForcing(session).emit({ variable: address, hold: false });
  return changeHeld(session, callHost('release', { address }));
}

export async function releaseAll(session: Session): Promise<void> {
  for (const address of useSimulation.of(session).getState().held) await release(session, address);
}

async function changeHeld(session: Session, call: Promise<{ held: string[] }>): Promise<boolean> {
  try {
    useSimulation.of(session).setState(await call);
    return true;
  } catch (error) {
    notify('error', messageOf(error));
    return false;
  }
}
