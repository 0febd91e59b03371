import { type Box, ORIGIN, type Point, translate } from '../../paint/geometry.ts';
import { clamp } from '../../text/numbers.ts';
import { numberOf } from '../../values/value.ts';
import type { Scrollable, ScrollHost } from '../kit/scrolling.ts';
import type { Position } from './bars.ts';
import { type Axis, closedGaps, extentOf, LENGTH, rangeOf } from './layout.ts';
import type { ListProps } from './list-props.ts';
import { chainOf, markNear } from './nearness.ts';

interface Row {
  readonly object: Scrollable;
  readonly box: Box;
  /** How far closed gaps have moved it back. */
  readonly closed: Point;
}

/** One open list: where its objects stand, how far it is scrolled, and its variable. */
export class View implements Position {
  readonly list: Scrollable;
  readonly props: ListProps;
  position = ORIGIN;
  range = ORIGIN;
  /** A finger is scrolling it, so its variable does not. */
  isHeld = false;
  /** It is moving its own objects, so their changes are no news. */
  isPlacing = false;
  readonly #host: ScrollHost;
  #rows: readonly Row[] = [];
  /** It can lie beyond the range, which grows when hidden rows appear. */
  #wanted = ORIGIN;
  #heard: number | undefined;
  #hasNews = false;

  constructor(list: Scrollable, host: ScrollHost) {
    this.list = list;
    this.props = list.node.props as ListProps;
    this.#host = host;
    for (const row of list.children) if (this.dependsOn(row)) row.keepAwake();
  }

  /** Down, unless it scrolls only across. */
  get mainAxis(): Axis {
    return this.range.y === 0 && this.range.x > 0 ? 'x' : 'y';
  }

  get #variableAxis(): Axis {
    return this.props.followsX ? 'x' : 'y';
  }

  stepOf(axis: Axis): number {
    return this.props.step[LENGTH[axis]];
  }

  /** Whether the row's variables or lock decide where other rows stand, or how far the list scrolls. */
  dependsOn({ node: { moving, props } }: Scrollable): boolean {
    return Boolean(moving || ((this.props.closesRows || this.props.closesColumns) && (props.state || props.level)));
  }

  /** Takes in the size, the rows and the variable as they are now. */
  update(): void {
    const { fixedSize, extent, closesRows, closesColumns } = this.props;
    const closes = closesRows || closesColumns;
    const items = this.list.children.map((object) => ({
      object,
      box: object.unshiftedBox,
      isHidden: Boolean(closes && object.isHidden),
    }));
    const [left, up] = [closesColumns ? closedGaps(items, 'x') : [], closesRows ? closedGaps(items, 'y') : []];
    this.#rows = items.map(({ object, box }, at) => ({
      object,
      box,
      closed: { x: -(left[at] ?? 0), y: -(up[at] ?? 0) },
    }));
    const shown = this.#rows.filter((_, at) => !items[at]?.isHidden).map(({ box, closed }) => translate(box, closed));
    this.range = rangeOf(fixedSize ? extent : extentOf(shown), this.list.unshiftedBox);
    this.#followVariable();
    this.#place();
  }

  /** For the operator. Says whether it moved. */
  scrollTo(to: Partial<Point>): boolean {
    const before = this.position;
    const wanted = this.#within({ ...before, ...to });
    if (wanted.x === before.x && wanted.y === before.y) return false;
    this.#wanted = wanted;
    this.#hasNews ||= wanted[this.#variableAxis] !== before[this.#variableAxis];
    this.#place();
    return true;
  }

  /** Tells the variable where the operator has scrolled to. A locked list can be read through, but writes nothing. */
  commit(): void {
    const { list } = this;
    const axis = this.#variableAxis;
    const row = Math.round(this.position[axis] / this.stepOf(axis));
    const isDue = this.#hasNews && this.props.value && list.isOperable;
    this.#hasNews = false;
    if (isDue && numberOf(this.#host.currentOf(list)) !== row) this.#host.write(list, row);
  }

  /** Only a new value scrolls, so a list whose writes are refused can still be used. */
  #followVariable(): void {
    const { subject } = this.list;
    const told = subject?.good ? numberOf(subject.last) : undefined;
    if (told === undefined || told === this.#heard || !Number.isFinite(told)) return;
    const isFirst = this.#heard === undefined;
    this.#heard = told;
    // The echo of an earlier write must not pull the list back.
    const row = numberOf(this.#host.currentOf(this.list)) ?? told;
    const axis = this.#variableAxis;
    if (this.isHeld || (!isFirst && row === Math.round(this.position[axis] / this.stepOf(axis)))) return;
    this.#wanted = { ...this.#wanted, [axis]: row * this.stepOf(axis) };
  }

  #within({ x, y }: Point): Point {
    return { x: Math.round(clamp(x, 0, this.range.x)), y: Math.round(clamp(y, 0, this.range.y)) };
  }

  #place(): void {
    const { list, range } = this;
    const host = this.#host;
    const position = this.#within(this.#wanted);
    this.position = position;
    const moved = new Set<Scrollable>();
    this.isPlacing = true;
    for (const { object, box, closed } of this.#rows) {
      const before = object.box;
      object.shift(box, { x: closed.x - position.x, y: closed.y - position.y });
      if (object.isNear && (object.box.x !== before.x || object.box.y !== before.y)) moved.add(object);
    }
    for (const object of moved) host.touch(object);
    markNear(list, new Set(host.inUse().flatMap(chainOf)));
    const axis = this.mainAxis;
    const look = { position, range, fill: range[axis] > 0 ? position[axis] / range[axis] : 0 };
    list.scrolledLook = look;
    host.touch(list);
    this.isPlacing = false;
    // What slides away from under a finger is no longer what that finger meant.
    host.cancelPresses((object) => chainOf(object).some((holder) => moved.has(holder) && !holder.node.moving));
  }
}
