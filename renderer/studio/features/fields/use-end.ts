import { type RefObject, useEffect } from 'react';

/** Keeps the end of a long text in view while its input is not being typed in. */
export function useEnd(box: RefObject<HTMLElement | null>, isWanted: boolean, text: string): void {
  // biome-ignore lint/correctness/useExhaustiveDependencies: another text has another end
  useEffect(() => {
    const input = isWanted && box.current?.querySelector('input');
    if (!input) return;
    let frame = 0;
    const show = (): void => {
      cancelAnimationFrame(frame);
      // A frame later, since the browser scrolls back when the focus leaves.
      frame = requestAnimationFrame(() => {
        if (input === document.activeElement) return;
        input.scrollTo(input.scrollWidth, 0);
        input.dataset.cut = String(input.scrollLeft > 0);
      });
    };
    // It also reports the first size.
    const observer = new ResizeObserver(show);
    observer.observe(input);
    input.addEventListener('blur', show);
    return () => {
      cancelAnimationFrame(frame);
      observer.disconnect();
      input.removeEventListener('blur', show);
    };
  }, [box, isWanted, text]);
}
