import type { Clock } from '#shared/base/clock.ts';
import { Listeners } from '#shared/base/listeners.ts';
import type { LinkFault } from '#shared/host/simulator-api.ts';
import { LIMITS } from './core/limits.ts';

/** The connection of a request is to be closed without an answer. */
export class LineCut extends Error {
  constructor() {
    super('The connection is closed.');
  }
}

export interface Passage<Reply> {
  readonly reply: Promise<Reply>;
  cancel(): void;
}

/** The way between the clients and the server, with what can go wrong on it. */
export class Line {
  /** Nothing may be sent on the open connections any more. */
  readonly onStall = new Listeners();
  /** The open connections are to be closed. */
  readonly onCut = new Listeners();
  readonly #clock: Clock;
  /** What the delay holds back, oldest first, each with the function that cancels its timer. */
  readonly #delayed = new Map<() => void, () => void>();
  #fault: LinkFault = 'none';
  #delay = 0;
  #underWay = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  get fault(): LinkFault {
    return this.#fault;
  }

  get delay(): number {
    return this.#delay;
  }

  /** A hang ends with a cut, so that nobody goes on waiting for an answer that will not come. */
  setFault(fault: LinkFault): void {
    if (fault === this.#fault) return;
    this.#fault = fault;
    if (fault === 'hang') this.#stall();
    else this.cut();
  }

  /** What waits goes through at once, so that nothing later overtakes it. */
  setDelay(milliseconds: number): void {
    if (milliseconds === this.#delay) return;
    this.#delay = milliseconds;
    for (const [task, cancelTimer] of [...this.#delayed]) {
      cancelTimer();
      task();
    }
  }

  /** Ends every request and WebSocket. What the delay holds back is never carried out. */
  cut(): void {
    this.#stall();
    this.onCut.emit();
  }

  /** Runs the task after the delay, unless the line fails first. */
  afterDelay(task: () => void): void {
    if (this.#fault !== 'none') return;
    if (this.#delay === 0) {
      task();
      return;
    }
    const run = (): void => {
      if (this.#delayed.delete(run)) task();
    };
    this.#delayed.set(run, this.#clock.after(this.#delay, run));
  }

  /**
   * Carries a request to `start`, and its reply back. The delay holds back the request, which is then carried out even
   * if its caller has given up, as on a slow server. For a request that `waits` for news, it holds back the reply.
   */
  carry<Reply>(start: () => Passage<Reply>, waits = false): Passage<Reply> {
    const isHeld = this.#fault === 'hang' || this.#delay > 0;
    if (this.#fault === 'drop' || (isHeld && this.#underWay >= LIMITS.heldRequests)) {
      return { reply: Promise.reject(new LineCut()), cancel() {} };
    }
    const stops: (() => void)[] = [];
    let started: Passage<Reply> | undefined;
    let stalled = this.#fault === 'hang';
    let abandon = (): void => {};
    const reply = new Promise<Reply>((resolve, reject) => {
      const answer = (value: Reply): void => {
        if (!stalled) resolve(value);
      };
      const begin = (): void => {
        try {
          started = start();
          started.reply.then((value) => (waits ? this.afterDelay(() => answer(value)) : answer(value)), reject);
        } catch (error) {
          reject(error);
        }
      };
      const stall = (): void => {
        stalled = true;
        started?.cancel();
      };
      abandon = () => reject(new LineCut());
      stops.push(this.onStall.add(stall), this.onCut.add(abandon));
      if (waits && !stalled) begin();
      else this.afterDelay(begin);
    });
    this.#underWay++;
    const finish = (): void => {
      this.#underWay--;
      for (const stop of stops) stop();
    };
    reply.then(finish, finish);
    return { reply, cancel: () => (stalled ? abandon() : started?.cancel()) };
  }

  #stall(): void {
    for (const cancelTimer of this.#delayed.values()) cancelTimer();
    this.#delayed.clear();
    this.onStall.emit();
  }
}
