import type { Point } from '#shared/paint/geometry.ts';
import { isOverlayOpen } from '../commands/dispatch.ts';
import { useStudio } from '../state/studio.ts';
import { type Forms, selectionForms, textToPaste } from './clipboard-forms.ts';
import { pasteText } from './copies.ts';
import { deleteSelection } from './edits.ts';
import { addImageFiles } from './image-drop.ts';

/** Stands in where the browser keeps the system's clipboard from a menu command. */
let lastCopied: Forms = { 'text/plain': '', 'text/html': '' };

export async function copySelection(withHeader = false): Promise<void> {
  const forms = selectionForms(withHeader);
  if (!forms) return;
  lastCopied = forms;
  await navigator.clipboard?.write([new ClipboardItem(forms)]).catch(() => undefined);
}

export function cutSelection(): void {
  void copySelection();
  deleteSelection('Cut');
}

async function readForms(): Promise<Forms> {
  const [item] = await navigator.clipboard.read();
  const read = async (type: string): Promise<string> =>
    item?.types.includes(type) ? (await item.getType(type)).text() : '';
  return { 'text/plain': await read('text/plain'), 'text/html': await read('text/html') };
}

export async function pasteClipboard(at?: Point): Promise<void> {
  await pasteText(textToPaste(await readForms().catch(() => lastCopied)), at);
}

/** Whether keys and the clipboard belong to a field, a menu or a dialog rather than to the canvas. */
export function isFocusTaken(): boolean {
  return document.activeElement?.matches('input, textarea, select, [contenteditable], .player *') || isOverlayOpen();
}

/** The keys arrive as the browser's own events, which need no permission. */
export function listenToClipboard(signal: AbortSignal): void {
  const isOurs = (event: Event): boolean =>
    !event.defaultPrevented && !isFocusTaken() && useStudio.getState().mode !== 'run';
  const onCopy = (event: ClipboardEvent): void => {
    const forms = isOurs(event) && !String(getSelection() ?? '') ? selectionForms(false) : undefined;
    if (!forms) return;
    event.preventDefault();
    for (const [type, text] of Object.entries(forms)) event.clipboardData?.setData(type, text);
    lastCopied = forms;
    if (event.type === 'cut') deleteSelection('Cut');
  };
  const onPaste = (event: ClipboardEvent): void => {
    const data = event.clipboardData;
    if (!data || !isOurs(event)) return;
    event.preventDefault();
    const text = textToPaste({ 'text/plain': data.getData('text/plain'), 'text/html': data.getData('text/html') });
    // Excel offers a picture of its rows too.
    void (text === '' && data.files.length > 0 ? addImageFiles([...data.files]) : pasteText(text));
  };
  document.addEventListener('copy', onCopy, { signal });
  document.addEventListener('cut', onCopy, { signal });
  document.addEventListener('paste', onPaste, { signal });
}
