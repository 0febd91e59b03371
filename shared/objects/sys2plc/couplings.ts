import type { Follower, ServerLink } from '../kit/follower.ts';
import { Coupling } from './coupling.ts';
import type { Pair } from './pairs.ts';

const keyOf = (pair: Pair): string =>
  JSON.stringify(pair.map(({ variable, type, isWritten }) => [variable.key, type?.name, isWritten]));

/** The rows of one sheet while they run. */
export class Couplings implements Follower<{ readonly pairs: readonly Pair[] }> {
  readonly #link: ServerLink;
  #pairs: readonly Pair[] | undefined;
  #couplings = new Map<string, Coupling>();
  #cancelLook: (() => void) | undefined;

  constructor(link: ServerLink) {
    this.#link = link;
  }

  update({ pairs }: { readonly pairs: readonly Pair[] }): void {
    if (pairs !== this.#pairs) this.#take(pairs);
    // A moment later, so that a batch of values is seen whole.
    this.#cancelLook ??= this.#link.clock.after(0, () => {
      this.#cancelLook = undefined;
      for (const coupling of this.#couplings.values()) coupling.look();
      this.askAgain();
    });
  }

  askAgain(): void {
    if (this.#link.data.linkState === 'lost') for (const coupling of this.#couplings.values()) coupling.linkLost();
  }

  close(): void {
    this.#cancelLook?.();
    for (const coupling of this.#couplings.values()) coupling.close();
  }

  /** An edit in the studio is no start, so a row that it adds sends nothing until a value changes. */
  #take(pairs: readonly Pair[]): void {
    const [before, isStart] = [this.#couplings, this.#pairs === undefined];
    this.#pairs = pairs;
    this.#couplings = new Map(
      pairs.map((pair) => [keyOf(pair), before.get(keyOf(pair)) ?? new Coupling(pair, this.#link, isStart)]),
    );
    for (const [key, coupling] of before) if (!this.#couplings.has(key)) coupling.close();
  }
}
