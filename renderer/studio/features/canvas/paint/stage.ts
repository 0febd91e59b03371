import Konva from 'konva/lib/Core';
import { Shape } from 'konva/lib/Shape';
import { useSettings } from '../../../core/host/settings.ts';
import { useImages } from '../../../core/project/images.ts';
import { isLarge } from '../../../core/project/project-size.ts';
import type { Session } from '../../../core/project/session.ts';
import { type Board, boardOf } from '../../board/board.ts';
import { type CanvasState, resizeCanvas, useCanvas } from '../../board/canvas-state.ts';
import { useMarks } from '../../board/marks.ts';
import type { Viewport } from '../../board/viewport.ts';
import { BoardPainter } from './board-painter.ts';
import { paintOverlay } from './overlay.ts';
import { onDevicePixel } from './surface.ts';
import { readTheme } from './theme.ts';

// The layer is drawn from here, once a frame.
Konva.autoDrawEnabled = false;

/** In milliseconds. A view that has not moved for this long rests. */
const REST = 120;

function newContext(): CanvasRenderingContext2D {
  const context = document.createElement('canvas').getContext('2d');
  if (!context) throw new Error('The browser gave no canvas to paint on.');
  return context;
}

/** The pointer's place shows only in the status bar. */
function looksDifferent(now: CanvasState, before: CanvasState): boolean {
  return (Object.keys(now) as (keyof CanvasState)[]).some((key) => key !== 'pointer' && now[key] !== before[key]);
}

/**
 * Paints the active container into the element until the signal aborts. There is one layer, since without a GPU the
 * browser takes longer to blend several than we take to put the picture together.
 */
export function mountStage(session: Session, container: HTMLDivElement, signal: AbortSignal): void {
  const stage = new Konva.Stage({ container, width: 1, height: 1, listening: false });
  const layer = new Konva.Layer({ listening: false });
  stage.add(layer);
  const painter = new BoardPainter(session, newContext);
  let theme = readTheme(container);
  let frameRequest: number | undefined;
  let restTimer: number | undefined;
  let isFinal = true;
  let painted: Board | undefined;
  let shown: (Viewport & { readonly id: string; readonly size: unknown }) | undefined;

  const paint = (context: CanvasRenderingContext2D): void => {
    const board = boardOf(session);
    painted = board;
    const canvas = useCanvas.of(session).getState();
    const { size, zoom, origin } = canvas;
    if (!board || size.width === 0) return;
    const ratio = window.devicePixelRatio;
    const viewport = { zoom, origin: { x: onDevicePixel({ ratio }, origin.x), y: onDevicePixel({ ratio }, origin.y) } };
    const surface = { context, size, ratio, theme, viewport };
    const isSameView = shown?.id === board.id && shown.size === size;
    if (!isSameView || shown?.zoom !== zoom || shown.origin !== origin) {
      clearTimeout(restTimer);
      restTimer = isSameView ? window.setTimeout(rest, REST) : undefined;
    }
    shown = { id: board.id, size, zoom, origin };
    isFinal = painter.paint(surface, board, canvas, restTimer !== undefined);
    paintOverlay(session, surface, board, canvas);
  };
  const rest = (): void => {
    restTimer = undefined;
    if (!isFinal) schedule();
  };
  layer.add(new Shape({ sceneFunc: (context) => paint(context._context) }));

  const draw = (): void => {
    frameRequest = undefined;
    layer.drawScene();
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
    // Konva draws at each step of resizing.
    layer.visible(false).getCanvas().setPixelRatio(ratio);
    stage.size({ width: whole(width), height: whole(height) });
    resizeCanvas(session, { width, height });
    layer.visible(true);
    // The first layout and the first picture of a large project are too much for one frame.
    if (!painted && isLarge(session.state.history.project)) {
      schedule();
      return;
    }
    // At once, since resizing has cleared the layer.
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
  const subscriptions = [
    session.subscribe(({ compiled, selection }, before) => {
      if (compiled !== before.compiled || selection !== before.selection || boardOf(session) !== painted) schedule();
    }),
    ...[useImages.of(session), useSettings, useMarks.of(session)].map((store) => store.subscribe(schedule)),
    useCanvas.of(session).subscribe((now, before) => looksDifferent(now, before) && schedule()),
  ];

  signal.addEventListener('abort', () => {
    for (const unsubscribe of subscriptions) unsubscribe();
    resizes.disconnect();
    themes.disconnect();
    if (frameRequest !== undefined) cancelAnimationFrame(frameRequest);
    clearTimeout(restTimer);
    stage.destroy();
  });
}
