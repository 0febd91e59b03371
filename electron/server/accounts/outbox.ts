import { randomInt } from 'node:crypto';
import type { Clock } from '#shared/base/clock.ts';
import { Listeners } from '#shared/base/listeners.ts';
import type { Mail } from '#shared/host/simulator-api.ts';
import { LIMITS } from '../core/limits.ts';

/** The e-mails that a real server would send. None leaves the simulator. */
export class Outbox {
  readonly onMail = new Listeners<Mail>();
  readonly #clock: Clock;
  #mails: readonly Mail[] = [];
  #lastId = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Newest first. */
  get mails(): readonly Mail[] {
    return this.#mails;
  }

  sendCode(username: string, to: string): Mail {
    const code = String(randomInt(1_000_000)).padStart(6, '0');
    const mail = { id: ++this.#lastId, time: this.#clock.now(), username, to, code };
    this.#mails = [mail, ...this.#mails].slice(0, LIMITS.mails);
    this.onMail.emit(mail);
    return mail;
  }

  clear(): void {
    this.#mails = [];
  }
}
