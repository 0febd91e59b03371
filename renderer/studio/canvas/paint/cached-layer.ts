import Konva from 'konva/lib/Core';
import { Shape } from 'konva/lib/Shape';
import type { Surface } from './surface.ts';

type Setting = Omit<Surface, 'context'>;

/** In milliseconds. A layer that takes longer to paint is slid instead while the view moves, and painted once it rests. */
const SLOW_PAINT = 12;
const REST = 120;

/** A Konva layer with one shape, painted only when what it shows has changed. */
export class CachedLayer {
  readonly node = new Konva.Layer({ listening: false });
  #paint: ((context: CanvasRenderingContext2D) => void) | undefined;
  #painted: { readonly inputs: readonly unknown[]; readonly setting: Setting; readonly isSlow: boolean } | undefined;
  #rest: number | undefined;

  constructor() {
    this.node.add(new Shape({ sceneFunc: (context) => this.#paint?.(context._context) }));
  }

  /** `inputs` is all that `paint` depends on, beside the setting. Without them it always paints. */
  show(setting: Setting, paint: (surface: Surface) => void, inputs?: readonly unknown[]): void {
    const all = inputs ? [...inputs, setting.size, setting.ratio, setting.theme] : [paint];
    const paintNow = (): void => {
      const began = performance.now();
      this.#paint = (context) => paint({ ...setting, context });
      this.#style.transform = '';
      this.node.visible(true).drawScene();
      this.#painted = { inputs: all, setting, isSlow: performance.now() - began > SLOW_PAINT };
    };
    clearTimeout(this.#rest);
    const painted = this.#painted;
    if (!painted || all.some((input, index) => input !== painted.inputs[index])) {
      paintNow();
      return;
    }
    const [from, to] = [painted.setting.viewport, setting.viewport];
    const scale = to.zoom / from.zoom;
    const [x, y] = [to.origin.x - from.origin.x * scale, to.origin.y - from.origin.y * scale];
    if (scale === 1 && x === 0 && y === 0) {
      this.#style.transform = '';
    } else if (painted.isSlow) {
      this.#style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
      this.#rest = window.setTimeout(paintNow, REST);
    } else {
      paintNow();
    }
  }

  hide(): void {
    clearTimeout(this.#rest);
    this.#painted = undefined;
    this.#paint = undefined;
    this.node.visible(false);
  }

  get #style(): CSSStyleDeclaration {
    return this.node.getNativeCanvasElement().style;
  }
}
