/** An element with a class and children. Strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function button(className: string, text: string, onClick: () => void, label?: string): HTMLButtonElement {
  const made = element('button', className, text);
  made.type = 'button';
  if (label) made.ariaLabel = label;
  made.addEventListener('click', onClick);
  return made;
}

/** Leaves alone what is already so: each change makes the browser work, and a screen reader speak. */
export function setAttribute(target: Element, name: string, value: string | undefined): void {
  if (value === undefined) target.removeAttribute(name);
  else if (target.getAttribute(name) !== value) target.setAttribute(name, value);
}

export function setText(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

type Listen = <Name extends keyof HTMLElementEventMap>(
  name: Name,
  listener: (event: HTMLElementEventMap[Name]) => void,
) => void;

/** Adds listeners to `target` that last until `signal` aborts. */
export function listenerOf(target: HTMLElement, signal: AbortSignal): Listen {
  return (name, listener) => target.addEventListener(name, listener, { signal, passive: false });
}

const MARGIN = 4;

/**
 * Puts a floating element below `anchor`, else above or beside it, and keeps it inside its holder. Its `--room` is the
 * height that fits above or below.
 */
export function placeAt(floating: HTMLElement, anchor: DOMRect): void {
  const holder = floating.offsetParent?.getBoundingClientRect();
  if (!holder) return;
  const [above, below] = [anchor.top - holder.top, holder.bottom - anchor.bottom];
  floating.style.setProperty('--room', `${Math.max(above, below) - 2 * MARGIN}px`);
  const { offsetWidth: width, offsetHeight: height } = floating;
  const [left, right] = [anchor.left - holder.left, holder.right - anchor.right];
  const places = [
    { spare: below - height, x: left, y: holder.height - below + MARGIN },
    { spare: above - height, x: left, y: above - height - MARGIN },
    { spare: right - width, x: holder.width - right + MARGIN, y: above },
    { spare: left - width, x: left - width - MARGIN, y: above },
  ] as const;
  // The sizes are rounded, so what was made to fit may seem a pixel too large.
  const { x, y } = places.find(({ spare }) => spare >= 2 * MARGIN - 1) ?? places[below >= above ? 0 : 1];
  const inside = (start: number, space: number): string => `${Math.max(MARGIN, Math.min(start, space - MARGIN))}px`;
  floating.style.left = inside(x, holder.width - width);
  floating.style.top = inside(y, holder.height - height);
}
