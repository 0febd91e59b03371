import type { CompiledProject } from '../../compile/compile.ts';
import type { SceneNode } from '../../compile/scene.ts';
import { drawnIn } from '../../compile/scene.ts';
import type { Action, ActionList } from '../../objects/kit/actions.ts';
import { isFalling } from '../../objects/kit/check-ends.ts';
import type { Follower } from '../../objects/kit/follower.ts';
import type { Input, Look } from '../../objects/kit/object-type.ts';
import { type CommonProps, subjectOf } from '../../objects/kit/property-values.ts';
import type { Point } from '../../paint/geometry.ts';
import { type Box, translate } from '../../paint/geometry.ts';
import type { Mark } from '../../paint/marks.ts';
import type { VariableRef } from '../../values/operand.ts';
import type { Slot } from '../../values/slot.ts';
import { isList, numberOf, type Value } from '../../values/value.ts';
import type { AlarmItem } from '../../webmi/data.ts';
import { type Handling, LiveValues, type Shown } from './appearance.ts';
import type { Conditions } from './availability.ts';
import { type Availability, availabilityOf } from './availability.ts';
import type { FollowerHost } from './followers.ts';
import { joinFollower, leaveFollower } from './followers.ts';
import { markOf, menuBoxOf } from './indication.ts';
import { lookInRadioGroup } from './radio-groups.ts';
import { mergeScripted, type PressEvent, type Scripted, scriptedBox, scriptedLook, scriptedProps } from './scripted.ts';
import { mustStayAwake, withoutValues } from './wakefulness.ts';

/** Where a value stands against the limits; unknown while it is not good or the object is hidden. */
export type Zone = 'below' | 'within' | 'above' | undefined;

/** The runtime, as its objects see it. */
export interface ObjectHost extends Conditions, FollowerHost {
  readonly compiled: CompiledProject;
  /** What the object's consistency group holds for its variable. */
  pendingFor(object: LiveObject): Value | undefined;
  /** Something that the object depends on has changed. */
  touch(object: LiveObject): void;
}

/** Where a faceplate came from. It can be used only while it could be opened again. */
export interface Opener {
  readonly instance: LiveObject;
  /** The address of the object that opened it. */
  readonly pressed: string;
  /** The root of the page or faceplate that holds that object. */
  readonly from: LiveObject;
  /** The locks of the objects that were pressed on the way to it. */
  readonly locks: readonly Pick<CommonProps, 'level' | 'right'>[];
}

/** For an object that only a script listens to. */
const SCRIPTED_INPUT: Input = {};

/** One object of an open page. It follows its variables from its making until `close`, except far from a list's view. */
export class LiveObject implements Shown, Handling {
  readonly node: SceneNode;
  readonly parent: LiveObject | undefined;
  readonly children: readonly LiveObject[];
  readonly follower: Follower | undefined;
  /** Of a faceplate's root. */
  readonly opener: Opener | undefined;
  /** Where that has been put on the screen. */
  place: Point | undefined;

  // As of the last `refresh`.
  box: Box;
  look: Look = {};
  visible = false;
  hatched = false;
  locked = false;
  blink = 0;
  /** Some value that it shows or depends on is not good. */
  isDoubtful = false;
  mark: Mark | undefined;
  menu: Box | undefined;

  // What the operator and triggers have done to it. Whoever sets one touches the object.
  pressed = false;
  focused = false;
  hovered = false;
  active = true;
  scroll = 0;
  scrollX = 0;
  dragged: Value | undefined;
  ownValue: Value | undefined;

  scripted: Scripted | undefined;

  /** Of a scroll list. */
  scrolledLook: Look | undefined;

  alarm: AlarmItem | undefined;
  /** As of the last check for a crossing. */
  checkedZone: Zone;
  readonly #stage: ObjectHost;
  readonly #input: Input | undefined;
  #scriptLayers: Map<object, Scripted> | undefined;
  readonly #hasDynamicNames: boolean;
  #alarmSubscription: number | undefined;
  #isNear: boolean;
  #staysAwake = false;
  #shift: Point | undefined;
  #slots: readonly Slot[] = [];
  #cancelExpiry: (() => void) | undefined;

