import type { Point } from '#shared/paint/geometry.ts';
import type { LiveObject } from '#shared/runtime/stage/live-object.ts';
import { anchorOf } from '#shared/runtime/stage/paint-shown.ts';
import { clamp } from '#shared/text/numbers.ts';
import type { LocalScreen } from '../local-screen.ts';

/** Lifts a finger. */
type Lift = () => Promise<void>;

/** Someone at the panel. Fingers land on points of the screen, so they meet whatever lies on top there. */
export class Operator {
  /** The fingers that `press` steps have left down, by the address that was named. */
  readonly held = new Map<string, Lift>();
  readonly #screen: LocalScreen;
  #fingers = 0;

  constructor(screen: LocalScreen) {
    this.#screen = screen;
  }

  async press(object: LiveObject): Promise<Lift> {
    await this.#reveal(object);
    const point = pointOn(object);
    const finger = await this.#down(point);
    return () => this.#up(finger, point);
  }

  async tap(object: LiveObject): Promise<void> {
    await (await this.press(object))();
  }

  /** The point is the object's own. Where that is clipped away, no finger can land. */
  async tapAt(object: LiveObject, own: Point): Promise<void> {
    const point = pointOn(object, own);
    const { x, y } = object.screenBox;
    if (point?.x === x + own.x && point.y === y + own.y) await this.#up(await this.#down(point), point);
  }

  /** Both points are the object's own. */
  async drag(object: LiveObject, from: Point, to: Point): Promise<void> {
    await this.#reveal(object);
    const start = pointOn(object, from);
    if (!start) return;
    const end = { x: object.screenBox.x + to.x, y: object.screenBox.y + to.y };
    const finger = await this.#down(start);
    this.#screen.runtime.pointers.move(finger, end);
    await this.#screen.settle();
    await this.#up(finger, end);
  }

  /** Draws a finger from a point of the screen, or from the middle of an object. */
  async stroke(from: LiveObject | Point, by: Point): Promise<void> {
    if ('node' in from) await this.#reveal(from);
    const start = 'node' in from ? pointOn(from) : from;
    if (!start) return;
    const end = { x: start.x + by.x, y: start.y + by.y };
    const finger = await this.#down(start);
    this.#screen.runtime.pointers.move(finger, end);
    await this.#up(finger, end);
  }

  async hover(object: LiveObject): Promise<void> {
    await this.#reveal(object);
    const point = pointOn(object);
    if (point) this.#screen.runtime.pointers.move(++this.#fingers, point);
  }

  /** `key` is a `KeyboardEvent.key`, or `Shift+Tab`. With `object`, that gets the focus first if it can have it. */
  async type(key: string, object: LiveObject | undefined): Promise<void> {
    const { keyboard, popups } = this.#screen.runtime;
    if (popups.current) {
      if (key === 'Escape') popups.close();
      return;
    }
    if (object) await this.#reveal(object);
    if (object) keyboard.focus(object.input && object.isEnabled ? object : undefined);
    if (key === 'Tab' || key === 'Shift+Tab') {
      keyboard.tab(key !== 'Tab');
      return;
    }
    keyboard.down(key);
    await this.#screen.settle();
    keyboard.up(key);
  }

  /** As an operator would, it scrolls to the object and waits for its values. Behind a keypad, nothing scrolls. */
  async #reveal(object: LiveObject): Promise<void> {
    const { lists, popups } = this.#screen.runtime;
    if (!lists.scrolling || popups.current) return;
    lists.scrolling.reveal(object);
    await this.#screen.settle();
  }

  async #down(point: Point | undefined): Promise<number> {
    const finger = ++this.#fingers;
    if (point) this.#screen.runtime.pointers.down(finger, point);
    this.#screen.runtime.lists.scrolling?.rest(finger);
    await this.#screen.settle();
    return finger;
  }

  async #up(finger: number, point: Point | undefined): Promise<void> {
    if (point) this.#screen.runtime.pointers.up(finger, point);
    await this.#screen.settle();
  }
}

/**
 * A point of the screen on the part of the object that its groups and page leave: the middle of that part, or the
 * nearest to a point of its own. Nothing when all of it is clipped away.
 */
function pointOn(object: LiveObject, near?: Point): Point | undefined {
  if (object.look.outline && !near) return anchorOf(object, object.screenBox);
  const along = (axis: 'x' | 'y', extent: 'width' | 'height'): number | undefined => {
    let [low, high] = [-Infinity, Infinity];
    for (let holder: LiveObject | undefined = object; holder; holder = holder.parent) {
      const box = holder.screenBox;
      [low, high] = [Math.max(low, box[axis]), Math.min(high, box[axis] + box[extent])];
    }
    if (low >= high) return undefined;
    return near ? clamp(object.screenBox[axis] + near[axis], low, high - 0.5) : (low + high) / 2;
  };
  const [x, y] = [along('x', 'width'), along('y', 'height')];
  return x === undefined || y === undefined ? undefined : { x, y };
}
