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

/** Puts a floating element below `anchor`, or above it where there is more room, and keeps it inside its holder. */
export function placeAt(floating: HTMLElement, anchor: DOMRect): void {
  const holder = floating.offsetParent?.getBoundingClientRect();
  if (!holder) return;
  const { offsetWidth: width, offsetHeight: height } = floating;
  const [above, below] = [anchor.top - holder.top, holder.bottom - anchor.bottom];
  const top = height + 2 * MARGIN <= below || below >= above ? holder.height - below + MARGIN : above - height - MARGIN;
  const inside = (start: number, room: number): string => `${Math.max(MARGIN, Math.min(start, room - MARGIN))}px`;
  floating.style.left = inside(anchor.left - holder.left, holder.width - width);
  floating.style.top = inside(top, holder.height - height);
}
