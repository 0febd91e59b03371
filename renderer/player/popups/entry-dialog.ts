import type { Entry } from '#shared/runtime/entry.ts';
import { button, element } from '../dom.ts';
import { eraseKey, row, touchKeys } from './touch-keys.ts';

export interface EntryDialogOptions {
  readonly name: string;
  readonly title: string;
  readonly hint: string;
  readonly keys: Entry['keys'];
  readonly fields: readonly [HTMLInputElement, ...HTMLInputElement[]];
  readonly commitText: string;
  commit(): void;
  cancel(): void;
}

export interface EntryDialog {
  readonly element: HTMLElement;
  say(text: string, isRefusal: boolean): void;
}

/** Fields above touch keys. A real keyboard types into it too: Enter goes to the next field, and commits in the last. */
export function createEntryDialog(options: EntryDialogOptions): EntryDialog {
  const { fields, keys, commit } = options;
  let [current] = fields;
  for (const [index, field] of fields.entries()) {
    field.addEventListener('focus', () => {
      current = field;
    });
    field.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || event.isComposing) return;
      event.preventDefault();
      if (event.repeat) return;
      if (index === fields.length - 1) commit();
      else fields[index + 1]?.focus();
    });
  }
  const hint = element('div', 'player-keypad-hint', options.hint);
  hint.role = 'status';
  const dialog = element(
    'div',
    `player-popup player-keypad player-keypad-${keys}`,
    element('div', 'player-popup-title', options.title),
    row(
      ...fields,
      eraseKey(() => current),
    ),
    hint,
    touchKeys(keys, () => current),
    row(
      button('player-key', 'Cancel', options.cancel),
      button('player-key player-key-commit', options.commitText, commit),
    ),
  );
  Object.assign(dialog, { role: 'dialog', ariaModal: 'true', ariaLabel: options.name });
  return {
    element: dialog,
    say(text, isRefusal) {
      hint.textContent = text;
      hint.toggleAttribute('data-refused', isRefusal);
    },
  };
}
