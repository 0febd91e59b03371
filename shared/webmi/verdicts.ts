import type { Fields } from './data.ts';
import { errorOf, isUnanswered, itemsOf, PASSIVE_SERVER, REFUSED_SESSION } from './replies.ts';

/** Some controllers report a dead session with 454 and 462. Each of these may stand on the call or on an item. */
const BROKEN_LINK = [PASSIVE_SERVER, 454, 462];
const DATA_COMMANDS = /^(read|write|subscribe(data|alarm)|acceptalarm|publish)$/;

/** Tells the replies that mean a dead session from those that refuse one thing. It outlasts the sessions. */
export class Verdicts {
  /** Each has cost a session with a -1. Some servers also give that for an unknown address, which no new session cures. */
  readonly #suspects = new Set<string>();

  /** The part of the reply that ends the session, if any does. What the server pushes counts as a `publish`. */
  fatalPartOf(reply: Fields, command = 'publish', body = ''): Fields | undefined {
    if (isUnanswered(reply) || [REFUSED_SESSION, ...BROKEN_LINK].includes(errorOf(reply))) return reply;
    const items = itemsOf(reply);
    const broken = items.find((item) => BROKEN_LINK.includes(errorOf(item)));
    if (broken || !DATA_COMMANDS.test(command)) return broken;
    // A dead session refuses every address alike.
    const isRefused = items.every((item) => errorOf(item) === REFUSED_SESSION);
    if (!isRefused && this.#suspects.size === 0) return undefined;
    const asked = [...body.matchAll(/address\[]=([^&]*)/g)].map(([, address = '']) => decodeURIComponent(address));
    let fatal: Fields | undefined;
    for (const [index, item] of items.entries()) {
      const address = asked[index] ?? String(item.address);
      if (isRefused && !this.#suspects.has(address)) fatal ??= item;
      if (isRefused) this.#suspects.add(address);
      else if (errorOf(item) === 0 && (command === 'write' || 'value' in item)) this.#suspects.delete(address);
    }
    return fatal;
  }
}
