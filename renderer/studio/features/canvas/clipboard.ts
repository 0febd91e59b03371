import type { Point } from '#shared/paint/geometry.ts';
import type { Session } from '../../core/project/session.ts';
import { isOverlayOpen } from '../../ui/focus.ts';
import { pasteText } from '../board/copies.ts';
import { deleteSelection } from '../board/edits.ts';
import { type Forms, selectionForms, textToPaste } from './clipboard-forms.ts';
import { addImageFiles } from './image-drop.ts';

/** Stands in where the browser keeps the system's clipboard from a menu command. */
let lastCopied: Forms = { 'text/plain': '', 'text/html': '' };

export async function copySelection(session: Session, withHeader = false): Promise<void> {
  const forms = selectionForms(session, withHeader);
  if (!forms) return;
  lastCopied = forms;
  await navigator.clipboard?.write([new ClipboardItem(forms)]).catch(() => undefined);
}

export function cutSelection(session: Session): void {
  void copySelection(session);
  deleteSelection(session, 'Cut');
}

async function readForms(): Promise<Forms> {
  const [item] = await navigator.clipboard.read();
  const read = async (type: string): Promise<string> =>
    item?.types.includes(type) ? (await item.getType(type)).text() : '';
  return { 'text/plain': await read('text/plain'), 'text/html': await read('text/html') };
}

export async function pasteClipboard(session: Session, at?: Point): Promise<void> {
  await pasteText(session, textToPaste(await readForms().catch(() => lastCopied)), at);
}

/** Whether keys and the clipboard belong to a field, a menu or a dialog rather than to the canvas. */
export function isFocusTaken(): boolean {
  return document.activeElement?.matches('input, textarea, select, [contenteditable], .player *') || isOverlayOpen();
}

/** The keys arrive as the browser's own events, which need no permission. */
export function listenToClipboard(session: Session, signal: AbortSignal): void {
  const isOurs = (event: Event): boolean => !event.defaultPrevented && !isFocusTaken() && session.state.mode !== 'run';
  const onCopy = (event: ClipboardEvent): void => {
    const forms = isOurs(event) && !String(getSelection() ?? '') ? selectionForms(session, false) : undefined;
    if (!forms) return;
    event.preventDefault();
    for (const [type, text] of Object.entries(forms)) event.clipboardData?.setData(type, text);
    lastCopied = forms;
    if (event.type === 'cut') deleteSelection(session, 'Cut');
  };
  const onPaste = (event: ClipboardEvent): void => {
    const data = event.clipboardData;
    if (!data || !isOurs(event)) return;
    event.preventDefault();
    const text = textToPaste({ 'text/plain': data.getData('text/plain'), 'text/html': data.getData('text/html') });
    // Excel offers a picture of its rows too.
    void (text === '' && data.files.length > 0 ? addImageFiles(session, [...data.files]) : pasteText(session, text));
  };
  document.addEventListener('copy', onCopy, { signal });
  document.addEventListener('cut', onCopy, { signal });
  document.addEventListener('paste', onPaste, { signal });
}
