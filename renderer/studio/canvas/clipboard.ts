import { isOverlayOpen } from '../commands/dispatch.ts';
import { useStudio } from '../state/studio.ts';
import { deleteSelection, pasteText, selectionText } from './edits.ts';

/** Stands in where the browser keeps the system's clipboard from a menu command. */
let lastCopied = '';

export async function copySelection(): Promise<void> {
  const text = selectionText();
  if (text === undefined) return;
  lastCopied = text;
  await navigator.clipboard?.writeText(text).catch(() => undefined);
}

export function cutSelection(): void {
  void copySelection();
  deleteSelection('Cut');
}

export async function pasteClipboard(): Promise<void> {
  pasteText((await navigator.clipboard?.readText().catch(() => undefined)) ?? lastCopied);
}

/** Whether keys and the clipboard belong to a field, a menu or a dialog rather than to the canvas. */
export function isFocusTaken(): boolean {
  return document.activeElement?.matches('input, textarea, select, [contenteditable], .player *') || isOverlayOpen();
}

/** The keys arrive as the browser's own events, which need no permission. */
export function listenToClipboard(signal: AbortSignal): void {
  const isOurs = (): boolean => !isFocusTaken() && useStudio.getState().mode !== 'run';
  const onCopy = (event: ClipboardEvent): void => {
    const text = isOurs() && !String(getSelection() ?? '') ? selectionText() : undefined;
    if (text === undefined) return;
    event.preventDefault();
    event.clipboardData?.setData('text/plain', text);
    lastCopied = text;
    if (event.type === 'cut') deleteSelection('Cut');
  };
  const onPaste = (event: ClipboardEvent): void => {
    if (!isOurs()) return;
    event.preventDefault();
    pasteText(event.clipboardData?.getData('text/plain') ?? '');
  };
  document.addEventListener('copy', onCopy, { signal });
  document.addEventListener('cut', onCopy, { signal });
  document.addEventListener('paste', onPaste, { signal });
}
