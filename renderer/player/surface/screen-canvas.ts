import { Listeners } from '#shared/base/listeners.ts';
import type { Box, Point, Size } from '#shared/paint/geometry.ts';
import type { NewBitmap } from '#shared/paint/retained/sprites.ts';
import { TextGauge } from '#shared/paint/retained/text-gauge.ts';
import type { Runtime } from '#shared/runtime/runtime.ts';
import type { LiveObject } from '#shared/runtime/stage/live-object.ts';
import { RetainedScreen } from '#shared/runtime/stage/retained-screen.ts';
import { element } from './dom.ts';
import type { ImageStore } from './image-store.ts';

/** In milliseconds of script. The browser needs the rest of the frame to turn that into pixels. */
const FRAME_BUDGET = 9;
/** One more frame costs a copy of the canvas, so a remainder of this share of what is done is not left for it. */
const SMALL_REMAINDER = 0.7;
const OBJECTS_PER_BATCH = 50;
/** So many take long enough that painting them begins at once, while the next frame is awaited. */
const MANY_OBJECTS = 200;
/** How many milliseconds a page that opens may wait for its values, so that it is not first painted without them. */
const FIRST_VALUES_WAIT = 100;

/** What the canvas shows, and what that was made for. */
interface Painted {
  readonly retained: RetainedScreen<HTMLImageElement | HTMLCanvasElement>;
  readonly roots: readonly LiveObject[];
  readonly screen: Size;
  readonly pixelRatio: number;
}

function newBitmap(size: Size): ReturnType<NewBitmap<HTMLCanvasElement>> {
  const bitmap = Object.assign(document.createElement('canvas'), size);
  const context = bitmap.getContext('2d');
  return context ? { bitmap, context } : undefined;
}

/** The runtime's screen on a canvas: scaled to its holder, and painted only where it changed, once a frame. */
export class ScreenCanvas {
  readonly canvas = element('canvas', '');
  /** As large as the canvas. Its `--scale` is the size of one of the screen's pixels. */
  readonly element = element('div', 'player-screen', this.canvas);
  /** The open pages have been painted anew as a whole. */
  readonly onPagesPainted = new Listeners();
  readonly #runtime: Runtime;
  readonly #holder: HTMLElement;
  readonly #maxScale: number;
  readonly #observer = new ResizeObserver(() => this.#paintAll());
  images: ImageStore;
  #painted: Painted | undefined;
  #waitingSince: number | undefined;
  #frame: number | undefined;
  /** The milliseconds and the objects that have gone into the coming frame. */
  #spent = { time: 0, objects: 0 };
  #blinkTimer: number | undefined;

  constructor(runtime: Runtime, holder: HTMLElement, images: ImageStore, maxScale: number) {
    this.#runtime = runtime;
    this.#holder = holder;
    this.#maxScale = maxScale;
    this.images = images;
    this.canvas.ariaHidden = 'true';
    // The browser wipes a canvas when it takes its memory back.
    this.canvas.addEventListener('contextrestored', () => this.repaintAll());
    this.#observer.observe(holder);
    // Input must find the page as it is.
    for (const name of ['pointerdown', 'keydown'])
      this.element.addEventListener(name, () => this.#waitingSince !== undefined && this.#paintAll(), true);
  }

  /** The point of the screen under a pointer. */
  pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    const { screen } = this.#runtime.compiled;
    return { x: ((clientX - left) * screen.width) / width, y: ((clientY - top) * screen.height) / height };
  }

  /** Where a box of the screen is in the window. */
  rectOf({ x, y, width, height }: Box): DOMRect {
    const shown = this.element.getBoundingClientRect();
    const scale = shown.width / this.#runtime.compiled.screen.width;
    return new DOMRect(shown.left + x * scale, shown.top + y * scale, width * scale, height * scale);
  }

