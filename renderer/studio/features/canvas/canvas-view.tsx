import { type ReactElement, useLayoutEffect, useRef } from 'react';
import type { Session } from '../../core/project/session.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { boardOf, objectsIn } from '../board/board.ts';
import { canvasElement } from '../board/canvas-element.ts';
import { type CanvasState, followStudio, useCanvas } from '../board/canvas-state.ts';
import { CanvasChanges } from '../changes/canvas-changes.tsx';
import { ArrangeBar } from './arrange-bar.tsx';
import { CanvasLabels } from './canvas-labels.tsx';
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
  const session = useSession();
  const stage = useRef<HTMLDivElement>(null);
  const board = useStudio(() => boardOf(session));

  useLayoutEffect(() => {
    if (!canvasElement.current || !stage.current) return;
    const mounted = new AbortController();
    mounted.signal.addEventListener('abort', followStudio(session));
    mounted.signal.addEventListener('abort', followView(session, canvasElement.current));
    mountStage(session, stage.current, mounted.signal);
    listenToInput(session, canvasElement.current, mounted.signal);
    listenToDrops(session, canvasElement.current, mounted.signal);
    listenToClipboard(session, mounted.signal);
    return () => mounted.abort();
  }, [session]);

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
function followView(session: Session, element: HTMLElement): () => void {
  const show = (canvas: CanvasState, before?: CanvasState): void => {
    const { zoom, origin } = canvas;
    element.style.cursor = cursorFor(canvas);
    if (zoom !== before?.zoom || origin !== before.origin)
      Object.assign(element.dataset, { zoom, originX: origin.x, originY: origin.y });
  };
  show(useCanvas.of(session).getState());
  return useCanvas.of(session).subscribe(show);
}

/** Tells a screen reader what the keys act on, and where they have put it. */
function SpokenSelection(): ReactElement {
  const session = useSession();
  const text = useStudio((studio) => {
    const objects = objectsIn(boardOf(session), studio.selection);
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
  if (tool.name === 'drawing' || tool.name === 'shaping') return 'crosshair';
  if (hand && tool.name === 'idle') return 'grab';
  const handle = tool.name === 'pointing' ? tool.drag : 'handle' in tool ? tool.handle : undefined;
  if (typeof handle !== 'object') return 'default';
  return 'kind' in handle ? (handle.kind === 'rotation' ? 'grab' : 'move') : cursorOf(handle);
}