  constructor(node: SceneNode, parent: LiveObject | undefined, stage: ObjectHost, opener?: Opener) {
    const { type, props } = node;
    this.node = node;
    this.parent = parent;
    this.opener = opener;
    this.box = node.box;
    this.#input = type.input?.(props);
    this.ownValue = type.startValue?.(props);
    this.#stage = stage;
    this.#hasDynamicNames = node.variables.some((variable) => variable.parts);
    this.#isNear = !parent || (parent.#isNear && !parent.node.type.list);
    if (this.#isNear) this.#subscribe();
    else if (mustStayAwake(node)) this.keepAwake();
    this.follower = joinFollower(this, stage);
    this.children = drawnIn(node).map((child) => new LiveObject(child, this, stage));
    stage.touch(this);
  }

  get input(): Input | undefined {
    return this.#input ?? (this.scripted?.listeners?.length ? SCRIPTED_INPUT : undefined);
  }

  /** Each script, and each ID by which it knows the object, has a layer of its own. */
  setScripted(layer: object, scripted: Scripted | undefined): void {
    this.#scriptLayers ??= new Map();
    this.#scriptLayers.delete(layer);
    if (scripted) this.#scriptLayers.set(layer, scripted);
    const layers = [...this.#scriptLayers.values()];
    this.scripted = layers.length > 0 ? layers.reduce(mergeScripted) : undefined;
  }

  /** The scripts' listeners on it, and then on the groups around it. */
  listenersOf(event: PressEvent): (() => void)[] {
    const own = (this.scripted?.listeners ?? []).filter((listener) => listener.event === event);
    return [...own.map(({ call }) => call), ...(this.parent?.listenersOf(event) ?? [])];
  }

  /** Itself and all that it holds, in drawing order. */
  all(into: LiveObject[] = []): LiveObject[] {
    into.push(this);
    for (const child of this.children) child.all(into);
    return into;
  }

  close(): void {
    for (const object of this.all()) {
      object.#unsubscribe();
      if (object.follower) leaveFollower(object, this.#stage);
    }
  }

  /** It is in no scroll list, or in or near the view of each around it. */
  get isNear(): boolean {
    return this.#isNear;
  }

  get #isAwake(): boolean {
    return this.#isNear || this.#staysAwake;
  }

  setNear(isNear: boolean): void {
    if (isNear === this.#isNear) return;
    this.#isNear = isNear;
    if (!this.#staysAwake && isNear) this.#subscribe();
    else if (!this.#staysAwake) this.#unsubscribe();
    this.#stage.touch(this);
  }

  /** Its holders too, since they can hide or lock it. */
  keepAwake(): void {
    if (this.#staysAwake) return;
    this.#staysAwake = true;
    if (!this.#isNear) this.#subscribe();
    this.parent?.keepAwake();
  }

  get unshiftedBox(): Box {
    return this.node.moving ? this.values().box() : this.node.box;
  }

  /** Its list puts it here. */
  shift(box: Box, by: Point): void {
    this.#shift = by;
    this.box = translate(box, by);
  }

  get isHidden(): boolean {
    return this.#availability().hidden;
  }

  get root(): LiveObject {
    return this.parent?.root ?? this;
  }

  get hasLimitActions(): boolean {
    const { belowLimit, aboveLimit } = this.node.props;
    return Boolean(belowLimit?.length || aboveLimit?.length);
  }

  /** The server has answered for each of its variables. */
  get isAnswered(): boolean {
    return this.#slots.every((slot) => slot.answered);
  }

  /** The variable that it shows. */
  get subject(): Slot | undefined {
    const variable = subjectOf(this.node.props);
    return variable && this.#stage.store.slotOf(variable);
  }

  get pending(): Value | undefined {
    return this.node.props.consistencyGroup ? this.#stage.pendingFor(this) : undefined;
  }

  // These read the variables, not the last frame, so input never acts on an old state.
  get isVisible(): boolean {
    return !this.#availability().hidden && (this.parent?.isVisible ?? true);
  }

  get isEnabled(): boolean {
    const { hidden, state, denied } = this.#availability();
    return this.active && !hidden && !state.disabled && !denied && (this.parent?.isEnabled ?? this.mayStayOpen);
  }

  /** For a faceplate's root. */
  get mayStayOpen(): boolean {
    if (!this.opener) return true;
    const isOpen = ({ level, right }: CommonProps): boolean => {
      const { hidden, denied, loginPage } = availabilityOf({ level, right }, this.#stage);
      return !hidden && !denied && loginPage === undefined;
    };
    return this.opener.instance.isOperable && this.opener.locks.every(isOpen);
  }

  /** The page that pressing it opens in place of its own action, while it or a group around it is locked. */
  get loginPage(): string | undefined {
    return this.#availability().loginPage ?? this.parent?.loginPage;
  }

  get isOperable(): boolean {
    return this.isEnabled && this.loginPage === undefined;
  }

  get screenBox(): Box {
    return this.parent ? translate(this.box, this.parent.screenBox) : this.box;
  }

  values(): LiveValues {
    return new LiveValues(this.node, this.#isAwake ? this.#stage : withoutValues(this.#stage), this);
  }

  zone(live = this.values()): Zone {
    const condition = this.node.type.condition?.(this.node.props);
    if (condition) {
      const holds = this.isVisible ? condition(live) : undefined;
      return holds === undefined ? undefined : holds ? 'above' : 'below';
    }
    const value = numberOf(isList(live.value) ? live.value[0] : live.value);
    const [low, high] = live.limits();
    const { limit1, limit2 } = this.node.props;
    if (value === undefined || (limit1 && low === undefined) || (limit2 && high === undefined) || !this.isVisible)
      return undefined;
    // On a falling scale, each limit's action still belongs to its own end.
    const sign = this.hasFallingScale ? -1 : 1;
    if (low !== undefined && sign * value < sign * low) return 'below';
    return high !== undefined && sign * value > sign * high ? 'above' : 'within';
  }

  get hasFallingScale(): boolean {
    const { type, props } = this.node;
    return isFalling(props) && ['meter', 'slider'].includes(type.role?.(props) ?? '');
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
    const { state, hidden, denied } = this.#availability();
    let shownProps: CommonProps = props;
    this.blink = state.blink;
    for (const action of this.hasLimitActions ? this.limitActions(this.zone(live)) : []) {
      if (action.kind === 'flash') this.blink = action.hertz;
      if (action.kind === 'color' || action.kind === 'backcolor')
        shownProps = { ...shownProps, [action.kind]: [action.color] };
    }
    this.box = this.place ? { ...live.box(), ...this.place } : live.box();
    if (this.#shift) this.box = translate(this.box, this.#shift);
    const { scripted } = this;
    if (scripted) {
      this.box = scriptedBox(this.box, scripted);
      live.resize(this.box);
      this.look = scriptedLook(type.show(scriptedProps(this.node, shownProps, scripted, live), live), scripted, live);
      this.blink ||= scripted.blink ?? 0;
    } else this.look = type.show(shownProps, live);
    if (this.scrolledLook) this.look = { ...this.look, ...this.scrolledLook };
    if (props.radioGroup) this.look = lookInRadioGroup(this, this.#stage);
    this.blink ||= this.look.blink ?? 0;
    this.visible = !hidden && !this.look.hidden;
    this.#cancelExpiry?.();
    const lasts = this.look.lasts !== undefined && this.#isNear && this.isVisible ? this.look.lasts : undefined;
    this.#cancelExpiry =
      lasts === undefined ? undefined : this.#stage.clock.after(lasts, () => this.#stage.touch(this));
    this.hatched = state.disabled || ((denied || !this.active) && !type.paintsInactive);

    const doubtful = live.missedValue || state.doubtful || Boolean(this.look.unusable || scripted?.doubtful);
    this.isDoubtful = doubtful;
    const subject = doubtful ? this.subject : undefined;
    this.mark = doubtful || props.alarm ? markOf(props, { doubtful, subject, alarm: this.alarm }) : undefined;
    this.locked = props.accessNotification === true && (denied || subject?.refused === true);
    // Nobody sees it, and thousands that blink would keep the panel busy.
    if (!this.#isAwake) [this.mark, this.blink] = [undefined, 0];
    this.menu = !props.menuOnHover || this.hovered ? menuBoxOf(props, this.box) : undefined;
  }

  #availability(): Availability {
    const own = availabilityOf(this.node.props, this.#stage);
    const { scripted } = this;
    if (!scripted?.hidden && !scripted?.disabled) return own;
    // A script can take away, but never show or open what the object's own row hides or locks.
    const state = { ...own.state, disabled: own.state.disabled || Boolean(scripted.disabled) };
    return { ...own, state, hidden: own.hidden || Boolean(scripted.hidden) };
  }

  readonly #changed = (): void => {
    if (this.#hasDynamicNames && this.#isAwake) this.#bind();
    this.follower?.update(this.node.props);
    // What a group hides or disables looks and behaves differently.
    const { state, activation } = this.node.props;
    if (this.children.length > 0 && (state || activation)) for (const object of this.all()) this.#stage.touch(object);
    else this.#stage.touch(this);
  };

  #subscribe(): void {
    this.#bind();
    const { alarm: address } = this.node.props;
    if (!address) return;
    this.#alarmSubscription = this.#stage.data.subscribeAlarm(address, (alarm) => {
      this.alarm = alarm;
      this.#stage.touch(this);
    });
  }

  #unsubscribe(): void {
    for (const slot of this.#slots) this.#stage.store.unwatch(slot, this.#changed);
    this.#slots = [];
    this.#cancelExpiry?.();
    if (this.#alarmSubscription !== undefined) this.#stage.data.unsubscribe(this.#alarmSubscription);
    [this.#alarmSubscription, this.alarm] = [undefined, undefined];
  }

  #bind(): void {
    const { store } = this.#stage;
    const withParts = (variable: VariableRef): VariableRef[] => [
      ...(variable.parts ?? []).filter((part) => typeof part !== 'string'),
      variable,
    ];
    const { type, props, variables } = this.node;
    const isOnDemand = type.readsOnDemand?.(props) ?? false;
    // What the panel computes, or spells a name with, cannot be asked for.
    const isNeeded = (variable: VariableRef): boolean => {
      const slot = isOnDemand && !variable.parts ? store.slotOf(variable) : undefined;
      return slot?.address === undefined || store.writesThrough(slot);
    };
    const previous = this.#slots;
    this.#slots = [
      ...new Set(
        variables
          .filter(isNeeded)
          .flatMap(withParts)
          .flatMap((variable) => store.slotOf(variable) ?? []),
      ),
    ];
    for (const slot of this.#slots) store.watch(slot, this.#changed);
    for (const slot of previous.filter((old) => !this.#slots.includes(old))) {
      store.unwatch(slot, this.#changed);
      // Another variable's value is no crossing.
      this.checkedZone = undefined;
    }
  }
}
