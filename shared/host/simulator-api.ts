import type { SimulationModel } from '../values/simulation.ts';
import type { Value } from '../values/value.ts';

/** The host's calls on the PLC's side of the simulator. */
export interface SimulatorApi {
  /** Gives the simulator the project's variables, users and alarms. They keep their state, unless `reset`. */
  simulate(request: { model: SimulationModel; reset?: boolean; handle?: string }): Record<string, never>;
  /** Sets a variable from the PLC's side. With `hold` it keeps that value against Simulate and writes. */
  force(request: { address: string; value: Value; hold: boolean }): { held: string[] };
  release(request: { address: string }): { held: string[] };
  /** Gives a variable an OPC UA status code. 0 is good. */
  setStatus(request: { address: string; status: number }): Record<string, never>;
}
