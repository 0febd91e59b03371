import type { DOMAttributes } from 'react';

const DELAY_MS = 500;
/** After a tooltip has closed, the next one opens at once for this long. */
const WARM_MS = 300;

let closeShown: (() => void) | undefined;
let closedAt = -Infinity;

export interface TooltipTiming {
  readonly handlers: DOMAttributes<Element>;
  close(): void;
}

/** When an element's tooltip opens and closes. `show` gets the element, or nothing. Only one tooltip is open at a time. */
export function tooltipTiming(show: (element: Element | undefined) => void): TooltipTiming {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let hasEntered = false;
  let isPressed = false;

  function close(): void {
    clearTimeout(timer);
    if (closeShown !== close) return;
    closeShown = undefined;
    closedAt = performance.now();
    show(undefined);
  }

  function open(element: Element): void {
    clearTimeout(timer);
    closeShown?.();
    closeShown = close;
    show(element);
  }

  const handlers: DOMAttributes<Element> = {
    // An element that appears under a resting pointer is entered too.
    onPointerMove({ pointerType, currentTarget }) {
      if (pointerType === 'touch' || hasEntered) return;
      hasEntered = true;
      if (closeShown || performance.now() - closedAt < WARM_MS) open(currentTarget);
      else timer = setTimeout(open, DELAY_MS, currentTarget);
    },
    onPointerLeave() {
      hasEntered = false;
      close();
    },
    onPointerDown({ currentTarget }) {
      close();
      isPressed = true;
      currentTarget.ownerDocument.addEventListener('pointerup', () => (isPressed = false), { once: true });
    },
    onFocus({ currentTarget }) {
      if (!isPressed) open(currentTarget);
    },
    onBlur: close,
    onClick: close,
  };
  return { handlers, close };
}
