import { type RefCallback, useCallback, useState } from 'react';

/** Whether any of the element that gets the `ref` is on the screen. */
export function useInView(atFirst = false): [isInView: boolean, ref: RefCallback<HTMLElement>] {
  const [isInView, setInView] = useState(atFirst);
  const ref = useCallback((element: HTMLElement | null) => {
    const observer = new IntersectionObserver((entries) => setInView(entries.at(-1)?.isIntersecting ?? false));
    if (element) observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [isInView, ref];
}
