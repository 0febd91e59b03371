import { CanvasPainter } from '#shared/paint/canvas-painter.ts';
import { atOrigin, type Box, boundsOf, type Point } from '#shared/paint/geometry.ts';
import type { Runtime } from '#shared/runtime/runtime.ts';
import { element } from './dom.ts';
import type { ImageStore } from './image-store.ts';

/** Each region walks the page's objects once, so many small ones cost more than one large one. */
const MAX_SEPARATE_REGIONS = 32;

/** The runtime's screen on a canvas: scaled to its holder, and painted only where it changed, once a frame. */
export class ScreenCanvas {
  readonly #canvas = element('canvas', '');
  /** As large as the canvas. Its `--scale` is the size of one of the screen's pixels. */
  readonly element = element('div', 'player-screen', this.#canvas);
  readonly #runtime: Runtime;
  readonly #holder: HTMLElement;
  readonly #maxScale: number;
  readonly #observer = new ResizeObserver(() => this.#paint());
  images: ImageStore;
  #frame: number | undefined;
  #blinkTimer: number | undefined;

  constructor(runtime: Runtime, holder: HTMLElement, images: ImageStore, maxScale: number) {
    this.#runtime = runtime;
    this.#holder = holder;
    this.#maxScale = maxScale;
    this.images = images;
    this.#canvas.ariaHidden = 'true';
    this.#observer.observe(holder);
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
    this.#frame ??= requestAnimationFrame(() => {
      this.#frame = undefined;
      this.#paint();
    });
  }

  repaintAll(): void {
    this.#runtime.damage.everything();
    this.schedule();
  }

  dispose(): void {
    this.#observer.disconnect();
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame);
    clearTimeout(this.#blinkTimer);
  }

  #paint(): void {
    const runtime = this.#runtime;
    const { screen } = runtime.compiled;
    const context = this.#canvas.getContext('2d', { alpha: false });
    if (!context) return;
    this.#fit();
    const time = Date.now();
    const changed = runtime.damage.take(time);
    const boxes =
      changed === 'all'
        ? [atOrigin(screen)]
        : changed.length > MAX_SEPARATE_REGIONS
          ? [boundsOf(changed) ?? atOrigin(screen)]
          : changed;
    const [scaleX, scaleY] = [this.#canvas.width / screen.width, this.#canvas.height / screen.height];
    const painter = new CanvasPainter(context, this.images.source);

    for (const box of boxes) {
      // Whole device pixels, or the edges of a region would be blended twice.
      const [left, top] = [Math.floor(box.x * scaleX), Math.floor(box.y * scaleY)];
      const width = Math.ceil((box.x + box.width) * scaleX) - left;
      const height = Math.ceil((box.y + box.height) * scaleY) - top;
      const region: Box = {
        x: (left - 1) / scaleX,
        y: (top - 1) / scaleY,
        width: (width + 2) / scaleX,
        height: (height + 2) / scaleY,
      };
      context.save();
      context.beginPath();
      context.rect(left, top, width, height);
      context.clip();
      context.scale(scaleX, scaleY);
      runtime.paint(painter, region, time);
      context.restore();
    }
    clearTimeout(this.#blinkTimer);
    const wait = runtime.damage.untilNextBlink(time);
    if (wait !== undefined) this.#blinkTimer = window.setTimeout(() => this.schedule(), wait);
  }

  #fit(): void {
    const canvas = this.#canvas;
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
    this.#runtime.damage.everything();
  }
}
