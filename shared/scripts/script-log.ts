import type { Clock } from '../base/clock.ts';
import { shortened } from '../text/excerpt.ts';
import { Allowance } from './allowance.ts';
import { SCRIPT_LIMITS } from './limits.ts';
import type { Place, ScriptMessage } from './message.ts';

const { linesPerSecond, lineLength } = SCRIPT_LIMITS;

/** One script's way into the log, which it cannot flood. */
export class ScriptLog {
  readonly #owner: string;
  readonly #clock: Clock;
  readonly #report: (message: ScriptMessage) => void;
  readonly #lines: Allowance;

  constructor(owner: string, clock: Clock, report: (message: ScriptMessage) => void) {
    this.#owner = owner;
    this.#clock = clock;
    this.#report = report;
    this.#lines = new Allowance(clock, linesPerSecond);
  }

  add(level: ScriptMessage['level'], text: string, place: Place): ScriptMessage {
    const short = shortened(text, lineLength);
    const message = { ...place, level, text: short, owner: this.#owner, time: this.#clock.now() };
    const excess = level === 'fault' ? 0 : this.#lines.use();
    if (excess <= 0) this.#report(message);
    else if (excess === 1)
      this.#report({
        ...message,
        level: 'warn',
        text: `Lines past the limit of ${linesPerSecond} a second are left out.`,
      });
    return message;
  }
}
