import { type ReactElement, useEffect, useRef } from 'react';
import { CanvasPainter } from '#shared/paint/canvas-painter.ts';
import type { Size } from '#shared/paint/geometry.ts';
import type { Painter } from '#shared/paint/painter.ts';
import type { Steps } from '#shared/project/steps.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { paintAbove, paintShown, reachOf } from '#shared/runtime/stage/paint-shown.ts';
import { whenIdle } from '../../ui/idle.ts';
import { inSlices } from '../../ui/slices.ts';
import { useImages } from './images.ts';

/** A picture waits for an idle moment, so that it never holds up the canvas, but no longer than this. */
const LATEST_MS = 300;

interface ScenePictureProps extends Size {
  /** A function is called only when the picture is painted. */
  readonly shown: Shown | (() => Shown);
  /** Painted behind the object. */
  readonly backdrop?: string;
}

/** The browser keeps a layer for each canvas in the window, and dozens of them slow down every repaint. */
async function asImage(canvas: HTMLCanvasElement): Promise<HTMLElement> {
  try {
    const image = Object.assign(new Image(), { src: canvas.toDataURL(), alt: '', draggable: false });
    await image.decode();
    return image;
  } catch {
    // A canvas that shows an SVG with embedded HTML may not be read.
    return canvas;
  }
}

const OBJECTS_PER_STEP = 100;

function* paintInSteps(
  context: CanvasRenderingContext2D,
  painter: Painter,
  shown: Shown,
  isWanted: () => boolean,
): Steps<void> {
  const { node, box, look, children } = shown;
  if (children.length <= OBJECTS_PER_STEP || look.outline) return paintShown(painter, shown);
  painter.within(box, () => node.type.paint(painter, box, look));
  for (let start = 0; start < children.length && isWanted(); start += OBJECTS_PER_STEP) {
    painter.within(box, () => {
      for (const child of children.slice(start, start + OBJECTS_PER_STEP)) paintShown(painter, child);
    });
    // The browser only notes what is drawn until a pixel is read, and would then draw it all in one task.
    readPixel(context);
    yield start / children.length;
  }
  painter.within(box, () => paintAbove(painter, shown, undefined));
}

function readPixel(context: CanvasRenderingContext2D): void {
  try {
    context.getImageData(0, 0, 1, 1);
  } catch {
    // As in `asImage`.
  }
}

/** A page, group or object, centred and scaled down to fit: a thumbnail or a palette icon. */
export function ScenePicture({ shown: subject, width, height, backdrop }: ScenePictureProps): ReactElement {
  const holder = useRef<HTMLSpanElement>(null);
  const store = useImages((images) => images.store);
  const revision = useImages((images) => images.revision);
  // Twice the pixels, since a thumbnail's lines and text are finer than one.
  const density = 2 * window.devicePixelRatio;

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new revision means that an image or font has arrived
  useEffect(() => {
    let isCurrent = true;
    const paint = async (): Promise<void> => {
      const canvas = Object.assign(document.createElement('canvas'), {
        width: width * density,
        height: height * density,
      });
      const context = canvas.getContext('2d', { willReadFrequently: true });
      if (!context) return;
      const shown = typeof subject === 'function' ? subject() : subject;
      const box = shown.look.outline ? reachOf(shown, shown.box) : shown.box;
      const scale = Math.min(1, width / box.width, height / box.height);
      context.scale(density, density);
      context.translate((width - box.width * scale) / 2, (height - box.height * scale) / 2);
      context.scale(scale, scale);
      context.translate(-box.x, -box.y);
      const painter = new CanvasPainter(context, store.source);
      if (backdrop) painter.rect(box, { fill: backdrop });
      await inSlices(paintInSteps(context, painter, shown, () => isCurrent));
      if (!isCurrent) return;
      const picture = await asImage(canvas);
      picture.style.cssText = 'display: block; width: 100%; height: 100%';
      if (isCurrent) holder.current?.replaceChildren(picture);
    };
    const cancel = whenIdle(paint, LATEST_MS);
    return () => {
      isCurrent = false;
      cancel();
    };
  }, [subject, width, height, backdrop, density, store, revision]);

  return <span ref={holder} style={{ display: 'block', flex: 'none', width, height }} />;
}
