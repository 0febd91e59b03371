import type { FaultState, Faults as FaultSwitches, LinkFault } from '#shared/host/simulator-api.ts';
import type { Plant } from '../server/core/service.ts';
import type { Sessions } from '../server/core/sessions.ts';
import type { Line } from '../server/line.ts';
import { STATUS } from '../sources/status.ts';

const RESTART_TIME = 3000;

/** What goes wrong on demand. */
export class Faults {
  readonly #plant: Plant;
  readonly #line: Line;
  readonly #sessions: Sessions;
  #link: LinkFault = 'none';
  /** While all are bad: the status that each variable had before, by key. */
  #statuses: Map<string, number> | undefined;
  #cancelRestart: (() => void) | undefined;

  constructor(plant: Plant, line: Line, sessions: Sessions) {
    this.#plant = plant;
    this.#line = line;
    this.#sessions = sessions;
  }

  get state(): FaultState {
    const [badStatus, restarting] = [this.#statuses !== undefined, this.#cancelRestart !== undefined];
    return { link: this.#link, delay: this.#line.delay, badStatus, restarting };
  }

  set({ link = this.#link, delay = this.#line.delay, badStatus }: Partial<FaultSwitches>): void {
    this.#link = link;
    this.#line.setFault(this.#cancelRestart ? 'drop' : link);
    this.#line.setDelay(delay);
    if (badStatus) this.#statuses ??= new Map();
    else if (badStatus === false) this.#restoreStatuses();
    this.spoilNewVariables();
  }

  /** The web server restarts and loses its sessions. The PLC behind it runs on. */
  restart(): void {
    this.#cancelRestart?.();
    this.#cancelRestart = this.#plant.clock.after(RESTART_TIME, () => {
      this.#cancelRestart = undefined;
      this.set({});
      this.#plant.events.announce('restart', '');
    });
    this.set({});
    this.#sessions.deleteAll();
  }

  clear(): void {
    this.stop();
    this.set({ link: 'none', delay: 0, badStatus: false });
  }

  /** Ends the timers. A request that the delay holds back is dropped: it must not reach another project's variables. */
  stop(): void {
    if (this.#line.delay > 0) this.#line.cut();
    this.#cancelRestart?.();
    this.#cancelRestart = undefined;
  }

  spoilNewVariables(): void {
    const { variables } = this.#plant;
    if (!this.#statuses) return;
    for (const variable of variables.all()) {
      if (variable.expression || this.#statuses.has(variable.key)) continue;
      this.#statuses.set(variable.key, variable.status);
      variables.setStatus(variable, STATUS.deviceFailure);
    }
  }

  #restoreStatuses(): void {
    const [{ variables }, statuses] = [this.#plant, this.#statuses];
    if (!statuses) return;
    this.#statuses = undefined;
    for (const variable of variables.all()) {
      if (!variable.expression && variable.status === STATUS.deviceFailure)
        variables.setStatus(variable, statuses.get(variable.key) ?? 0);
    }
  }
}
