import { type ReactElement, useLayoutEffect, useRef } from 'react';
import { CanvasChanges } from '../changes/canvas-changes.tsx';
import { useStudio } from '../state/studio.ts';
import { ArrangeBar } from './arrange-bar.tsx';
import { boardOf, objectsIn } from './board.ts';
import { canvasElement } from './canvas-element.ts';
import { CanvasLabels } from './canvas-labels.tsx';
import { type CanvasState, followStudio, useCanvas } from './canvas-state.ts';
import { listenToClipboard } from './clipboard.ts';
import { listenToDrops } from './image-drop.ts';
import { listenToInput } from './input.ts';
import { ObjectMenu } from './object-menu.tsx';
import { mountStage } from './paint/stage.ts';
import { TextEditor } from './text-editor.tsx';
import { cursorOf } from './tools/handles.ts';
import './canvas-view.css';

/** The active page or definition, with the tools that edit it. */
export function CanvasView(): ReactElement {
  const stage = useRef<HTMLDivElement>(null);
  const board = useStudio(boardOf);

  useLayoutEffect(() => {
    if (!canvasElement.current || !stage.current) return;
    const mounted = new AbortController();
    mounted.signal.addEventListener('abort', followStudio());
    mounted.signal.addEventListener('abort', followView(canvasElement.current));
    mountStage(stage.current, mounted.signal);
    listenToInput(canvasElement.current, mounted.signal);
    listenToDrops(canvasElement.current, mounted.signal);
    listenToClipboard(mounted.signal);
    return () => mounted.abort();
  }, []);

  return (
    <>
      <ObjectMenu isOnCanvas>
        <div
          ref={canvasElement}
          className="canvas"
          role="application"
          aria-label="Canvas"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes the keys itself
          tabIndex={0}
        >
          <div ref={stage} className="canvas-stage" />
          {board ? <CanvasLabels board={board} /> : <p className="canvas-nothing">This project has no page yet.</p>}
        </div>
      </ObjectMenu>
      {board && <TextEditor board={board} />}
      <ArrangeBar />
      <SpokenSelection />
      <CanvasChanges board={board} />
    </>
  );
}

/** Keeps the element's cursor and viewport current. Through React, each step of a pan would build the menu again. */
function followView(element: HTMLElement): () => void {
  const show = (canvas: CanvasState, before?: CanvasState): void => {
    const { zoom, origin } = canvas;
    element.style.cursor = cursorFor(canvas);
    if (zoom !== before?.zoom || origin !== before.origin)
      Object.assign(element.dataset, { zoom, originX: origin.x, originY: origin.y });
  };
  show(useCanvas.getState());
  return useCanvas.subscribe(show);
}

/** Tells a screen reader what the keys act on, and where they have put it. */
function SpokenSelection(): ReactElement {
  const text = useStudio((studio) => {
    const objects = objectsIn(boardOf(studio), studio.selection);
    const [{ node, box } = {}] = objects;
    if (objects.length > 1) return `Selection of ${objects.length}`;
    return box ? `Selection: ${node?.address}, X ${box.x}, Y ${box.y}, ${box.width} wide, ${box.height} high` : '';
  });
  return (
    <p className="canvas-spoken" aria-live="polite">
      {text}
    </p>
  );
}

function cursorFor({ tool, hand }: CanvasState): string {
  if (tool.name === 'panning') return 'grabbing';
  if (tool.name === 'moving' && tool.copies) return 'copy';
  if (hand && tool.name === 'idle') return 'grab';
  const handle = tool.name === 'pointing' ? tool.drag : 'handle' in tool ? tool.handle : undefined;
  return typeof handle === 'object' ? cursorOf(handle) : 'default';
}
