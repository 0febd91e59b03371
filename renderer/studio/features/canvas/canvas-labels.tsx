import { Component } from 'lucide-react';
import type { ReactElement } from 'react';
import { isInitPage } from '#shared/compile/screen.ts';
import { clamp } from '#shared/text/numbers.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import type { Board } from '../board/board.ts';
import { canvasElement } from '../board/canvas-element.ts';
import { useCanvas } from '../board/canvas-state.ts';
import { RULER_SIZE, toScreen } from '../board/viewport.ts';
import { InPlaceBar } from '../groups/in-place-bar.tsx';
import { frameDuring, highlightOf } from './paint/gesture-view.ts';
import { selectFrame } from './tools/machine.ts';

/** Room that the badge needs inside the canvas, in screen pixels. */
const BADGE = { halfWidth: 44, height: 30 };

/** The words on the canvas: the container's name, the hint on an empty one, and the badge of a gesture. */
export function CanvasLabels({ board }: { readonly board: Board }): ReactElement {
  const session = useSession();
  const zoom = useCanvas((canvas) => canvas.zoom);
  const origin = useCanvas((canvas) => canvas.origin);
  const frame = useCanvas(({ tool }) => frameDuring(tool, board));
  const frameSelected = useCanvas((canvas) => canvas.frameSelected);
  const hasGhost = useCanvas(({ ghost, tool }) => ghost !== undefined || tool.name === 'drawing');
  const { x: left, y: top, width, height } = toScreen({ zoom, origin }, frame);
  const { container, objects } = board;

  return (
    <div className="canvas-labels" style={{ clipPath: `inset(${RULER_SIZE}px 0 0 ${RULER_SIZE}px)` }}>
      <button
        type="button"
        className="canvas-name"
        style={{ left, top }}
        data-in-place={board.surroundings !== undefined}
        aria-pressed={frameSelected}
        onClick={() => {
          canvasElement.current?.focus();
          selectFrame(session);
        }}
      >
        {container.kind !== 'page' && <Component size={12} aria-hidden />}
        {container.name}{' '}
        <span className="canvas-size">
          {frame.width} × {frame.height}
        </span>
      </button>
      {objects.length === 0 && !hasGhost && (
        <div className="canvas-hint" style={{ left, top, width, height }}>
          <p>
            {isInitPage(container)
              ? 'Init is never shown. Its objects are active on every page.'
              : 'Drag an object here from the Objects panel.'}
          </p>
        </div>
      )}
      <InPlaceBar />
      <Badge board={board} />
    </div>
  );
}

/** Where a gesture has its objects, or how large. */
function Badge({ board }: { readonly board: Board }): ReactElement | undefined {
  const canvas = useCanvas();
  const compiled = useStudio((studio) => studio.compiled);
  const { tool, ghost, size } = canvas;
  const degrees = tool.name === 'shaping' && tool.grip.kind === 'rotation' ? (tool.form.turn?.degrees ?? 0) : undefined;
  const isSized = tool.name === 'resizing' || (tool.name === 'drawing' && tool.type.tool?.gesture === 'box');
  const hasBadge = ghost !== undefined || tool.name === 'moving' || isSized || degrees !== undefined;
  const extent = hasBadge ? highlightOf(canvas, board, { selection: [], compiled }).extent : undefined;
  if (!extent) return undefined;
  const { x, y, width, height } = toScreen(canvas, extent);
  const left = Math.round(clamp(x + width / 2, RULER_SIZE + BADGE.halfWidth, size.width - BADGE.halfWidth));
  const top = Math.round(clamp(y + height, RULER_SIZE, size.height - BADGE.height));
  return (
    <div className="canvas-badge-place" style={{ transform: `translate(${left}px, ${top}px)` }}>
      <output className="canvas-badge">
        {degrees !== undefined
          ? `${degrees}°`
          : isSized
            ? `${extent.width} × ${extent.height}`
            : `${extent.x}, ${extent.y}`}
      </output>
    </div>
  );
}
