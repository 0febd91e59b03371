import { takingTurns } from '#shared/base/turns.ts';
import type { FaultState, Faults, SimulatorSettings, SimulatorState } from '#shared/host/simulator-api.ts';
import { WebMIClient } from '#shared/webmi/client.ts';
import { callHost } from '../../core/host/host.ts';
import type { Session } from '../../core/project/session.ts';
import { defineStore } from '../../core/project/session.ts';
import { useSimulation } from '../plant/simulation.ts';

/** What the host last said of the simulator. */
export const useSimulator = defineStore<SimulatorState>(() => ({
  faults: { link: 'none', delay: 0, badStatus: false, restarting: false },
  settings: { webSocket: true, strictPasswords: false },
  outbox: [],
}));

const takeTurn = takingTurns();

/** One call at a time, so that an older answer cannot undo a newer one. */
function take(session: Session, call: () => Promise<SimulatorState>): Promise<void> {
  return takeTurn(async () => {
    const state = await call();
    if (JSON.stringify(state) !== JSON.stringify(useSimulator.of(session).getState()))
      useSimulator.of(session).setState(state);
  });
}

/** A host that is gone is reported by what the user does, not by this. */
export function refresh(session: Session): Promise<void> {
  return take(session, () => callHost('simulatorState', {})).catch(() => undefined);
}

export function setFaults(session: Session, faults: Partial<Faults>): Promise<void> {
  return take(session, () => callHost('setFaults', faults));
}

export function clearFaults(session: Session): Promise<void> {
  return take(session, () => callHost('clearFaults', {}));
}

export function restartServer(session: Session): Promise<void> {
  return take(session, () => callHost('restartServer', {}));
}

export function configure(session: Session, settings: Partial<SimulatorSettings>): Promise<void> {
  return take(session, () => callHost('configureSimulator', settings));
}

export function followSimulator(session: Session): void {
  // The preview need not sit out its back-off once the server is known to be back.
  useSimulator.of(session).subscribe(({ faults }, previous) => {
    const isAway = ({ link, restarting }: FaultState): boolean => link !== 'none' || restarting;
    const { data } = useSimulation.of(session).getState();
    if (isAway(previous.faults) && !isAway(faults) && data instanceof WebMIClient) data.connect();
  });

  // A restarted simulation, which has no faults, comes with a new runtime.
  useSimulation.of(session).subscribe(({ runtime }, previous) => {
    if (runtime !== previous.runtime) void refresh(session);
  });
}
