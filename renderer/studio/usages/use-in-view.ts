import { useCallback, useState } from 'react';

/** Whether any of the element that gets the `ref` is on the screen. */
export function useInView(): [isInView: boolean, ref: (element: HTMLElement) => () => void] {
  const [isInView, setInView] = useState(false);
  const ref = useCallback((element: HTMLElement) => {
    const observer = new IntersectionObserver((entries) => setInView(entries.at(-1)?.isIntersecting ?? false));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [isInView, ref];
}
