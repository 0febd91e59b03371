import { type RefObject, useLayoutEffect } from 'react';
import { scrolledTo, useReading, type Visit } from './reading.ts';

const MARGIN = 8;

function scrollToPlace(scroller: HTMLElement, section: Element | undefined): void {
  const view = scroller.getBoundingClientRect();
  const mark = section?.querySelector('mark')?.getBoundingClientRect();
  const top = section?.previousElementSibling ? section.getBoundingClientRect().top - MARGIN : -scroller.scrollHeight;
  // In a long section, what was searched for matters more than the heading.
  const isFar = mark && section && mark.bottom - section.getBoundingClientRect().top > view.height * 0.8;
  scroller.scrollTop += (isFar ? mark.top - view.height / 3 : top) - view.top;
}

/** Scrolls to the visit's heading, or to where the reader left it, and gives that heading the focus. */
export function useArrival(ref: RefObject<HTMLElement | null>, visit: Visit): void {
  useLayoutEffect(() => {
    const scroller = ref.current;
    if (!scroller) return;
    const sections = [...scroller.querySelectorAll('section')];
    const section = sections.find(({ dataset }) => dataset.anchor === visit.anchor) ?? sections[0];
    const left = scrolledTo.get(visit);
    const arrive = (): void => (left === undefined ? scrollToPlace(scroller, section) : scroller.scrollTo(0, left));
    arrive();
    if (useReading.getState().takesFocus) {
      section?.querySelector<HTMLElement>('[tabindex="-1"]')?.focus({ preventScroll: true });
      useReading.setState({ takesFocus: false });
    }
    // A picture takes its room only once it has loaded.
    scroller.addEventListener('load', arrive, true);
    const remember = (): unknown => scrolledTo.set(visit, scroller.scrollTop);
    scroller.addEventListener('scroll', remember);
    // The last scroll may not have sent its event yet when the reader goes on.
    const stop = useReading.subscribe(remember);
    return () => {
      stop();
      scroller.removeEventListener('load', arrive, true);
      scroller.removeEventListener('scroll', remember);
    };
  }, [ref, visit]);
}
