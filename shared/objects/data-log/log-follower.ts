import type { Follower, ServerLink } from '../kit/follower.ts';
import type { Operation } from '../kit/object-type.ts';
import type { LogDefinition } from './definition.ts';
import { Exporter } from './exporter.ts';

/** The server's clock is known to about a second. An export reaches this far past it, so that it has the newest entries. */
const CLOCK_DOUBT = 2000;

/** A running log. The server keeps the values, so there is nothing to follow: it only exports them. */
export class LogFollower implements Follower {
  readonly #link: ServerLink;
  readonly #exporter: Exporter;

  constructor(link: ServerLink) {
    this.#link = link;
    this.#exporter = new Exporter(link);
  }

  /** The last `span` milliseconds, in the server's time. */
  export(log: LogDefinition, operation: Operation, span = Infinity): void {
    const { clock, data, slotOf } = this.#link;
    const { live } = operation;
    const offset = Math.abs(data.serverTimeOffset) > CLOCK_DOUBT ? data.serverTimeOffset : 0;
    const to = Math.round(clock.now() + offset);
    const columns = log.variables.map((variable) => ({
      name: variable.name,
      unit: live.text({ base: live.describe(variable)?.unit ?? '' }),
      slot: slotOf(variable),
    }));
    const until = log.interval ? to : to + CLOCK_DOUBT;
    void this.#exporter.save(operation, { ...log, columns, from: Math.max(0, to - span), to, until });
  }

  update(): void {}
  askAgain(): void {}
  close(): void {}
}
