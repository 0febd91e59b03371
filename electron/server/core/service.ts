import type { Clock } from '#shared/base/clock.ts';
import type { SimulationModel } from '#shared/values/simulation.ts';
import type { Value } from '#shared/values/value.ts';
import type { ProjectFolder } from '../../files/folder/text-files.ts';
import type { Variable } from '../../sources/variable.ts';
import type { Variables } from '../../sources/variables.ts';
import type { Access } from './access.ts';
import type { Alarms } from './alarms.ts';
import type { Command } from './call.ts';
import type { Events } from './events.ts';

/** What the server's parts work on. */
export interface Plant {
  readonly variables: Variables;
  readonly alarms: Alarms;
  readonly events: Events;
  readonly clock: Clock;
  /** A server script's write, for its caller if it has one. A PLC answers after the script has gone on. */
  write(variable: Variable, value: Value, caller?: Access): Promise<void> | undefined;
}

export interface LoadOptions {
  /** Starts everything afresh. */
  readonly reset?: boolean;
  /** Where the project's scripts and other files are. */
  readonly place?: ProjectFolder | undefined;
}

/** A part of the server that brings commands of its own. */
export interface Service {
  /** `name` is in lower case. */
  commandNamed(name: string): Command | undefined;
  /** Called after the variables and alarms have taken the model. */
  load(model: SimulationModel, options: LoadOptions): void;
  close(): void;
}
