import { type MouseEvent, type ReactNode, useState } from 'react';
import './row-drag.css';

/** A press that moves less than this is a click. */
const THRESHOLD = 5;
const SCROLL_EDGE = 20;

/** Between two rows: before the one with this index. `top` is within the list's content. */
export interface Gap {
  readonly index: number;
  readonly top: number;
}

interface RowDrag {
  /** For a press on a row. `gapAt` gets a height within the list's content. */
  start(event: MouseEvent, list: HTMLElement, gapAt: (y: number) => Gap, drop: (index: number) => void): void;
  readonly line: ReactNode;
}

/** Dragging rows of a list to another place in it. Escape gives up. */
export function useRowDrag(): RowDrag {
  const [shown, setShown] = useState<Gap>();
  return {
    line: shown && <div className="row-drag-line" style={{ top: shown.top }} />,
    start({ button, clientY: from }, list, gapAt, drop) {
      if (button !== 0) return;
      const end = new AbortController();
      const listen = { signal: end.signal, capture: true };
      let [gap, y]: [Gap | undefined, number] = [undefined, from];
      const follow = (): void => {
        if (!gap && Math.abs(y - from) < THRESHOLD) return;
        const { top, bottom } = list.getBoundingClientRect();
        list.scrollTop += (Math.max(0, y - bottom + SCROLL_EDGE) + Math.min(0, y - top - SCROLL_EDGE)) / 2;
        gap = gapAt(y - top + list.scrollTop);
        setShown(gap);
      };
      const timer = setInterval(follow, 50);
      const finish = (): void => {
        end.abort();
        clearInterval(timer);
        setShown(undefined);
      };
      const onMove = ({ clientY }: globalThis.MouseEvent): void => {
        y = clientY;
        follow();
      };
      const onUp = (): void => {
        finish();
        if (gap) drop(gap.index);
      };
      window.addEventListener('mousemove', onMove, listen);
      window.addEventListener('mouseup', onUp, listen);
      window.addEventListener('keydown', ({ key }) => key === 'Escape' && finish(), listen);
      window.addEventListener('blur', finish, { signal: end.signal });
    },
  };
}
