import type { Clock } from '../../base/clock.ts';
import type { WebMIData } from '../../webmi/api.ts';
import type { ActionRunner } from './action-runner.ts';
import type { Chain, Chains } from './chains.ts';
import type { LiveObject } from './live-object.ts';
import type { StackChange } from './page-stack.ts';
import type { Triggers } from './triggers.ts';

/**
 * The actions that nobody presses: init, exit and limit actions, and status triggers. They are looked at after a batch of values has
 * arrived whole, so that a value and its limit changing together are no crossing.
 */
export class Reactions {
  readonly #data: WebMIData;
  readonly #clock: Clock;
  readonly #actions: ActionRunner;
  readonly #triggers: Triggers;
  readonly #chains: Chains;
  readonly #firedStatus = new WeakMap<LiveObject, number>();
  readonly #toCheck = new Set<LiveObject>();
  /** Their init actions wait for the first values, and their exit actions are not due yet. With what opened each. */
  readonly #opening = new Map<LiveObject, Chain>();
  #cancel: (() => void) | undefined;

  constructor(data: WebMIData, clock: Clock, actions: ActionRunner, triggers: Triggers, chains: Chains) {
    this.#chains = chains;
    this.#triggers = triggers;
    this.#data = data;
    this.#clock = clock;
    this.#actions = actions;
  }

  touch(object: LiveObject): void {
    if (object.hasLimitActions || object.node.props.statusTrigger) this.#toCheck.add(object);
    if (this.#toCheck.size > 0 || this.#opening.size > 0) this.schedule();
  }

  followStack({ opened, closed, replaced }: StackChange): void {
    const hasActions = ({ node: { props } }: LiveObject): boolean =>
      Boolean(props.initAction?.length || props.exitAction?.length);
    for (const object of replaced ? [] : opened.flatMap(({ root }) => root.all()).filter(hasActions))
      this.#opening.set(object, this.#chains.running);
    for (const object of closed.flatMap(({ root }) => root.all())) {
      this.#toCheck.delete(object);
      const neverOpened = this.#opening.delete(object);
      if (!replaced && !neverOpened && object.isVisible)
        this.#actions.runList(object, object.node.props.exitAction ?? []);
    }
    if (this.#opening.size > 0) this.schedule();
  }

  schedule(): void {
    this.#cancel ??= this.#clock.after(0, () => {
      this.#cancel = undefined;
      this.#runInitActions();
      this.#checkLimits();
    });
  }

  stop(): void {
    this.#cancel?.();
    this.#cancel = undefined;
  }

  #runInitActions(): void {
    const { linkState } = this.#data;
    for (const [object, cause] of [...this.#opening]) {
      // Without a link they run at once and their writes are refused: none may wait for the link's return.
      const isDue = linkState === 'lost' || (linkState === 'connected' && object.isAnswered);
      if (isDue && this.#opening.delete(object) && object.isVisible)
        this.#chains.extend(object, cause, () => this.#actions.runList(object, object.node.props.initAction ?? []));
    }
  }

  #fireStatus(object: LiveObject): void {
    const { statusTrigger, statusMonitoring } = object.node.props;
    const { subject } = object;
    if (
      !statusTrigger ||
      statusMonitoring === false ||
      !subject?.answered ||
      subject.status === (this.#firedStatus.get(object) ?? 0)
    )
      return;
    this.#firedStatus.set(object, subject.status);
    this.#triggers.emit(object, statusTrigger, subject.status);
  }

  #checkLimits(): void {
    for (const object of [...this.#toCheck]) {
      // An earlier object's action may have closed this one's page.
      if (!this.#toCheck.delete(object)) continue;
      this.#fireStatus(object);
      const [before, now] = [object.checkedZone, object.zone()];
      object.checkedZone = now;
      if (before !== undefined && now !== undefined && now !== before) this.#actions.end(object.limitActions(before));
      const cause = this.#chains.causeOf(object);
      const actions = before !== undefined && now !== before ? object.limitActions(now) : [];
      if (actions.length > 0) this.#chains.extend(object, cause, () => this.#actions.runUnasked(object, actions));
    }
  }
}
