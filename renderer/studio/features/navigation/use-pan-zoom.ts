import { type ComponentProps, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Point, Size } from '#shared/paint/geometry.ts';
import { clamp } from '#shared/text/numbers.ts';

const ZOOM = { least: 0.15, readable: 0.7, most: 2 };

interface PanZoom {
  readonly zoom: number;
  /** For the element that scrolls. */
  readonly scroller: ComponentProps<'div'>;
  zoomBy(factor: number): void;
  showAll(): void;
}

const lastViews = new WeakMap<object, { readonly zoom: number; readonly left: number; readonly top: number }>();

/** Ctrl+wheel zooms about the pointer, and a drag on the ground scrolls. The view is remembered for its `owner`. */
export function usePanZoom(content: Size, owner: object): PanZoom {
  const ref = useRef<HTMLDivElement>(null);
  const [zoom, setZoom] = useState(lastViews.get(owner)?.zoom ?? 1);
  const remember = (): void =>
    void lastViews.set(owner, { zoom, left: ref.current?.scrollLeft ?? 0, top: ref.current?.scrollTop ?? 0 });

  const zoomToFit = (least: number): void => {
    const { clientWidth = 0, clientHeight = 0 } = ref.current ?? {};
    setZoom(Math.max(least, Math.min(1, (clientWidth - 1) / content.width, (clientHeight - 1) / content.height)));
  };
  const zoomBy = (factor: number, about?: Point): void => {
    const element = ref.current;
    if (!element) return;
    const { x, y } = about ?? { x: element.clientWidth / 2, y: element.clientHeight / 2 };
    const next = clamp(zoom * factor, ZOOM.least, ZOOM.most);
    const [left, top] = [((element.scrollLeft + x) * next) / zoom - x, ((element.scrollTop + y) * next) / zoom - y];
    flushSync(() => setZoom(next));
    element.scrollTo(left, top);
  };

  // biome-ignore lint/correctness/useExhaustiveDependencies: only at first, since an edit must not move the map
  useLayoutEffect(() => {
    const last = lastViews.get(owner);
    if (last) ref.current?.scrollTo(last.left, last.top);
    else zoomToFit(ZOOM.readable);
  }, []);
  useEffect(remember);
  // React's own wheel listeners are passive, and cannot keep the browser from zooming.
  useEffect(() => {
    const element = ref.current;
    const onWheel = (event: WheelEvent): void => {
      if (!element || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      const { left, top } = element.getBoundingClientRect();
      zoomBy(2 ** (-event.deltaY / 400), { x: event.clientX - left, y: event.clientY - top });
    };
    element?.addEventListener('wheel', onWheel, { passive: false });
    return () => element?.removeEventListener('wheel', onWheel);
  });

  return {
    zoom,
    zoomBy,
    showAll: () => zoomToFit(ZOOM.least),
    scroller: {
      ref,
      onScroll: remember,
      onPointerDown({ currentTarget, target, pointerId, nativeEvent }) {
        const isOnScrollBar =
          target === currentTarget &&
          (nativeEvent.offsetX >= currentTarget.clientWidth || nativeEvent.offsetY >= currentTarget.clientHeight);
        if (!isOnScrollBar && !(target as Element).closest('.map-card, .map-arrow'))
          currentTarget.setPointerCapture(pointerId);
      },
      onPointerMove({ currentTarget, pointerId, movementX, movementY }) {
        if (currentTarget.hasPointerCapture(pointerId)) currentTarget.scrollBy(-movementX, -movementY);
      },
    },
  };
}
