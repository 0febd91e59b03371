import type { Clock } from '#shared/base/clock.ts';
import { addressKey } from '#shared/values/address.ts';
import { DEAD_MAN } from '#shared/webmi/dead-man.ts';
import { IN_DOUBT } from '#shared/webmi/replies.ts';
import type { Refusal } from '../sources/refusal.ts';
import type { ServerSession } from './core/sessions.ts';

const RETRY_INTERVAL = 2000;

interface Debt {
  readonly address: string;
  /** The session that pressed last. */
  presser: ServerSession;
  /** The same, until it has gone. */
  holder: ServerSession | undefined;
  cancelWatch?: () => void;
  /** The presses that may have reached the PLC. */
  presses: number;
  /** Resolves when the latest write to the address has its outcome. */
  latest: Promise<unknown>;
  hasFailed: boolean;
}

export interface HeldButtonsParts {
  readonly clock: Clock;
  /** Throws or rejects if the PLC has not taken it. */
  release(address: string, presser: ServerSession): Promise<void> | undefined;
  /** Whether the PLC is known to have another value than a press gives. */
  isReleased(address: string): Promise<boolean>;
  warn(text: string): void;
}

/** The momentary buttons that panels hold. The server releases those whose panel has gone or fallen silent. */
export class HeldButtons {
  readonly #parts: HeldButtonsParts;
  readonly #debts = new Map<string, Debt>();
  readonly #attempts = new Set<Promise<void>>();
  readonly #retries = new Map<Debt, () => void>();
  #isClosing = false;

  constructor(parts: HeldButtonsParts) {
    this.#parts = parts;
  }

  notePress(address: string, holder: ServerSession, answer: Promise<void> | undefined): void {
    const known = this.#debts.get(addressKey(address));
    const debt: Debt = known ?? {
      address,
      presser: holder,
      holder,
      presses: 0,
      latest: Promise.resolve(),
      hasFailed: false,
    };
    this.#debts.set(addressKey(address), debt);
    const before = debt.holder;
    debt.holder = holder;
    debt.presser = holder;
    debt.presses++;
    this.#watch(debt);
    debt.latest = Promise.resolve(answer).catch((error: Refusal) => {
      if (error.code === IN_DOUBT) return;
      if (--debt.presses === 0) this.#settle(debt);
      else if (before === undefined) this.abandon(holder);
    });
  }

  /** Once the PLC has taken any other write, its value is no longer that of the press. */
  noteWrite(address: string, answer: Promise<void> | undefined): void {
    const debt = this.#debts.get(addressKey(address));
    if (!debt) return;
    const { presses } = debt;
    const taken = (): void => {
      debt.presses -= Math.min(presses, debt.presses);
      if (debt.presses === 0) this.#settle(debt);
    };
    debt.latest = Promise.resolve(answer).then(taken, () => undefined);
  }

  /** Whether a finger is on a button. */
  get isHeld(): boolean {
    return [...this.#debts.values()].some(({ holder }) => holder);
  }

  /**
   * The holder's release has arrived. Call the returned function when it has its outcome: if it was refused, as after a logout,
   * the server releases the button itself.
   */
  noteLift(address: string, holder: ServerSession): () => void {
    const debt = this.#debts.get(addressKey(address));
    const watch = debt?.cancelWatch;
    return () => {
      if (debt?.holder === holder && debt.cancelWatch === watch) this.#giveUp(debt);
    };
  }

  /** The session has ended. */
  abandon(holder: ServerSession): void {
    for (const debt of this.#debts.values()) if (debt.holder === holder) this.#giveUp(debt);
  }

  /** Tries each release once more. Call it after the sessions have ended. */
  async close(): Promise<void> {
    this.#isClosing = true;
    for (const debt of [...this.#retries.keys()]) this.#start(debt);
    while (this.#attempts.size > 0) await Promise.all(this.#attempts);
    for (const { address } of this.#debts.values()) this.#parts.warn(`${address} may still be set in the PLC.`);
    this.#debts.clear();
  }

  /** The dead man. */
  #watch(debt: Debt): void {
    const { clock } = this.#parts;
    debt.cancelWatch?.();
    let cancel: (() => void) | undefined;
    const look = (): void => {
      const left = debt.presser.lastHeard + DEAD_MAN.silence - clock.monotonic();
      if (left > 0) cancel = clock.after(left, look);
      else this.#giveUp(debt);
    };
    debt.cancelWatch = () => cancel?.();
    cancel = clock.after(DEAD_MAN.silence, look);
  }

  #giveUp(debt: Debt): void {
    if (this.#debts.get(addressKey(debt.address)) !== debt) return;
    debt.cancelWatch?.();
    debt.holder = undefined;
    this.#start(debt);
  }

  #start(debt: Debt): void {
    this.#stopRetry(debt);
    const attempt: Promise<void> = this.#release(debt).finally(() => this.#attempts.delete(attempt));
    this.#attempts.add(attempt);
  }

  async #release(debt: Debt): Promise<void> {
    const { clock, release, isReleased, warn } = this.#parts;
    const { address, latest } = debt;
    await latest;
    try {
      const isNeedless = debt.hasFailed && (await isReleased(address));
      if (debt.holder || this.#debts.get(addressKey(address)) !== debt) return;
      if (debt.latest !== latest) return this.#start(debt);
      if (isNeedless) return this.#settle(debt);
      const answer = release(address, debt.presser);
      this.noteWrite(address, answer);
      await answer;
    } catch (error) {
      if (!debt.hasFailed)
        warn(`${address} was held by a panel that has gone. Its release: ${(error as Error).message}.`);
      debt.hasFailed = true;
      this.#stopRetry(debt);
      if (this.#isClosing) return;
      this.#retries.set(
        debt,
        clock.after(RETRY_INTERVAL, () => this.#start(debt)),
      );
    }
  }

  #settle(debt: Debt): void {
    debt.cancelWatch?.();
    this.#stopRetry(debt);
    if (this.#debts.get(addressKey(debt.address)) === debt) this.#debts.delete(addressKey(debt.address));
  }

  #stopRetry(debt: Debt): void {
    this.#retries.get(debt)?.();
    this.#retries.delete(debt);
  }
}
