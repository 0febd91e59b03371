import type { Locale } from '#shared/locale/locale.ts';
import { button, element } from '../surface/dom.ts';
import { eraseKey, type Keys, row, touchKeys } from './touch-keys.ts';

export interface EntryDialogOptions {
  readonly locale: Locale;
  readonly name: string;
  readonly title: string;
  readonly hint: string;
  readonly keys: Keys;
  readonly fields: readonly [HTMLInputElement, ...HTMLInputElement[]];
  readonly commitText: string;
  readonly cancelText?: string;
  /** Stands between Cancel and the commit key. */
  readonly extraKey?: HTMLElement;
  commit(): void;
  cancel(): void;
}

export interface EntryDialog {
  readonly element: HTMLElement;
  say(text: string, isRefusal: boolean): void;
}

/** Fields above touch keys. A real keyboard types into it too: Enter goes to the next field, and commits in the last. */
export function createEntryDialog(options: EntryDialogOptions): EntryDialog {
  const { fields, keys, commit, locale } = options;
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
  const hint = hintLine(options.hint);
  // Two fields share a row.
  const fieldRows = fields.flatMap((_, index) => (index % 2 === 0 ? row(...fields.slice(index, index + 2)) : []));
  fieldRows.at(-1)?.append(eraseKey(() => current, locale));
  const dialog = dialogFrame(
    options,
    `player-keypad-${keys}`,
    ...fieldRows,
    hint.element,
    touchKeys(keys, () => current, locale),
    row(
      button('player-key', options.cancelText ?? locale.t('Cancel'), options.cancel),
      ...(options.extraKey ? [options.extraKey] : []),
      button('player-key player-key-commit', options.commitText, commit),
    ),
  );
  dialog.classList.toggle('player-keypad-tall', fieldRows.length > 1);
  return { element: dialog, say: hint.say };
}

export function hintLine(first: string): EntryDialog {
  const hint = Object.assign(element('div', 'player-keypad-hint', first), { role: 'status' });
  return {
    element: hint,
    say(text, isRefusal) {
      hint.textContent = text;
      hint.toggleAttribute('data-refused', isRefusal);
    },
  };
}

export function dialogFrame(
  { name, title }: Pick<EntryDialogOptions, 'name' | 'title'>,
  className: string,
  ...children: HTMLElement[]
): HTMLElement {
  const heading = element('div', 'player-popup-title', title);
  const dialog = element('div', `player-popup player-keypad ${className}`, heading, ...children);
  return Object.assign(dialog, { role: 'dialog', ariaModal: 'true', ariaLabel: name });
}
