import type { ScriptMessage } from '../scripts/message.ts';
import type { SimulationModel } from '../values/simulation.ts';
import type { Value } from '../values/value.ts';
import type { KeptEnds } from './model-patch.ts';

export const LINK_FAULTS = ['none', 'hang', 'drop'] as const;
export type LinkFault = (typeof LINK_FAULTS)[number];

export interface Faults {
  readonly link: LinkFault;
  /** In milliseconds. */
  readonly delay: number;
  /** Of every variable. */
  readonly badStatus: boolean;
}

export interface FaultState extends Faults {
  readonly restarting: boolean;
}

export interface SimulatorSettings {
  /** Without it, clients use long polling. */
  readonly webSocket: boolean;
  readonly strictPasswords: boolean;
}

/** An e-mail with a login code. */
export interface Mail {
  readonly id: number;
  readonly time: number;
  readonly username: string;
  readonly to: string;
  readonly code: string;
}

export interface SimulatorState {
  readonly faults: FaultState;
  readonly settings: SimulatorSettings;
  /** Newest first. */
  readonly outbox: readonly Mail[];
}

/** The host's calls on the PLC's side of the simulator. */
export interface SimulatorApi {
  /** Gives the simulator the project's variables, users and alarms. They keep their state, unless `reset`. */
  simulate(request: { model: SimulationModel; reset?: boolean; handle?: string; id?: string }): Record<string, never>;
  /** The same, with only the variables between the `kept` ends. Not `taken` unless the last model had the id `base`. */
  simulateChanges(request: { model: SimulationModel; kept: KeptEnds; base: string; id: string; handle?: string }): {
    taken: boolean;
  };
  /** Sets a variable from the PLC's side. With `hold` it keeps that value against Simulate and writes. */
  force(request: { address: string; value: Value; hold: boolean }): { held: string[] };
  release(request: { address: string }): { held: string[] };
  /** Gives a variable an OPC UA status code. 0 is good. */
  setStatus(request: { address: string; status: number }): Record<string, never>;
  /** What server scripts have logged after their first `after` messages, and how many there have been. */
  scriptLog(request: { after: number }): { messages: ScriptMessage[]; count: number };
  simulatorState(request: Record<string, never>): SimulatorState;
  setFaults(request: Partial<Faults>): SimulatorState;
  clearFaults(request: Record<string, never>): SimulatorState;
  /** The sessions are lost, and the server is away for a moment. Values stay. */
  restartServer(request: Record<string, never>): SimulatorState;
  configureSimulator(request: Partial<SimulatorSettings>): SimulatorState;
}
