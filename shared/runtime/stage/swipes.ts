import { SWIPES, type Swipe } from '../../objects/kit/page-motion.ts';
import type { Point } from '../../paint/geometry.ts';
import type { ActionRunner } from './action-runner.ts';
import { objectAt, pageAt } from './hit-test.ts';
import type { LiveObject } from './live-object.ts';
import type { PageStack } from './page-stack.ts';
import type { Presses } from './presses.ts';
import type { Stage } from './stage.ts';

/** In pixels of the screen. A finger that has gone this far presses nothing any more. */
const SLIP = 24;
export const SWIPE_LENGTH = 60;

interface Stroke {
  readonly pointer: number;
  readonly root: LiveObject;
  readonly start: Point;
  hasSlipped: boolean;
}

/** Whatever takes input in another way than by a tap keeps its finger. */
const keepsFinger = ({ input }: LiveObject): boolean => Boolean(input && (!input.tap || input.press || input.drag));

/** Nothing for a stroke that is short or slanted. */
function swipeOf(start: Point, end: Point): Swipe | undefined {
  const [x, y] = [end.x - start.x, end.y - start.y];
  if (Math.abs(x) >= Math.max(SWIPE_LENGTH, 2 * Math.abs(y))) return x < 0 ? 'left' : 'right';
  if (Math.abs(y) >= Math.max(SWIPE_LENGTH, 2 * Math.abs(x))) return y < 0 ? 'up' : 'down';
  return undefined;
}

/** One finger that is drawn across a page whose row has gestures. */
export class Swipes {
  readonly #stage: Stage;
  readonly #pages: PageStack;
  readonly #presses: Presses;
  readonly #actions: ActionRunner;
  readonly #fingers = new Set<number>();
  #stroke: Stroke | undefined;

  constructor(stage: Stage, pages: PageStack, presses: Presses, actions: ActionRunner) {
    this.#stage = stage;
    this.#pages = pages;
    this.#presses = presses;
    this.#actions = actions;
  }

  /** The page that a swipe from there would be for. */
  pageFor(point: Point): LiveObject | undefined {
    const root = pageAt(this.#pages.shown, point);
    return root?.node.props.swipes?.length && !objectAt(this.#pages.shown, point, keepsFinger) ? root : undefined;
  }

  begin(pointer: number, start: Point): void {
    // A change of page would take a held button from under the other finger.
    const root = this.#fingers.add(pointer).size === 1 ? this.pageFor(start) : undefined;
    this.#stroke = root && { pointer, root, start, hasSlipped: false };
  }

  /** A scroll list has taken the finger. */
  giveUp(pointer: number): void {
    if (this.#stroke?.pointer === pointer) this.#stroke = undefined;
  }

  move(pointer: number, { x, y }: Point): void {
    const stroke = this.#stroke;
    if (stroke?.pointer !== pointer || stroke.hasSlipped) return;
    stroke.hasSlipped = Math.hypot(x - stroke.start.x, y - stroke.start.y) >= SLIP;
    if (!stroke.hasSlipped) return;
    this.#stage.onInput.emit({ kind: 'up', pointer });
    this.#presses.cancel(pointer);
  }

  /** Without a point, the finger was cancelled. */
  end(pointer: number, point?: Point): void {
    if (point) this.move(pointer, point);
    const stroke = this.#stroke;
    this.#fingers.delete(pointer);
    if (stroke?.pointer !== pointer) return;
    this.#stroke = undefined;
    const direction = point && swipeOf(stroke.start, point);
    if (!direction || pageAt(this.#pages.shown, stroke.start) !== stroke.root) return;
    const actions = stroke.root.node.props.swipes?.[SWIPES.indexOf(direction)] ?? [];
    if (actions.length > 0) this.#stage.onInput.emit({ kind: 'swipe', direction });
    this.#actions.run(stroke.root, actions);
  }
}
