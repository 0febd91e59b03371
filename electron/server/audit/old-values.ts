import type { Clock } from '#shared/base/clock.ts';
import type { Source } from '../../sources/source.ts';
import { STATUS } from '../../sources/status.ts';
import type { ServerSession } from '../core/sessions.ts';

/** The most that a write waits for the value that it replaces. */
const PATIENCE = 300;

/** A PLC is asked only for what somebody watches, so the trail would lack the old value of any other variable. */
export class OldValues {
  readonly #clock: Clock;
  readonly #source: Source;
  /** What each session's latest write waits for. */
  readonly #turns = new WeakMap<ServerSession, Promise<void>>();

  constructor(clock: Clock, source: Source) {
    this.#clock = clock;
    this.#source = source;
  }

  /** What a write to these must wait for, if anything. No write overtakes an earlier one of its session. */
  fetch(session: ServerSession, addresses: readonly string[]): Promise<void> | undefined {
    const { access } = session;
    const unknown = (access.objection === undefined ? addresses : [])
      .flatMap((address) => access.variables.inputsOf(address))
      .filter(({ status }) => status === STATUS.waitingForInitialData);
    const earlier = this.#turns.get(session);
    const read = unknown.length > 0 ? this.#source.refresh?.(unknown) : undefined;
    if (!earlier && !read) return undefined;
    const fetched = new Promise<void>((resolve) => {
      const cancel = this.#clock.after(PATIENCE, resolve);
      void Promise.resolve(read).then(cancel).then(resolve);
    });
    const turn: Promise<void> = Promise.all([earlier, fetched]).then(() => {
      if (this.#turns.get(session) === turn) this.#turns.delete(session);
    });
    this.#turns.set(session, turn);
    return turn;
  }
}
