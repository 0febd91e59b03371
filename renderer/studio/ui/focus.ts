const OVERLAYS = ':is([role=dialog], [role=alertdialog], [role=menu], [role=listbox])[data-state=open]';

const TEXT_FIELDS = 'textarea, select, [contenteditable], input:not([type=checkbox], [type=radio], [type=button])';

export function isOverlayOpen(): boolean {
  return document.querySelector(OVERLAYS) !== null;
}

export function focusedTextField(): HTMLElement | undefined {
  const focused = document.activeElement;
  return focused instanceof HTMLElement && focused.matches(TEXT_FIELDS) ? focused : undefined;
}

/** A field commits its half-typed value when it loses the focus. */
export function commitTyping(): void {
  focusedTextField()?.blur();
}
