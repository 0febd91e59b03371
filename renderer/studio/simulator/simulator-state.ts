import { create } from 'zustand';
import type { FaultState, Faults, SimulatorSettings, SimulatorState } from '#shared/host/simulator-api.ts';
import { WebMIClient } from '#shared/webmi/client.ts';
import { useSimulation } from '../preview/simulation.ts';
import { callHost } from '../state/host.ts';

/** What the host last said of the simulator. */
export const useSimulator = create<SimulatorState>(() => ({
  faults: { link: 'none', delay: 0, badStatus: false, restarting: false },
  settings: { webSocket: true, strictPasswords: false },
  outbox: [],
}));

let turn: Promise<unknown> = Promise.resolve();

/** One call at a time, so that an older answer cannot undo a newer one. */
function take(call: () => Promise<SimulatorState>): Promise<void> {
  const taken = turn.then(call).then((state) => {
    if (JSON.stringify(state) !== JSON.stringify(useSimulator.getState())) useSimulator.setState(state);
  });
  turn = taken.catch(() => undefined);
  return taken;
}

/** A host that is gone is reported by what the user does, not by this. */
export function refresh(): Promise<void> {
  return take(() => callHost('simulatorState', {})).catch(() => undefined);
}

export function setFaults(faults: Partial<Faults>): Promise<void> {
  return take(() => callHost('setFaults', faults));
}

export function clearFaults(): Promise<void> {
  return take(() => callHost('clearFaults', {}));
}

export function restartServer(): Promise<void> {
  return take(() => callHost('restartServer', {}));
}

export function configure(settings: Partial<SimulatorSettings>): Promise<void> {
  return take(() => callHost('configureSimulator', settings));
}

// The preview need not sit out its back-off once the server is known to be back.
useSimulator.subscribe(({ faults }, previous) => {
  const isAway = ({ link, restarting }: FaultState): boolean => link !== 'none' || restarting;
  const { data } = useSimulation.getState();
  if (isAway(previous.faults) && !isAway(faults) && data instanceof WebMIClient) data.connect();
});

// A restarted simulation, which has no faults, comes with a new runtime.
useSimulation.subscribe(({ runtime }, previous) => {
  if (runtime !== previous.runtime) void refresh();
});
