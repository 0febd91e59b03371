import { type KeyboardLayer, keyRows } from '#shared/locale/keyboards.ts';
import type { Locale } from '#shared/locale/locale.ts';
import type { ValueEntry } from '#shared/runtime/stage/value-entry.ts';
import { button, element } from '../surface/dom.ts';

/** A `code` has digits only. */
export type Keys = ValueEntry['keys'] | 'code';

const DIGIT_ROWS = ['789', '456', '123'];

/** Tab passes it by: whoever has a Tab key has the others too. */
function key(text: string, press: () => void, label?: string): HTMLButtonElement {
  return Object.assign(button('player-key', text, press, label), { tabIndex: -1 });
}

export function row(...children: HTMLElement[]): HTMLElement {
  return element('div', 'player-keypad-row', ...children);
}

/** A field that does not bring up the system's own keyboard. */
export function keypadField(label: string, isSecret: boolean): HTMLInputElement {
  return Object.assign(element('input', 'player-keypad-field'), {
    type: isSecret ? 'password' : 'text',
    ariaLabel: label,
    inputMode: 'none',
    autocomplete: 'off',
    spellcheck: false,
  });
}

/** One of several, which must say what it is for. */
export function namedField(label: string, isSecret: boolean, value = ''): HTMLInputElement {
  return Object.assign(keypadField(label, isSecret), { placeholder: label, value });
}

export function eraseKey(field: () => HTMLInputElement, { t }: Locale): HTMLElement {
  const erase = (): void => {
    const [start, end] = [field().selectionStart ?? 0, field().selectionEnd ?? 0];
    const lastCharacter = [...field().value.slice(0, start)].at(-1) ?? '';
    field().setRangeText('', start === end ? start - lastCharacter.length : start, end, 'end');
  };
  const made = key('←', erase, t('Erase'));
  made.classList.add('player-key-erase');
  return made;
}

/** Keys that type into whichever field `field` gives. */
export function touchKeys(kind: Keys, field: () => HTMLInputElement, { t, decimal, conventions }: Locale): HTMLElement {
  const keys = element('div', 'player-keypad-keys');
  const type = (text: string): void =>
    field().setRangeText(text, field().selectionStart ?? 0, field().selectionEnd ?? 0, 'end');
  const characters = (text: string): HTMLElement[] =>
    [...text].map((character) => key(character, () => type(character)));
  const negate = (): void => {
    const { value, selectionStart, selectionEnd } = field();
    const replacesAll = selectionStart === 0 && selectionEnd === value.length;
    field().value = replacesAll ? '-' : value.startsWith('-') ? value.slice(1) : `-${value}`;
  };
  const showLayer = (layer: KeyboardLayer): void => {
    const toggle = (text: string, own: KeyboardLayer, label?: string): HTMLElement =>
      Object.assign(
        key(text, () => showLayer(layer === own ? 'letters' : own), label),
        { ariaPressed: String(layer === own) },
      );
    const space = key(t('Space'), () => type(' '));
    space.classList.add('player-key-space');
    keys.replaceChildren(
      ...keyRows(conventions.keyboard ?? 'QWERTY', layer).map((text) => row(...characters(text))),
      row(toggle(t('Shift'), 'capitals'), space, toggle('#+=', 'symbols', t('Symbols'))),
    );
  };
  if (kind === 'text') showLayer('letters');
  else {
    keys.append(
      ...DIGIT_ROWS.map((text) => row(...characters(text))),
      row(
        ...(kind === 'code' || kind === 'time' ? [] : [key('±', negate, t('Change sign'))]),
        ...characters(kind === 'decimal' ? `0${decimal}` : kind === 'time' ? ':0.' : '0'),
      ),
      ...(kind === 'time'
        ? [
            row(
              ...characters('-/'),
              key('␣', () => type(' '), t('Space')),
            ),
          ]
        : []),
    );
  }
  return keys;
}
