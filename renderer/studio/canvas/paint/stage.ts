import Konva from 'konva/lib/Core';
import type { Shown } from '#shared/runtime/appearance.ts';
import { useImages } from '../../state/images.ts';
import { useSettings } from '../../state/settings.ts';
import { useStudio } from '../../state/studio.ts';
import { type Board, boardOf, idOf, objectsIn } from '../board.ts';
import { type CanvasState, resizeCanvas, snapStep, useCanvas } from '../canvas-state.ts';
import { frameDuring, heldDuring, highlightOf } from '../gesture-view.ts';
import { drawnObjects, hasMark, useMarks } from '../marks.ts';
import { FRAME_HANDLES, HANDLES } from '../tools/handles.ts';
import { panned } from '../viewport.ts';
import { CachedLayer } from './cached-layer.ts';
import { paintGuides } from './guides.ts';
import { paintHandles, paintMarquee, paintOutline } from './handles.ts';
import { paintRulers } from './rulers.ts';
import { paintFrame, paintObjects, paintSurround } from './scene.ts';
import { onDevicePixel, type Surface } from './surface.ts';
import { readTheme } from './theme.ts';

// Layers are drawn from here, once a frame, and only those that changed.
Konva.autoDrawEnabled = false;

const NONE: readonly Shown[] = [];

/**
 * Paints the active container into the element until the signal aborts. A drag lifts its objects onto a layer of their
 * own, between the cached layers of what lies below and above them.
 */
export function mountStage(container: HTMLDivElement, signal: AbortSignal): void {
  const stage = new Konva.Stage({ container, width: 1, height: 1, listening: false });
  const [below, lifted, above, handles] = [new CachedLayer(), new CachedLayer(), new CachedLayer(), new CachedLayer()];
  const layers = [below, lifted, above, handles];
  for (const { node } of layers) stage.add(node);
  let theme = readTheme(container);
  let frameRequest: number | undefined;

  const draw = (): void => {
    frameRequest = undefined;
    const board = boardOf();
    const canvas = useCanvas.getState();
    const { tool, ghost, size, zoom, origin } = canvas;
    if (!board || size.width === 0) {
      for (const layer of layers) layer.hide();
      return;
    }
    const ratio = window.devicePixelRatio;
    const viewport = { zoom, origin: { x: onDevicePixel({ ratio }, origin.x), y: onDevicePixel({ ratio }, origin.y) } };
    const setting = { size, ratio, theme, viewport };
    const held = 'objects' in tool ? tool.objects : NONE;
    const away = tool.name === 'moving' && tool.copies ? NONE : held;
    const frame = frameDuring(tool, board);
    const step = snapStep();
    const inputs = [board, held, away, useMarks.getState().hidden, frame, step, useImages.getState().revision];

    const paintBelow = (surface: Surface): void => {
      paintFrame(surface, board, frame, step);
      paintObjects(surface, board, splitAround(board, away).under);
    };
    const paintAbove = (surface: Surface): void => {
      paintObjects(surface, board, splitAround(board, away).over);
      paintSurround(surface, board, frame);
    };
    below.show(setting, paintBelow, inputs);
    above.show(setting, paintAbove, inputs);
    if (tool.name === 'moving' && held.every(({ node }) => !node.moving)) {
      // Objects that move as one are the same picture in another place.
      const shifted = panned(viewport, { x: tool.by.x * zoom, y: tool.by.y * zoom });
      lifted.show({ ...setting, viewport: shifted }, (surface) => paintObjects(surface, board, held), inputs);
    } else if (ghost || held.length > 0) {
      lifted.show(setting, (surface) => paintObjects(surface, board, ghost ? [ghost] : (heldDuring(tool) ?? NONE)));
    } else {
      lifted.hide();
    }
    handles.show(setting, (surface) => paintOverlay(surface, board, canvas));
  };
  const schedule = (): void => {
    frameRequest ??= requestAnimationFrame(draw);
  };

  const measure = (): void => {
    const { clientWidth: width, clientHeight: height } = container;
    if (width === 0 || height === 0) return;
    const ratio = window.devicePixelRatio;
    // A bitmap that is not a whole number of device pixels is resampled, which blurs it.
    const whole = (length: number): number => (Math.ceil(length * ratio) + 0.01) / ratio;
    for (const layer of layers) {
      layer.hide();
      layer.node.getCanvas().setPixelRatio(ratio);
    }
    stage.size({ width: whole(width), height: whole(height) });
    resizeCanvas({ width, height });
    // At once, since resizing has cleared the layers.
    if (frameRequest !== undefined) cancelAnimationFrame(frameRequest);
    draw();
  };
  const watchRatio = (): void => {
    const onChange = (): void => {
      measure();
      watchRatio();
    };
    matchMedia(`(resolution: ${window.devicePixelRatio}dppx)`).addEventListener('change', onChange, {
      once: true,
      signal,
    });
  };
  watchRatio();
  const resizes = new ResizeObserver(measure);
  resizes.observe(container);
  const themes = new MutationObserver(() => {
    theme = readTheme(container);
    schedule();
  });
  themes.observe(document.documentElement, { attributeFilter: ['data-theme'] });
  const subscriptions = [useStudio, useCanvas, useImages, useSettings, useMarks].map((store) =>
    store.subscribe(schedule),
  );

  signal.addEventListener('abort', () => {
    for (const unsubscribe of subscriptions) unsubscribe();
    resizes.disconnect();
    themes.disconnect();
    if (frameRequest !== undefined) cancelAnimationFrame(frameRequest);
    for (const layer of layers) layer.hide();
    stage.destroy();
  });
}

/** The objects that stay, on either side of the topmost one that is held. */
function splitAround(board: Board, held: readonly Shown[]): Record<'under' | 'over', readonly Shown[]> {
  const objects = drawnObjects(board);
  const top = held.findLast((object) => !hasMark(object, 'hidden'));
  if (!top) return { under: objects, over: NONE };
  const [index, isHeld] = [objects.indexOf(top), new Set(held)];
  return { under: objects.slice(0, index).filter((object) => !isHeld.has(object)), over: objects.slice(index + 1) };
}

function paintOverlay(surface: Surface, board: Board, canvas: CanvasState): void {
  const { tool, hovered, ghost, frameSelected } = canvas;
  const { selection } = useStudio.getState();
  const { boxes, extent } = highlightOf(canvas, board, selection);
  const isHovering = tool.name === 'idle' && hovered !== undefined && !selection.includes(hovered);
  const hover = isHovering && board.objects.find((object) => idOf(object) === hovered);
  if (hover) paintOutline(surface, hover.box, 2);
  if (boxes.length > 1 && tool.name !== 'moving') for (const box of boxes) paintOutline(surface, box);
  if (tool.name === 'marquee') {
    if (extent && boxes.length === 1) paintOutline(surface, extent);
    paintMarquee(surface, tool.box);
  } else if (extent) {
    paintOutline(surface, extent);
    const isLocked = objectsIn(board, selection).some((object) => hasMark(object, 'locked'));
    if (tool.name !== 'moving' && !ghost && !isLocked)
      paintHandles(surface, extent, frameSelected ? FRAME_HANDLES : HANDLES);
  }
  paintGuides(surface, 'guides' in tool ? tool.guides : canvas.ghostGuides);
  paintRulers(surface, extent);
}
