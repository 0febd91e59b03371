import { SLACK } from '../objects/kit/scroll-bar.ts';
import { contains, type Point } from '../paint/geometry.ts';
import type { LiveObject } from '../runtime/stage/live-object.ts';
import type { Answer, OperatorInput } from '../runtime/stage/operator-input.ts';
import type { Popup } from '../runtime/stage/popup.ts';
import { clamp } from '../text/numbers.ts';
import { NAMED_KEYS, type Step } from './steps.ts';
import type { Moment, Timeline } from './timeline.ts';

/** Enough for the slider to write the same value again. */
const FRACTION_DIGITS = 10;

/** Lists and trends, in which a step names a soft key or a row. */
function scrolls({ input }: LiveObject): boolean {
  return input?.drag !== undefined && input.pointAt === undefined;
}

/** What a finger in a list or trend has tapped. Scrolling is no step. */
function stepInside(object: LiveObject, from: Point, to: Point): Step | undefined {
  const { screenBox, node, look, input } = object;
  const inside = ({ x, y }: Point): Point => ({ x: x - screenBox.x, y: y - screenBox.y });
  const key = look.softKeys?.find(({ box }) => contains(box, inside(from)));
  if (key) return contains(key.box, inside(to)) ? { softKey: { object: node.address, label: key.label } } : undefined;
  const index = Math.abs(to.y - from.y) < SLACK ? input?.rows?.(object.values())?.indexAt(inside(from)) : undefined;
  return index === undefined ? undefined : { select: { object: node.address, row: index + 1 } };
}

function fractionAt(object: LiveObject, point: Point): number | undefined {
  const [from, to] = [0, 1].map((end) => object.input?.pointAt?.(end, object.values()));
  if (!from || !to) return undefined;
  const axis = from.x === to.x ? 'y' : 'x';
  const along = (point[axis] - object.screenBox[axis] - from[axis]) / (to[axis] - from[axis]);
  return Number(clamp(along, 0, 1).toFixed(FRACTION_DIGITS));
}

/** Turns fingers and keys into the steps that do the same. */
export class InputSteps {
  readonly #timeline: Timeline;
  readonly #add: (step: Step) => Moment;
  readonly #down = new Map<number, { readonly object: LiveObject; readonly moment: Moment }>();
  readonly #inside = new Map<number, { readonly object: LiveObject; readonly point: Point }>();
  #lastTap: { readonly object: LiveObject; readonly moment: Moment } | undefined;
  #heldKey: { readonly object: LiveObject; readonly moment: Moment } | undefined;
  #popup: Popup | undefined;
  #answered: Popup | undefined;

  constructor(timeline: Timeline, add: (step: Step) => Moment) {
    this.#timeline = timeline;
    this.#add = add;
  }

  take(input: OperatorInput): void {
    if (input.kind === 'up') this.#lift(input);
    else if (input.kind === 'swipe') this.#add({ swipe: input.direction });
    else if (input.kind === 'keyUp') this.#liftKey();
    else if (input.kind === 'refused') this.#refuse(input.reason);
    else if (input.kind === 'enter') this.#enter(input.object, input.text);
    else if (input.kind === 'answer') this.#answer(input.answer);
    else if (input.kind === 'key') this.#key(input);
    else if (scrolls(input.object)) this.#inside.set(input.pointer, input);
    else
      this.#down.set(input.pointer, { object: input.object, moment: this.#add({ press: input.object.node.address }) });
  }

  /** A keypad, list or login that closes unanswered must close in the test too. */
  followPopup(popup: Popup | undefined, isLoggedIn: boolean): void {
    const closed = popup ? undefined : this.#popup;
    if (!popup || popup.kind !== this.#popup?.kind) this.#popup = popup === this.#answered ? undefined : popup;
    if (closed && closed.kind !== 'menu' && !(closed.kind === 'login' && isLoggedIn)) this.#add({ key: 'Escape' });
  }

  #lift({ pointer, point, over }: Extract<OperatorInput, { kind: 'up' }>): void {
    const start = this.#inside.get(pointer);
    this.#inside.delete(pointer);
    const step = start && point && over === start.object && stepInside(start.object, start.point, point);
    if (step) this.#add(step);
    const down = this.#down.get(pointer);
    if (!down) return;
    this.#down.delete(pointer);
    const { object, moment } = down;
    const { address } = object.node;
    const isSlider = object.input?.pointAt !== undefined && object.isOperable;
    const { writes } = moment.outcome;
    const wasHeld = !isSlider && (writes.length > 0 || (moment !== this.#timeline.last && over === object));
    if (wasHeld) {
      this.#add({ release: address });
      return;
    }
    // It acts now, so the step belongs here.
    this.#timeline.remove(moment);
    const to = point && object.dragged !== undefined ? fractionAt(object, point) : undefined;
    if (to !== undefined) this.#add({ drag: { object: address, to } });
    else if (over === object && !isSlider) this.#lastTap = { object, moment: this.#add({ click: address }) };
  }

  #key({ object, key, repeated }: Extract<OperatorInput, { kind: 'key' }>): void {
    const name = key === ' ' ? 'Space' : key;
    const presses = name === 'Space' || name === 'Enter';
    if (presses ? repeated : !(object.input?.key && NAMED_KEYS.includes(name))) return;
    const moment = this.#add({ key: { key: name, object: object.node.address } });
    if (presses) this.#heldKey = { object, moment };
  }

  /** A `key` step lets go at once. One that has written while it was down becomes a finger that stays down. */
  #liftKey(): void {
    const held = this.#heldKey;
    this.#heldKey = undefined;
    if (!held?.object.pressed || held.moment.outcome.writes.length === 0) return;
    const { address } = held.object.node;
    held.moment.step = { press: address };
    this.#add({ release: address });
  }

  #enter(object: LiveObject, text: string): void {
    const tap = this.#lastTap;
    // The step taps by itself.
    if (tap?.object === object && tap.moment === this.#timeline.last && tap.moment.outcome.writes.length === 0)
      this.#timeline.remove(tap.moment);
    [this.#answered, this.#popup] = [this.#popup, undefined];
    this.#add({ enter: { object: object.node.address, text } });
  }

  #answer(answer: Answer): void {
    [this.#answered, this.#popup] = [this.#popup, undefined];
    this.#add(typeof answer === 'string' ? { answer } : 'text' in answer ? { type: answer.text } : answer);
  }

  #refuse(reason: string): void {
    const { last } = this.#timeline;
    if (last) last.outcome.refused = reason;
  }
}
