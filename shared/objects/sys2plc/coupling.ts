import * as refusals from '../../base/refusals.ts';
import type { Slot } from '../../values/slot.ts';
import type { Value } from '../../values/value.ts';
import { numeralText } from '../../values/value.ts';
import type { ServerLink } from '../kit/follower.ts';
import type { Pair, PairEnd } from './pairs.ts';

/** In milliseconds. By then a server has published a value that it took. */
const ECHO_TIME = 2000;
/** So many writes that undo a change, within so many milliseconds, are a fight with another writer. */
const MAX_TURNS = 10;
const TURN_TIME = 10_000;

interface End extends PairEnd {
  slot?: Slot | undefined;
  /** Its value at the last look. Nothing if that was not good. */
  seen?: Value | undefined;
  /** What has been written to it and has not come back, in order. */
  echoes: { readonly value: Value }[];
}

/** As text, since `007` and `7` differ in a text variable. */
function isSame(a: Value, b: Value): boolean {
  return numeralText(a) === numeralText(b);
}

const isInPanel = ({ slot }: End): boolean => slot !== undefined && slot.address === undefined;

/** Keeps the two variables of one row equal. After the start, only a change from one good value to another is sent. */
export class Coupling {
  readonly #link: ServerLink;
  readonly #ends: readonly [End, End];
  readonly #timers = new Set<() => void>();
  #isStartDue: boolean;
  #isClosed = false;
  #lastTarget: End | undefined;
  #turns: number[] = [];

  constructor([first, second]: Pair, link: ServerLink, isStart: boolean) {
    this.#link = link;
    this.#ends = [
      { ...first, echoes: [] },
      { ...second, echoes: [] },
    ];
    this.#isStartDue = isStart;
  }

  /** What the server's variables do from here on is no change, and nothing waits for the link's return. */
  linkLost(): void {
    for (const end of this.#ends.filter((one) => !isInPanel(one))) {
      Object.assign(end, { seen: undefined, echoes: [] });
      this.#isStartDue = false;
    }
  }

  close(): void {
    this.#isClosed = true;
    for (const cancel of this.#timers) cancel();
  }

  look(): void {
    const [first, second] = this.#ends;
    const news = [this.#newsOf(first), this.#newsOf(second)];
    if (this.#isStartDue) {
      if (first.seen === undefined || second.seen === undefined) return;
      this.#isStartDue = false;
      this.#copyTo(second.isWritten ? second : first);
    } else if (news.includes('changed')) {
      // When both have changed, the PLC's value counts.
      const source = news[0] === 'changed' && !(news[1] === 'changed' && isInPanel(first)) ? first : second;
      const other = this.#otherOf(source);
      const target = other.isWritten ? other : source;
      const isTurn = target === source || (this.#lastTarget === source && !isInPanel(source));
      if (!isTurn || isInPanel(target) || this.#mayTurn(target)) this.#copyTo(target);
    } else if (news.includes('back')) this.#catchUp();
  }

  #otherOf(end: End): End {
    return this.#ends[end === this.#ends[0] ? 1 : 0];
  }

  #newsOf(end: End): 'changed' | 'back' | undefined {
    const slot = this.#link.slotOf(end.variable);
    // A name with a variable inside may mean another one by now, whose value is no change.
    if (slot !== end.slot) Object.assign(end, { slot, seen: undefined, echoes: [] });
    const [before, now] = [end.seen, slot?.good ? slot.last : undefined];
    end.seen = now;
    if (now === undefined || before === undefined) return now === undefined ? undefined : 'back';
    if (isSame(before, now)) return undefined;
    const echo = end.echoes.findIndex(({ value }) => isSame(value, now));
    end.echoes = echo < 0 ? [] : end.echoes.slice(echo + 1);
    return echo < 0 ? 'changed' : undefined;
  }

  #mayTurn({ variable }: End): boolean {
    const now = this.#link.clock.monotonic();
    this.#turns = [...this.#turns.filter((time) => now - time < TURN_TIME).slice(-MAX_TURNS), now];
    if (this.#turns.length > MAX_TURNS) this.#link.report(refusals.copyLoop({ name: variable.name }));
    return this.#turns.length <= MAX_TURNS;
  }

  /** Where a change may have been missed or refused, the panel's variable takes what the PLC has. Nothing is sent. */
  #catchUp(): void {
    const own = this.#ends.findLast((end) => isInPanel(end) && end.isWritten);
    if (own && this.#otherOf(own).echoes.length === 0) this.#copyTo(own);
  }

  #copyTo(target: End): void {
    const { copier, clock, report } = this.#link;
    const [{ slot, type }, value] = [target, this.#otherOf(target).seen];
    if (!copier || !slot || !target.isWritten || value === undefined) return;
    const echo = { value: copier.fit(slot, value, type) ?? value };
    const coming = target.echoes.at(-1)?.value ?? target.seen;
    if (coming !== undefined && isSame(coming, echo.value)) return;
    this.#lastTarget = target;
    target.echoes.push(echo);
    const giveUp = (): void => {
      if (!target.echoes.includes(echo)) return;
      target.echoes = target.echoes.filter((other) => other !== echo);
      if (isInPanel(target)) return;
      this.look();
      this.#catchUp();
    };
    copier.write(slot, value, type, (reason) => {
      if (reason !== undefined) report(refusals.writeFailed({ name: slot.name, reason }));
      if (this.#isClosed) return;
      if (reason === undefined && isInPanel(target)) {
        // It holds the value already, so there is no echo to wait for.
        Object.assign(target, { seen: slot.last, echoes: [] });
        return;
      }
      const cancel = clock.after(reason === undefined ? ECHO_TIME : 0, () => {
        this.#timers.delete(cancel);
        giveUp();
      });
      this.#timers.add(cancel);
    });
  }
}
