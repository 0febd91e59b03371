import { createRef } from 'react';
import type { Point } from '#shared/paint/geometry.ts';
import type { Session } from '../../core/project/session.ts';
import { useCanvas } from './canvas-state.ts';
import { toPage } from './viewport.ts';

export const canvasElement = createRef<HTMLDivElement>();

/** The page point under a point of the window, if the canvas is there. */
export function pagePointAt(session: Session, { x, y }: Point): Point | undefined {
  const element = canvasElement.current;
  if (!element?.contains(document.elementFromPoint(x, y))) return undefined;
  const { left, top } = element.getBoundingClientRect();
  return toPage(useCanvas.of(session).getState(), { x: x - left, y: y - top });
}
