import type { Color } from '#shared/paint/color.ts';
import { atOrigin, type Box, boundsOf, inset, overlaps, type Point, translate } from '#shared/paint/geometry.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import type { Session } from '../../../core/project/session.ts';
import { encloses } from '../../board/boxes.ts';
import { toPage, type Viewport } from '../../board/viewport.ts';
import { SMALLEST_TARGET } from '../tools/hit.ts';
import { differences } from './differences.ts';
import { intersection, merged, without } from './regions.ts';
import { paintObjects, reachAt } from './scene.ts';
import { deviceBox, type Setting, type Surface } from './surface.ts';

export interface Content {
  readonly objects: readonly Shown[];
  /** The colour on which an object counts as blank. */
  readonly behind: Color;
  /** Paints what lies under the objects, in a region of the page's plane. */
  readonly paintGround?: (surface: Surface, region: Box) => void;
  /** All else that the picture depends on. When one of them is another value, it is painted anew. */
  readonly basis: readonly unknown[];
}

/** In milliseconds. While the view moves, painting that would take longer waits until it rests. */
const SLOW_PAINT = 10;
/** With fewer objects, a painting's time says more about its ground than about them. */
const FEWEST_TIMED = 50;
/** In screen pixels, each way. */
const SMALL_AREA = 256;
const FEW_OBJECTS = 30;

/** With all that they hold. */
function areFew(objects: readonly Shown[]): boolean {
  let left = FEW_OBJECTS;
  const fits = ({ children }: Shown): boolean => --left >= 0 && children.every(fits);
  return objects.every(fits);
}

/** A bitmap of objects, of which only those parts are painted that are out of date and asked for. */
export class Picture {
  readonly #session: Session;
  readonly #context: CanvasRenderingContext2D;
  /** What the bitmap shows, but for `#stale`. */
  #held: { readonly content: Content; readonly setting: Setting } | undefined;
  /** In the bitmap's pixels. */
  #stale: Box[] = [];
  #millisecondsEach = 0;

  constructor(session: Session, context: CanvasRenderingContext2D) {
    this.#session = session;
    this.#context = context;
  }

  /**
   * Draws the part of the picture that lies in `area`. That and `target` are in device pixels, and the viewport's origin
   * lies on one. In a hurry it may draw a stretched or incomplete picture instead, and then returns false.
   */
  drawOn(target: CanvasRenderingContext2D, area: Box, content: Content, setting: Setting, hurries: boolean): boolean {
    const kept = this.#adopt(content, setting);
    const isSlow = (regions: readonly Box[]): boolean =>
      hurries && this.#millisecondsEach * objectsUnder(content, setting, regions).length > SLOW_PAINT;
    const { canvas } = this.#context;
    const scale = setting.viewport.zoom / kept.viewport.zoom;
    let shift = shiftBetween(kept.viewport, setting);
    if (scale !== 1 && isSlow([area])) {
      target.drawImage(canvas, shift.x, shift.y, canvas.width * scale, canvas.height * scale);
      return false;
    }
    if (scale !== 1 || !encloses(translate(atOrigin(canvas), shift), area)) {
      if (scale === 1) this.#scroll(shift);
      else this.#stale = [atOrigin(canvas)];
      this.#held = { content, setting };
      shift = { x: 0, y: 0 };
    }
    const part = translate(area, { x: -shift.x, y: -shift.y });
    const due = this.#stale.flatMap((region) => intersection(region, part) ?? []);
    const waits = due.length > 0 && isSlow(due.map((region) => translate(region, shift)));
    if (due.length > 0 && !waits) {
      for (const region of merged(due)) this.#paint(region, content, this.#held?.setting ?? setting);
      this.#stale = this.#stale.flatMap((region) => without(region, part));
    }
    target.drawImage(canvas, part.x, part.y, part.width, part.height, area.x, area.y, area.width, area.height);
    return !waits;
  }

