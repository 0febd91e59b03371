import type { Message } from '#shared/base/message.ts';
import * as refusals from '#shared/base/refusals.ts';
import { phrase } from '#shared/objects/kit/phrase.ts';
import type { Popup } from '#shared/runtime/stage/popup.ts';
import { button, element } from '../surface/dom.ts';
import { createEntryDialog, hintLine } from './entry-dialog.ts';
import type { PopupView } from './popup-view.ts';
import { decodeText } from './text-files.ts';
import { keypadField, row } from './touch-keys.ts';

type Of<Kind extends Popup['kind']> = Extract<Popup, { kind: Kind }>;
type ObjectDialog = Of<'question' | 'notice' | 'text' | 'file'>;

function key({ object }: ObjectDialog, word: string, press: () => void, isMain = false): HTMLElement {
  return button(`player-key${isMain ? ' player-key-commit' : ''}`, phrase(object.values(), word), press);
}

function viewOf(title: string, body: readonly HTMLElement[], keys: HTMLElement[], focused = keys[0]): PopupView {
  const text = element('div', 'player-dialog-text', element('strong', '', title), ...body);
  const dialog = element('div', 'player-popup player-keypad player-dialog', text, row(...keys));
  Object.assign(dialog, { role: 'alertdialog', ariaModal: 'true', ariaLabel: title });
  // The Enter that opened it may still be held.
  dialog.addEventListener('keydown', (event) => {
    if (event.repeat) event.preventDefault();
  });
  return { element: dialog, isAnchored: false, focus: () => focused?.focus() };
}

function textView(popup: Of<'text'>, cancel: () => void): PopupView {
  const { title, text = '', hint = '', keys = 'text', secret = false } = popup.request;
  const live = popup.object.values();
  const field = Object.assign(keypadField(title, secret), { value: text });
  const dialog = createEntryDialog({
    locale: live.locale,
    name: title,
    title,
    hint,
    keys,
    fields: [field],
    commitText: phrase(live, 'OK'),
    cancelText: phrase(live, 'Cancel'),
    cancel,
    commit() {
      const reason = popup.enter(field.value);
      if (reason !== undefined) dialog.say(live.locale.reason(reason), true);
    },
  });
  return {
    element: dialog.element,
    isAnchored: false,
    focus() {
      field.focus();
      field.select();
    },
  };
}

/** A browser opens its file chooser only for a press, so the dialog has a key for it. */
function fileView(popup: Of<'file'>, cancel: () => void): PopupView {
  const { title, extensions = [] } = popup.request;
  const hint = hintLine('');
  const input = Object.assign(element('input', ''), { type: 'file', accept: extensions.join(','), hidden: true });
  const take = async (file: File): Promise<Message | undefined> => {
    const { name, size } = file;
    const tooLarge = popup.checkSize(name, size);
    if (tooLarge) return tooLarge;
    const bytes = await file.arrayBuffer().catch(() => undefined);
    return bytes ? popup.give({ name, text: decodeText(new Uint8Array(bytes)) }) : refusals.fileNotRead({ name });
  };
  input.addEventListener('change', async () => {
    const file = input.files?.[0];
    const refusal = file && (await take(file));
    if (refusal) hint.say(popup.object.values().locale.sentence(refusal), true);
    input.value = '';
  });
  const choose = key(popup, 'Choose a file', () => input.click(), true);
  return viewOf(title, [hint.element, input], [key(popup, 'Cancel', cancel), choose], choose);
}

/** What an object asks of the operator. A question starts with the focus on No. */
export function createObjectDialog(popup: ObjectDialog, cancel: () => void): PopupView {
  switch (popup.kind) {
    case 'question':
      return viewOf(
        popup.text,
        [element('div', '', popup.lines.join('\n'))],
        [key(popup, 'No', () => popup.answer(false)), key(popup, 'Yes', () => popup.answer(true), true)],
      );
    case 'notice':
      return viewOf(popup.title, [element('div', '', popup.lines.join('\n'))], [key(popup, 'OK', popup.dismiss, true)]);
    case 'text':
      return textView(popup, cancel);
    case 'file':
      return fileView(popup, cancel);
  }
}
