import { useLayoutEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { definePart, useSession } from '../../../core/project/session.ts';
import type { Viewport } from './layout.ts';

const leftAt = definePart(() => new Map<string, ScrollToOptions>());

/** Follows what a scroller shows, and returns to where the grid with this id was left. */
export function useViewport(id: string, scroller: HTMLElement | null): Viewport {
  const session = useSession();
  const [view, setView] = useState<Viewport>({ scrollTop: 0, scrollLeft: 0, clientWidth: 0, clientHeight: 0 });
  useLayoutEffect(() => {
    if (!scroller) return;
    const measure = (): void => {
      const { scrollTop, scrollLeft, clientWidth, clientHeight } = scroller;
      leftAt(session).set(id, { top: scrollTop, left: scrollLeft });
      setView({ scrollTop, scrollLeft, clientWidth, clientHeight });
    };
    // Within the frame, or a fast scroll would show empty ground.
    const onScroll = (): void => flushSync(measure);
    scroller.scrollTo(leftAt(session).get(id));
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(scroller);
    scroller.addEventListener('scroll', onScroll, { passive: true });
    return () => {
      observer.disconnect();
      scroller.removeEventListener('scroll', onScroll);
    };
  }, [id, scroller, session]);
  return view;
}
