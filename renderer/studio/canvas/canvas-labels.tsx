import { Component } from 'lucide-react';
import type { ReactElement } from 'react';
import { isInitPage } from '#shared/compile/screen.ts';
import { InPlaceBar } from '../groups/in-place-bar.tsx';
import type { Board } from './board.ts';
import { canvasElement } from './canvas-element.ts';
import { useCanvas } from './canvas-state.ts';
import { frameDuring, highlightOf } from './gesture-view.ts';
import { selectFrame } from './tools/machine.ts';
import { clamp, RULER_SIZE, toScreen } from './viewport.ts';

/** Room that the badge needs inside the canvas, in screen pixels. */
const BADGE = { halfWidth: 44, height: 30 };

/** The words on the canvas: the container's name, the hint on an empty one, and the badge of a gesture. */
export function CanvasLabels({ board }: { readonly board: Board }): ReactElement {
  const canvas = useCanvas();
  const { tool, ghost, frameSelected, size } = canvas;
  const frame = frameDuring(tool, board);
  const { x: left, y: top, width, height } = toScreen(canvas, frame);
  const { container, objects } = board;
  const hasBadge = ghost !== undefined || tool.name === 'moving' || tool.name === 'resizing';
  const extent = hasBadge ? highlightOf(canvas, board, []).extent : undefined;
  const badge = extent && toScreen(canvas, extent);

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
          selectFrame();
        }}
      >
        {container.kind !== 'page' && <Component size={12} aria-hidden />}
        {container.name}{' '}
        <span className="canvas-size">
          {frame.width} × {frame.height}
        </span>
      </button>
      {objects.length === 0 && !ghost && (
        <div className="canvas-hint" style={{ left, top, width, height }}>
          <p>
            {isInitPage(container)
              ? 'Init is never shown. Its objects are active on every page.'
              : 'Drag an object here from the Objects panel.'}
          </p>
        </div>
      )}
      <InPlaceBar />
      {badge && (
        <output
          className="canvas-badge"
          style={{
            left: Math.round(
              clamp(badge.x + badge.width / 2, RULER_SIZE + BADGE.halfWidth, size.width - BADGE.halfWidth),
            ),
            top: Math.round(clamp(badge.y + badge.height, RULER_SIZE, size.height - BADGE.height)),
          }}
        >
          {tool.name === 'resizing' ? `${extent.width} × ${extent.height}` : `${extent.x}, ${extent.y}`}
        </output>
      )}
    </div>
  );
}