  /**
   * Draws as `drawOn` does, for a picture without a ground. While a small area holds few objects, they are painted
   * straight on the target, which takes less time than the browser needs to make a bitmap.
   */
  drawOrPaintOn(
    target: CanvasRenderingContext2D,
    area: Box,
    content: Content,
    setting: Setting,
    hurries: boolean,
  ): boolean {
    const isSmall = !this.#held && Math.max(area.width, area.height) <= SMALL_AREA * setting.ratio;
    const objects = isSmall ? objectsUnder(content, setting, [area]) : undefined;
    if (!objects || !areFew(objects)) return this.drawOn(target, area, content, setting, hurries);
    target.save();
    target.scale(setting.ratio, setting.ratio);
    try {
      paintObjects(this.#session, { ...setting, context: target }, objects, content.behind, pageBox(area, setting));
    } finally {
      target.restore();
    }
    return true;
  }

  /** Gives the bitmap's memory back. */
  release(): void {
    if (this.#held) Object.assign(this.#context.canvas, { width: 0, height: 0 });
    this.#held = undefined;
  }

  /** Notes what the content has outdated. Gives the setting that the bitmap is in. */
  #adopt(content: Content, setting: Setting): Setting {
    const [held, { canvas }] = [this.#held, this.#context];
    const basisOf = ({ basis, behind }: Content, { size, ratio }: Setting): unknown[] => [
      size,
      ratio,
      behind,
      ...basis,
    ];
    const was = held && basisOf(held.content, held.setting);
    if (!held || basisOf(content, setting).some((input, index) => input !== was?.[index])) {
      const { width, height } = deviceBox(atOrigin(setting.size), setting.ratio);
      Object.assign(canvas, { width, height });
      this.#stale = [atOrigin(canvas)];
      this.#held = { content, setting };
      return setting;
    }
    if (content.objects !== held.content.objects) {
      const changed = differences(held.content.objects, content.objects).flatMap(
        (object) => intersection(footprintOf([object], held.setting), atOrigin(canvas)) ?? [],
      );
      const regions = merged(changed);
      // Cleared at once, so that a picture that is drawn in a hurry shows nothing that is gone.
      for (const { x, y, width, height } of regions) this.#context.clearRect(x, y, width, height);
      this.#stale.push(...regions);
    }
    this.#held = { content, setting: held.setting };
    return held.setting;
  }

  #scroll(by: Point): void {
    const context = this.#context;
    const all = atOrigin(context.canvas);
    context.globalCompositeOperation = 'copy';
    context.drawImage(context.canvas, by.x, by.y);
    context.globalCompositeOperation = 'source-over';
    const moved = this.#stale.flatMap((region) => intersection(translate(region, by), all) ?? []);
    this.#stale = merged([...moved, ...without(all, translate(all, by))]);
  }

  #paint(region: Box, content: Content, setting: Setting): void {
    const context = this.#context;
    const objects = objectsUnder(content, setting, [region]);
    const [surface, onPage] = [{ ...setting, context }, pageBox(region, setting)];
    context.save();
    context.beginPath();
    context.rect(region.x, region.y, region.width, region.height);
    context.clip();
    context.clearRect(region.x, region.y, region.width, region.height);
    context.scale(setting.ratio, setting.ratio);
    try {
      content.paintGround?.(surface, onPage);
      const began = performance.now();
      paintObjects(this.#session, surface, objects, content.behind, onPage);
      if (objects.length >= FEWEST_TIMED) this.#millisecondsEach = (performance.now() - began) / objects.length;
    } finally {
      context.restore();
    }
  }
}

/** The device pixels that painting these objects can touch. */
export function footprintOf(objects: readonly Shown[], { viewport, ratio }: Setting): Box {
  const { zoom, origin } = viewport;
  const { x = 0, y = 0, width = 0, height = 0 } = boundsOf(objects.map((object) => reachAt(object, zoom))) ?? {};
  const onScreen = {
    x: origin.x + x * zoom - 1,
    y: origin.y + y * zoom - 1,
    width: width * zoom + 2,
    height: height * zoom + 2,
  };
  return deviceBox(onScreen, ratio);
}

/** Where the corner of a bitmap that was painted in one viewport lies in another, in device pixels. */
function shiftBetween(from: Viewport, { viewport: to, ratio }: Setting): Point {
  const along = (axis: keyof Point): number =>
    Math.round((to.origin[axis] - (from.origin[axis] * to.zoom) / from.zoom) * ratio);
  return { x: along('x'), y: along('y') };
}

/** A box of device pixels on the page's plane, with a screen pixel around it for the edges that smoothing spreads. */
function pageBox({ x, y, width, height }: Box, { viewport, ratio }: Setting): Box {
  const corner = toPage(viewport, { x: x / ratio - 1, y: y / ratio - 1 });
  return {
    x: corner.x,
    y: corner.y,
    width: (width / ratio + 2) / viewport.zoom,
    height: (height / ratio + 2) / viewport.zoom,
  };
}

function objectsUnder({ objects }: Content, setting: Setting, regions: readonly Box[]): Shown[] {
  const boxes = regions.map((region) => pageBox(region, setting));
  const { zoom } = setting.viewport;
  const around = inset(boundsOf(boxes) ?? atOrigin({ width: 0, height: 0 }), -SMALLEST_TARGET / zoom);
  return objects.filter((object) => {
    // Most lie far off, which their own box tells without making another.
    if (!object.menu && !object.look.outline && !overlaps(around, object.box)) return false;
    const reach = reachAt(object, zoom);
    return boxes.some((box) => overlaps(box, reach));
  });
}
