import type { SceneNode } from '../compile/scene.ts';
import type { Action, ActionList } from '../objects/actions.ts';
import type { CommonProps, Input, Look } from '../objects/object-type.ts';
import { type Box, translate } from '../paint/geometry.ts';
import type { VariableRef } from '../values/operand.ts';
import { isList, numberOf } from '../values/value.ts';
import { LiveValues, type Shown, type Surroundings } from './appearance.ts';
import { NORMAL_STATE, type VarState, varStateOf } from './var-state.ts';
import type { Slot, VariableStore } from './variable-store.ts';

/** The runtime, as its objects see it. */
export interface Stage extends Surroundings {
  readonly store: VariableStore;
  readonly level: number;
  /** Something that the object depends on has changed. */
  touch(object: LiveObject): void;
}

/** Where a value stands against the limits; unknown while it is not good or the object is hidden. */
export type Zone = 'below' | 'within' | 'above' | undefined;

/** One object of an open page. It follows its variables from its making until `close`. */
export class LiveObject implements Shown {
  readonly node: SceneNode;
  readonly parent: LiveObject | undefined;
  readonly children: readonly LiveObject[];
  readonly input: Input | undefined;
  box: Box;
  look: Look = {};
  visible = false;
  hatched = false;
  blink = 0;
  mark: 'status' | undefined;
  pressed = false;
  /** As of the last check for a crossing. */
  checkedZone: Zone;
  readonly #stage: Stage;
  readonly #hasDynamicNames: boolean;
  #slots: readonly Slot[] = [];

  constructor(node: SceneNode, parent: LiveObject | undefined, stage: Stage) {
    this.node = node;
    this.parent = parent;
    this.box = node.box;
    this.input = node.type.input?.(node.props);
    this.#stage = stage;
    this.#hasDynamicNames = node.variables.some((variable) => variable.parts);
    this.#bind();
    this.children = node.children.map((child) => new LiveObject(child, this, stage));
    stage.touch(this);
  }

  /** Itself and all that it holds, in drawing order. */
  *all(): Generator<LiveObject> {
    yield this;
    for (const child of this.children) yield* child.all();
  }

  close(): void {
    for (const object of this.all()) {
      for (const slot of object.#slots) this.#stage.store.unwatch(slot, object.#changed);
      object.#slots = [];
    }
  }

  get hasLimitActions(): boolean {
    const { belowLimit = [], aboveLimit = [] } = this.node.props;
    return belowLimit.length > 0 || aboveLimit.length > 0;
  }

  /** The server has answered for each of its variables. */
  get isAnswered(): boolean {
    return this.#slots.every((slot) => slot.answered);
  }

  // These two read the variables, not the last frame, so input never acts on an old state.
  get isVisible(): boolean {
    return !this.#state().hidden && (this.parent?.isVisible ?? true);
  }

  get isEnabled(): boolean {
    const { hidden, disabled } = this.#state();
    return !hidden && !disabled && !this.#isLocked() && (this.parent?.isEnabled ?? true);
  }

  get screenBox(): Box {
    return this.parent ? translate(this.box, this.parent.screenBox) : this.box;
  }

  values(): LiveValues {
    return new LiveValues(this.node, this.#stage, this.pressed);
  }

  zone(live = this.values()): Zone {
    const value = numberOf(isList(live.value) ? live.value[0] : live.value);
    const [low, high] = live.limits();
    const { limit1, limit2 } = this.node.props;
    if (value === undefined || (limit1 && low === undefined) || (limit2 && high === undefined) || !this.isVisible)
      return undefined;
    return low !== undefined && value < low ? 'below' : high !== undefined && value > high ? 'above' : 'within';
  }

  limitActions(zone: Zone): readonly Action[] {
    const { belowLimit, aboveLimit } = this.node.props;
    const list: ActionList | undefined = zone === 'below' ? belowLimit : zone === 'above' ? aboveLimit : undefined;
    return list?.flat() ?? [];
  }

  /** Brings what is shown up to date. */
  refresh(): void {
    const { type, props } = this.node;
    const live = this.values();
    const state = this.#state();
    let shownProps: CommonProps = props;
    this.blink = state.blink;
    for (const action of this.hasLimitActions ? this.limitActions(this.zone(live)) : []) {
      if (action.kind === 'flash') this.blink = action.hertz;
      if (action.kind === 'color' || action.kind === 'backcolor')
        shownProps = { ...shownProps, [action.kind]: [action.color] };
    }
    this.box = live.box();
    this.look = type.show(shownProps, live);
    this.visible = !state.hidden;
    this.hatched = state.disabled || this.#isLocked();
    const doubtful = live.missedValue || state.doubtful || this.look.unusable;
    this.mark = doubtful && props.statusMonitoring !== false ? 'status' : undefined;
  }

  #state(): VarState {
    const { state, stateInverted = false } = this.node.props;
    if (!state) return NORMAL_STATE;
    const { store } = this.#stage;
    // A name that cannot be spelled says as little as a bad value.
    const unspelled = state.parts
      ?.map((part) => (typeof part === 'string' ? undefined : store.slotOf(part)))
      .find((slot) => slot && !slot.good);
    return varStateOf(unspelled ? { ...unspelled, last: undefined } : store.slotOf(state), stateInverted);
  }

  #isLocked(): boolean {
    return (this.node.props.level ?? 0) > this.#stage.level;
  }

  readonly #changed = (): void => {
    if (this.#hasDynamicNames) this.#bind();
    // What a group hides no longer checks its limits.
    const affected = this.children.length > 0 && this.node.props.state ? this.all() : [this];
    for (const object of affected) this.#stage.touch(object);
  };

  #bind(): void {
    const { store } = this.#stage;
    const withParts = (variable: VariableRef): VariableRef[] => [
      ...(variable.parts ?? []).filter((part) => typeof part !== 'string'),
      variable,
    ];
    const previous = this.#slots;
    this.#slots = [
      ...new Set(this.node.variables.flatMap(withParts).flatMap((variable) => store.slotOf(variable) ?? [])),
    ];
    for (const slot of this.#slots) store.watch(slot, this.#changed);
    for (const slot of previous.filter((old) => !this.#slots.includes(old))) {
      store.unwatch(slot, this.#changed);
      // Another variable's value is no crossing.
      this.checkedZone = undefined;
    }
  }
}
