import { addressKey } from '../values/address.ts';
import type { Submission } from './api.ts';
import { IN_DOUBT, isUnanswered } from './replies.ts';
import type { Session } from './session.ts';

/** In milliseconds. */
export const DEAD_MAN = {
  /** After this long without a request, our server releases a session's buttons. The release is then out within 2 s. */
  silence: 1900,
  heartbeat: 400,
} as const;

/** A browser has six connections to a server, and the release must find one free. */
const MAX_UNANSWERED = 3;

/** Tells our server, while a momentary button is held, that the page still runs. */
export class Heartbeat {
  /** The press of each held button, by address. */
  readonly #held = new Map<string, Submission>();
  #beating: Session | undefined;

  /** Takes each write as it is issued, and gives it back to be sent. */
  follow(session: Session, submission: Submission): Submission {
    const keys = submission.addresses.map(addressKey);
    for (const key of keys) this.#held.delete(key);
    const [key] = keys;
    if (!submission.isPress || key === undefined || session.server.info.deadman !== true) return submission;
    if (this.#beating !== session) void this.#beat(session);
    this.#held.set(key, submission);
    return {
      ...submission,
      callback: (results) => {
        const { error = 0 } = results[0] ?? {};
        const isRefused = error !== 0 && error !== IN_DOUBT && !isUnanswered({ error });
        // No release follows a press that was refused.
        if (isRefused && this.#held.get(key) === submission) this.#held.delete(key);
        submission.callback(results);
      },
    };
  }

  async #beat(session: Session): Promise<void> {
    this.#held.clear();
    this.#beating = session;
    let unanswered = 0;
    for (;;) {
      await session.pause(DEAD_MAN.heartbeat);
      if (session.ended || this.#held.size === 0) break;
      if (unanswered >= MAX_UNANSWERED) continue;
      unanswered++;
      void session.call('read', '', { mayFail: true }).then(() => unanswered--);
    }
    if (this.#beating === session) this.#beating = undefined;
  }
}
