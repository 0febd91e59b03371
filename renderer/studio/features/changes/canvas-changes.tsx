import { X } from 'lucide-react';
import { type ReactElement, type ReactNode, useDeferredValue, useMemo } from 'react';
import type { Change } from '#shared/diff/change.ts';
import { changesBetween } from '#shared/diff/changes.ts';
import { holderOf, viewOf } from '#shared/diff/sheet-view.ts';
import { type Box, overlaps } from '#shared/paint/geometry.ts';
import { notify } from '../../core/host/messages.ts';
import { placeFinder } from '../../core/project/problem-place.ts';
import type { Session } from '../../core/project/session.ts';
import { useSession } from '../../core/project/session.ts';
import { showContainer, useStudio } from '../../core/project/studio.ts';
import { IconButton } from '../../ui/button.tsx';
import type { Board } from '../board/board.ts';
import { atLeast } from '../board/boxes.ts';
import { useCanvas } from '../board/canvas-state.ts';
import { RULER_SIZE, toScreen, visibleBox } from '../board/viewport.ts';
import { ChangeList } from './change-list.tsx';
import { type Mark, marksOn } from './marks.ts';

interface BoardProps {
  readonly board: Board | undefined;
}

/** The changes since the last save, marked over the canvas and listed in its corner. */
export function CanvasChanges({ board }: BoardProps): ReactNode {
  return useStudio(({ showsChanges }) => showsChanges) && <ShownChanges board={board} />;
}

/** A removed object leads to the page that it was on. */
function revealChange(session: Session, { sheetId, rowId, sheet, cell }: Change): void {
  const { compiled, saved } = session.state;
  const savedSheet = saved.sheets.find(({ id }) => id === sheetId);
  const holder = savedSheet && rowId && holderOf(viewOf(saved, savedSheet), rowId);
  const find = placeFinder(compiled);
  const place = find({ sheetId, rowId, column: 0 }) ?? find({ sheetId, rowId: holder, column: 0 });
  if (place) showContainer(session, place.containerId, place.selection);
  else notify('info', `${cell ? `${sheet}!${cell}` : sheet} belongs to no object on a page.`);
}

function ShownChanges({ board }: BoardProps): ReactElement {
  const session = useSession();
  const saved = useStudio((studio) => studio.saved);
  const project = useDeferredValue(useStudio(({ history }) => history.project));
  const changes = useMemo(() => changesBetween(saved, project), [saved, project]);
  const marks = useMemo(() => (board ? marksOn(board, saved, changes) : []), [board, saved, changes]);
  const title = 'Changes since the last save';
  return (
    <>
      <Marks marks={marks} />
      <section className="canvas-changes" aria-label={title}>
        <header>
          <h3 className="changes-title">
            {title} <span>{changes.length}</span>
          </h3>
          <IconButton icon={X} label="Hide changes" onClick={() => session.setState({ showsChanges: false })} />
        </header>
        <ChangeList label="Changes" changes={changes} onPick={(given) => revealChange(session, given)} />
      </section>
    </>
  );
}

function middleText({ x, y, width, height }: Box): string {
  return `${x + width / 2},${y + height / 2}`;
}

function Marks({ marks }: { readonly marks: readonly Mark[] }): ReactElement {
  const zoom = useCanvas((canvas) => canvas.zoom);
  const origin = useCanvas((canvas) => canvas.origin);
  const size = useCanvas((canvas) => canvas.size);
  const visible = visibleBox({ zoom, origin }, size);
  const onScreen = (box: Box): Box => atLeast(toScreen({ zoom, origin }, box), 4);
  const isVisible = (box: Box | undefined): boolean => box !== undefined && overlaps(visible, atLeast(box, 1));
  return (
    <svg className="change-marks" style={{ clipPath: `inset(${RULER_SIZE}px 0 0 ${RULER_SIZE}px)` }} aria-hidden="true">
      {marks
        .filter(({ box, ghost }) => isVisible(box) || isVisible(ghost))
        .map(({ id, kind, box, ghost }) => (
          <g key={id} data-kind={kind}>
            {ghost && <rect className="change-ghost" {...onScreen(ghost)} />}
            {ghost && (
              <path className="change-ghost" d={`M${middleText(onScreen(ghost))}L${middleText(onScreen(box))}`} />
            )}
            <rect {...onScreen(box)} />
          </g>
        ))}
    </svg>
  );
}
