import type { ProjectVariable } from '#shared/compile/variables.ts';
import type { Forcing } from '#shared/recording/steps.ts';
import { Listeners } from '#shared/runtime/events.ts';
import { variableRef } from '#shared/values/operand.ts';
import type { Value } from '#shared/values/value.ts';
import { callHost } from '../state/host.ts';
import { notify } from '../state/messages.ts';
import { useSimulation } from './simulation.ts';

/** Told before the simulator is. */
export const onForcing = new Listeners<Forcing>();

/** Sets a variable from the PLC's side. With `hold`, it keeps that value. Resolves to whether it was taken. */
export async function setVariable(
  { name, address, type }: ProjectVariable,
  value: Value,
  hold: boolean,
): Promise<boolean> {
  onForcing.emit({ variable: address ?? name, value, hold });
  if (address !== undefined) return changeHeld(callHost('force', { address, value, hold }));
  const store = useSimulation.getState().runtime?.store;
  const slot = store?.slotOf(variableRef(name));
  return slot !== undefined && store?.write(slot, value, type) === undefined;
}

export async function setStatus(address: string, status: number): Promise<void> {
  onForcing.emit({ variable: address, status });
  await callHost('setStatus', { address, status }).catch((error: Error) => notify('error', error.message));
}

export function release(address: string): Promise<boolean> {
  onForcing.emit({ variable: address, hold: false });
  return changeHeld(callHost('release', { address }));
}

export async function releaseAll(): Promise<void> {
  for (const address of useSimulation.getState().held) await release(address);
}

async function changeHeld(call: Promise<{ held: string[] }>): Promise<boolean> {
  try {
    useSimulation.setState(await call);
    return true;
  } catch (error) {
    notify('error', (error as Error).message);
    return false;
  }
}
