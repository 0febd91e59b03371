import { type RefObject, useCallback, useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { useStore } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { isLarge } from '../../core/project/project-size.ts';
import { useSession } from '../../core/project/session.ts';
import type { StudioState } from '../../core/project/studio-state.ts';
import { onPropertiesWanted } from '../../core/workbench/requests.ts';
import { useCanvas } from '../board/canvas-state.ts';

/** Longer than the time between two keys of a quick hand. */
const PAUSE_MS = 200;

export type ShownView = Pick<StudioState, 'compiled' | 'containerId' | 'selection' | 'entered'>;

interface Following {
  readonly view: ShownView;
  /** The view is an earlier one. The panel has to catch up before it takes any input. */
  readonly isBehind: boolean;
  catchUp(): void;
}

/**
 * What the panel is to show. Building its fields takes several frames, so while the user works on the canvas or in the
 * sheet of a large project, it follows when the hand pauses.
 */
export function useShownView(panel: RefObject<HTMLElement | null>): Following {
  const session = useSession();
  // The grid edits what it shows, so it has the current version whole.
  const now = useStore(
    session.store,
    useShallow(({ compiled, containerId, selection, entered }: StudioState) => ({
      compiled,
      containerId,
      selection,
      entered,
    })),
  );
  const [held, hold] = useState(now);
  const isBehind =
    held !== now &&
    isLarge(now.compiled.project) &&
    Boolean(document.activeElement?.closest('.editor-canvas')) &&
    !panel.current?.matches(':hover');
  if (held !== now && !isBehind) hold(now);
  const catchUp = useCallback(() => hold(now), [now]);

  useEffect(() => {
    if (!isBehind) return;
    let timer = setTimeout(catchUp, PAUSE_MS);
    const waitAgain = (): void => {
      clearTimeout(timer);
      timer = setTimeout(catchUp, PAUSE_MS);
    };
    window.addEventListener('keydown', waitAgain, true);
    const stops = [
      () => window.removeEventListener('keydown', waitAgain, true),
      useCanvas
        .of(session)
        .subscribe(({ tool }, before) => tool !== before.tool && tool.name !== 'idle' && waitAgain()),
      onPropertiesWanted(session).add(() => flushSync(catchUp)),
    ];
    return () => {
      clearTimeout(timer);
      for (const stop of stops) stop();
    };
  }, [isBehind, catchUp, session]);

  return { view: isBehind ? held : now, isBehind, catchUp };
}
