import type { Clock } from '../base/clock.ts';
import { isList, numberOf, type Value } from '../values/value.ts';
import type { Submission } from './api.ts';
import type { Fields, WriteResult } from './data.ts';
import { Heartbeat } from './dead-man.ts';
import { encodeWrite } from './encode.ts';
import { errorOf, itemAt, NOT_CONNECTED, NOT_SENT, outcomeOf, withDoubt } from './replies.ts';
import type { Session } from './session.ts';

/** How long a write may wait for its turn. After that the operator has moved on, and it would surprise them. */
export const LONGEST_WAIT = 2000;
/** How long after its input a server that checks the age of writes still takes one. */
const LONGEST_WAY = 4500;

const TOO_SLOW = 'the server has not answered an earlier write';

/** The writes that one input, or one turn of a script, has issued. */
interface Burst {
  /** When it was issued. Once its first write has left, when its latest did: the rest is not late while they move. */
  since: number;
}

interface Write {
  readonly session: Session;
  readonly submission: Submission;
  readonly burst: Burst;
}

/**
 * Sends writes one after the other, because requests that overlap can overtake each other. Each goes out once and
 * soon, in the session that it was issued in, or it is refused. Only a release waits for as long as it takes.
 */
export class Writes {
  readonly #clock: Clock;
  readonly #inFlight = new Set<Write>();
  readonly #heartbeat = new Heartbeat();
  #waiting: Write[] = [];
  #burst: Burst | undefined;
  #lastTaken: Submission | undefined;
  #stopTimer: (() => void) | undefined;
  #onDrained: (() => void)[] = [];
  /** The page is closing and will hear no answer, so releases leave at once. Other writes do not leave at all. */
  #isLeaving = false;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Resolves when every write has its outcome. Absent when none is under way. */
  get drained(): Promise<void> | undefined {
    return this.#inFlight.size > 0 ? new Promise((resolve) => this.#onDrained.push(resolve)) : undefined;
  }

  add(session: Session | undefined, submission: Submission): void {
    const fault = faultIn(submission);
    if (fault || !session) this.#clock.after(0, () => refuse(submission, fault ?? NOT_CONNECTED));
    else {
      this.#waiting.push({
        session,
        submission: this.#heartbeat.follow(session, submission),
        burst: this.#currentBurst(),
      });
      this.#advance();
    }
  }

  /**
   * For a script, which cannot say that a write is a release. A 0 that follows a write of the same variable counts as
   * one, since a jog must stop.
   */
  marked(submission: Submission): Submission {
    const isSameTarget = (other: Submission | undefined): boolean =>
      String(other?.addresses) === String(submission.addresses);
    const follows = (): boolean =>
      [...this.#inFlight, ...this.#waiting].some((write) => isSameTarget(write.submission));
    if (!isZero(submission) || !follows()) return submission;
    const burst = this.#currentBurst();
    const isNeedless = (): boolean =>
      this.#timeLeft({ burst }) <= 0 && isSameTarget(this.#lastTaken) && isZero(this.#lastTaken);
    return { ...submission, isRelease: true, objection: () => (isNeedless() ? TOO_SLOW : undefined) };
  }

  setLeaving(isLeaving: boolean): void {
    this.#isLeaving = isLeaving;
    this.#advance();
  }

  #currentBurst(): Burst {
    if (this.#burst) return this.#burst;
    void Promise.resolve().then(() => {
      this.#burst = undefined;
    });
    this.#burst = { since: this.#clock.monotonic() };
    return this.#burst;
  }

  #advance(): void {
    while (this.#inFlight.size === 0 || this.#isLeaving) {
      const write = this.#waiting.shift();
      if (!write) break;
      const objection = this.#objectionTo(write);
      if (objection === undefined) void this.#send(write);
      else refuse(write.submission, objection);
    }
    this.#stopTimer?.();
    const oldest = this.#waiting.find(({ submission }) => !submission.isRelease);
    this.#stopTimer = oldest && this.#clock.after(this.#timeLeft(oldest), () => this.#refuseLate());
    if (this.#inFlight.size === 0) for (const resolve of this.#onDrained.splice(0)) resolve();
  }

  #refuseLate(): void {
    const late = new Set(this.#waiting.filter((write) => !write.submission.isRelease && this.#timeLeft(write) <= 0));
    this.#waiting = this.#waiting.filter((write) => !late.has(write));
    for (const { submission } of late) refuse(submission, TOO_SLOW);
    this.#advance();
  }

  #timeLeft({ burst }: Pick<Write, 'burst'>): number {
    return burst.since + LONGEST_WAIT - this.#clock.monotonic();
  }

  #objectionTo(write: Write): string | undefined {
    const objection = write.submission.objection?.();
    if (objection !== undefined || write.submission.isRelease) return objection;
    if (this.#isLeaving && this.#inFlight.size > 0) return 'the page is closing';
    if (write.session.hasFailed) return 'the connection to the server is lost';
    // A browser holds back the timers of a hidden page.
    return this.#timeLeft(write) <= 0 ? TOO_SLOW : undefined;
  }

  async #send(write: Write): Promise<void> {
    const { session, submission, burst } = write;
    const due = submission.isRelease ? undefined : burst.since + LONGEST_WAY;
    if (!submission.isRelease) burst.since = this.#clock.monotonic();
    this.#inFlight.add(write);
    // A closing page may drop what its socket has not yet sent.
    const options = { lasting: true, due, isPress: submission.isPress, byHttp: this.#isLeaving };
    const reply = await session.call('write', encodeWrite(submission.addresses, submission.values), options);
    this.#lastTaken = errorOf(itemAt(reply, 0)) ? undefined : submission;
    answer(submission, withDoubt(reply, 'the value may or may not have been written'));
    this.#inFlight.delete(write);
    this.#advance();
  }
}

function isZero(submission: Submission | undefined): boolean {
  return submission?.values.length === 1 && numberOf(submission.values[0]) === 0;
}

function refuse(submission: Submission, reason: string): void {
  answer(submission, { error: NOT_SENT, errorstring: `not written: ${reason}` });
}

function answer({ addresses, callback }: Submission, reply: Fields): void {
  callback(addresses.map((address, index): WriteResult => outcomeOf(address, itemAt(reply, index))));
}

function faultIn({ addresses, values }: Submission): string | undefined {
  if (addresses.length !== values.length) return 'each address needs exactly one value';
  if (values.some((value) => value === undefined || value === null)) return 'a value is missing';
  return values.every(isWritable) ? undefined : 'a value is not a finite number';
}

function isWritable(value: Value): boolean {
  return isList(value) ? value.every(isWritable) : typeof value !== 'number' || Number.isFinite(value);
}
