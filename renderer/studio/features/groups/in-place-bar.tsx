import { ChevronRight, X } from 'lucide-react';
import { Fragment, type ReactElement, useEffect } from 'react';
import { ARGUMENT_COLUMNS } from '#shared/compile/arguments.ts';
import { stepsOf } from '#shared/compile/container-scene.ts';
import { instancesOf } from '#shared/edit/core/references.ts';
import { counted } from '#shared/text/counted.ts';
import type { Session } from '../../core/project/session.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { activeContainer, type ShownState } from '../../core/project/studio-state.ts';
import { IconButton } from '../../ui/button.tsx';
import { canvasElement } from '../board/canvas-element.ts';
import { useCanvas } from '../board/canvas-state.ts';
import { standsFor } from '../property-model/stands-for.ts';
import { isOutside, keepPageStill, leaveInstance, leaveTo } from './in-place.ts';
import './groups.css';

/** Escape and a double click outside leave, before the canvas's tools would take them. */
function listenForLeaving(session: Session, signal: AbortSignal): void {
  const leave = (event: Event): void => {
    event.preventDefault();
    event.stopPropagation();
    leaveInstance(session);
  };
  const isFree = ({ target }: Event): boolean =>
    target === canvasElement.current && useCanvas.of(session).getState().tool.name === 'idle';
  window.addEventListener('keydown', (event) => event.key === 'Escape' && isFree(event) && leave(event), {
    signal,
    capture: true,
  });
  const onDoubleClick = (event: MouseEvent): void => {
    const corner = canvasElement.current?.getBoundingClientRect();
    if (
      corner &&
      isFree(event) &&
      isOutside(session, { x: event.clientX - corner.left, y: event.clientY - corner.top })
    )
      leave(event);
  };
  window.addEventListener('dblclick', onDoubleClick, { signal, capture: true });
}

/** The cells of the one selected object that hold a placeholder, as they come out here. */
function filledCells(state: ShownState): string {
  const [id, second] = state.selection;
  const object = second ? undefined : activeContainer(state)?.members.find(({ row }) => row.id === id);
  return ARGUMENT_COLUMNS.flatMap((column) => (object && standsFor(state, column, object.cells[column])) || []).join(
    ' · ',
  );
}

/** The way from the page to the definition that is edited in place. */
export function InPlaceBar(): ReactElement | null {
  const session = useSession();
  const compiled = useStudio((state) => state.compiled);
  const entered = useStudio((state) => state.entered);
  const here = useStudio(filledCells);
  const isInPlace = entered.length > 0;
  useEffect(() => keepPageStill(session), [session]);
  useEffect(() => {
    const listening = new AbortController();
    if (isInPlace) listenForLeaving(session, listening.signal);
    return () => listening.abort();
  }, [isInPlace, session]);

  const steps = stepsOf(compiled, entered);
  const definition = steps.at(-1)?.definition;
  if (!definition) return null;
  const goTo = (depth: number): void => {
    canvasElement.current?.focus();
    leaveTo(session, depth);
  };
  return (
    <nav className="groups-bar" aria-label="Editing in place">
      {steps.map(({ holder, instance }, depth) => (
        <Fragment key={instance.row.id}>
          <button type="button" className="groups-crumb" onClick={() => goTo(depth)}>
            {holder.name}
          </button>
          <ChevronRight size={12} aria-hidden />
        </Fragment>
      ))}
      <strong aria-current="location">{definition.name}</strong>
      <span className="groups-muted truncated">
        {here
          ? `Here: ${here}`
          : `Edits apply to ${counted(instancesOf(compiled.scope.structure, definition).length, 'instance')}`}
      </span>
      <IconButton icon={X} label="Leave the group" shortcut="Esc" onClick={() => goTo(steps.length - 1)} />
    </nav>
  );
}
