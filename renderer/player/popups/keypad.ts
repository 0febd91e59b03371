import type { Runtime } from '#shared/runtime/runtime.ts';
import { entryRefusal, keypadWords } from '#shared/runtime/stage/keypad-words.ts';
import type { ValueEntry } from '#shared/runtime/stage/value-entry.ts';
import { createEntryDialog } from './entry-dialog.ts';
import type { PopupView } from './popup-view.ts';
import { keypadField } from './touch-keys.ts';

/** The touch keypad for one entry. */
export function createKeypad(entry: ValueEntry, runtime: Runtime): PopupView {
  const { locale } = runtime;
  const words = keypadWords(entry, locale);
  const field = keypadField(words.field, entry.secret);
  field.value = entry.initialText;
  const dialog = createEntryDialog({
    ...words,
    locale,
    keys: entry.keys,
    fields: [field],
    cancel: () => runtime.popups.close(),
    commit() {
      const reason = runtime.commitEntry(field.value);
      if (reason === undefined) return;
      dialog.say(entryRefusal(entry, field.value, reason, locale), true);
      field.select();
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