  schedule(): void {
    if (this.#frame !== undefined) return;
    this.#awaitFrame();
    queueMicrotask(() => this.#paintAhead());
  }

  repaintAll(): void {
    this.#painted = undefined;
    this.schedule();
  }

  dispose(): void {
    this.#observer.disconnect();
    this.#waitingSince = undefined;
    this.#painted = undefined;
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame);
    clearTimeout(this.#blinkTimer);
  }

  #awaitFrame(): void {
    this.#frame ??= requestAnimationFrame(() => {
      this.#frame = undefined;
      this.#paint();
      this.#spent = { time: 0, objects: 0 };
    });
  }

  #paintAhead(): void {
    const painted = this.#painted;
    if (document.hidden || this.#runtime.damage.waiting < MANY_OBJECTS || !this.#fits(painted)) return;
    if (this.#showsOpenPages(painted)) this.#paintChanges(painted.retained);
  }

  #paint(): void {
    const painted = this.#painted;
    if (!this.#fits(painted)) this.#paintAll();
    else if (this.#showsOpenPages(painted)) this.#paintChanges(painted.retained);
    else if (this.#waitsForValues()) this.#awaitFrame();
    else this.#paintAll();
  }

  #fits(painted: Painted | undefined): painted is Painted {
    const { width, height } = this.#runtime.compiled.screen;
    return (
      painted?.pixelRatio === devicePixelRatio && painted.screen.width === width && painted.screen.height === height
    );
  }

  #showsOpenPages({ roots }: Painted): boolean {
    const { shown } = this.#runtime.pages;
    return shown.length === roots.length && shown.every(({ root }, at) => root === roots[at]);
  }

  #waitsForValues(): boolean {
    const { pages, data } = this.#runtime;
    const isAnswered = (object: LiveObject): boolean => object.isAnswered && object.children.every(isAnswered);
    this.#waitingSince ??= performance.now();
    return (
      data.linkState === 'connected' &&
      performance.now() - this.#waitingSince < FIRST_VALUES_WAIT &&
      !pages.shown.every(({ root }) => isAnswered(root))
    );
  }

  #paintAll(): void {
    const { pages, compiled, damage } = this.#runtime;
    const context = this.canvas.getContext('2d', { alpha: false });
    const measuring = document.createElement('canvas').getContext('2d');
    if (!context || !measuring) return;
    this.#fit();
    const time = Date.now();
    damage.take(time);
    const { screen } = compiled;
    const roots = pages.shown.map(({ root }) => root);
    const surface = {
      context,
      size: this.canvas,
      screen,
      images: this.images.source,
      gauge: new TextGauge(measuring),
      newBitmap,
    };
    this.#painted = {
      retained: new RetainedScreen<HTMLImageElement | HTMLCanvasElement>(surface, roots, time),
      roots,
      screen,
      pixelRatio: devicePixelRatio,
    };
    this.#waitingSince = undefined;
    this.#awaitBlink(time);
    this.onPagesPainted.emit();
  }

  /** What does not fit into this frame is left for the next, so that input and motion go on meanwhile. */
  #paintChanges(retained: Painted['retained']): void {
    const { damage } = this.#runtime;
    const time = Date.now();
    const spent = this.#spent;
    const start = performance.now() - spent.time;
    this.#waitingSince = undefined;
    // The first turn always runs, since it finds what blinks.
    do {
      const objects = damage.take(time, OBJECTS_PER_BATCH);
      for (const object of objects) retained.update(object, time);
      retained.paint();
      spent.objects += objects.length;
      spent.time = performance.now() - start;
    } while (damage.waiting > 0 && (spent.time < FRAME_BUDGET || damage.waiting <= spent.objects * SMALL_REMAINDER));
    if (damage.waiting > 0) this.#awaitFrame();
    this.#awaitBlink(time);
  }

  #awaitBlink(time: number): void {
    clearTimeout(this.#blinkTimer);
    const wait = this.#runtime.damage.untilNextBlink(time);
    if (wait !== undefined) this.#blinkTimer = window.setTimeout(() => this.schedule(), wait);
  }

  #fit(): void {
    const { canvas } = this;
    const { screen } = this.#runtime.compiled;
    const scale = Math.min(
      this.#holder.clientWidth / screen.width,
      this.#holder.clientHeight / screen.height,
      this.#maxScale,
    );
    const [width, height] = [screen.width, screen.height].map((length) =>
      Math.max(1, Math.round(length * scale * devicePixelRatio)),
    ) as [number, number];
    this.element.style.setProperty('--scale', String(width / devicePixelRatio / screen.width));
    if (canvas.width === width && canvas.height === height && canvas.style.width !== '') return;
    Object.assign(canvas, { width, height });
    Object.assign(canvas.style, { width: `${width / devicePixelRatio}px`, height: `${height / devicePixelRatio}px` });
  }
}
