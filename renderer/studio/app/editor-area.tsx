import { type KeyboardEvent, type PointerEvent, type ReactElement, useLayoutEffect, useRef, useState } from 'react';
import type { Size } from '#shared/paint/geometry.ts';
import { clamp } from '#shared/text/numbers.ts';
import { useStudio } from '../core/project/studio.ts';
import { SHARE } from '../core/workbench/arrangement.ts';
import { useDocuments } from '../core/workbench/documents.ts';
import { useLayout } from '../core/workbench/layout.ts';
import { CanvasView } from '../features/canvas/canvas-view.tsx';
import { PreviewPane } from '../features/preview/preview-pane.tsx';
import { ViewAsBar } from '../features/security/view-as-bar.tsx';
import { EditorTabs } from './editor-tabs.tsx';
import { PanelBoundary } from './panel-boundary.tsx';
import './editor-area.css';

/** What a pane's tabs, rulers and margins take from its picture. */
const PANE_FRAME: Size = { width: 48, height: 80 };
const TIGHT_SHARE = 0.34;
const KEY_STEP = 0.05;

function isLargerStacked(area: Size, screen: Size): boolean {
  const scaleIn = (width: number, height: number): number =>
    Math.min((width - PANE_FRAME.width) / screen.width, (height - PANE_FRAME.height) / screen.height);
  return scaleIn(area.width, area.height / 2) > scaleIn(area.width / 2, area.height);
}

interface DividerProps {
  readonly isStacked: boolean;
  readonly share: number;
  onChange(share: number): void;
}

function Divider({ isStacked, share, onChange }: DividerProps): ReactElement {
  const moveTo = (wanted: number): void => onChange(clamp(wanted, SHARE.least, SHARE.most));
  const onPointerMove = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void => {
    const area = currentTarget.hasPointerCapture(pointerId) && currentTarget.parentElement?.getBoundingClientRect();
    if (area) moveTo(isStacked ? (clientY - area.top) / area.height : (clientX - area.left) / area.width);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!event.key.startsWith('Arrow')) return;
    event.preventDefault();
    moveTo(share + (/Left|Up/.test(event.key) ? -KEY_STEP : KEY_STEP));
  };
  return (
    <hr
      className="editor-divider"
      aria-label="Divider between canvas and preview"
      aria-orientation={isStacked ? 'horizontal' : 'vertical'}
      aria-valuenow={Math.round(share * 100)}
      tabIndex={0}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={onPointerMove}
      onDoubleClick={() => onChange(SHARE.usual)}
      onKeyDown={onKeyDown}
    />
  );
}

export function EditorArea(): ReactElement {
  const mode = useStudio((studio) => studio.mode);
  const screen = useStudio((studio) => studio.compiled.screen);
  const documentId = useStudio((studio) => studio.documentId);
  const shown = useDocuments(({ open }) => open.find(({ id }) => id === documentId));
  const area = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  const chosen = useLayout((layout) => layout.share);
  const isStacked = isLargerStacked(size, screen);
  // The canvas can zoom and the preview cannot, so where room is short the preview gets more, until the divider is moved.
  const isTight = (isStacked ? size.height / screen.height : size.width / screen.width) < 1;
  const share = chosen === SHARE.usual && isTight ? TIGHT_SHARE : chosen;

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => entry && setSize(entry.contentRect));
    if (area.current) observer.observe(area.current);
    return () => observer.disconnect();
  }, []);

  // Each pane keeps its place among the children, so that a change of mode does not remount it.
  return (
    <div ref={area} className="editor-area" data-stacked={isStacked}>
      {mode !== 'run' && (
        <div className="editor-pane" style={{ flexGrow: mode === 'split' ? share : 1 }}>
          <PanelBoundary name="The canvas">
            <div className="editor-strip">
              <EditorTabs />
              {!shown && <ViewAsBar />}
            </div>
            <div className="editor-canvas">
              {shown ? (
                <PanelBoundary key={shown.id} name="This view">
                  <shown.View />
                </PanelBoundary>
              ) : (
                <CanvasView />
              )}
            </div>
          </PanelBoundary>
        </div>
      )}
      {mode === 'split' && (
        <Divider isStacked={isStacked} share={share} onChange={(share) => useLayout.setState({ share })} />
      )}
      {mode !== 'design' && (
        <div className="editor-pane" style={{ flexGrow: mode === 'split' ? 1 - share : 1 }}>
          <PanelBoundary name="The preview">
            <PreviewPane />
          </PanelBoundary>
        </div>
      )}
    </div>
  );
}
