import type { ValueEntry } from '#shared/runtime/stage/value-entry.ts';
import { button, element } from '../surface/dom.ts';

/** A `code` has digits only. */
export type Keys = ValueEntry['keys'] | 'code' | 'time';

const DIGIT_ROWS = ['789', '456', '123'];
/** Together with Space, all of printable ASCII. */
const LAYERS = {
  letters: ['1234567890', 'qwertyuiop', 'asdfghjkl_', 'zxcvbnm,.-'],
  capitals: ['1234567890', 'QWERTYUIOP', 'ASDFGHJKL_', 'ZXCVBNM,.-'],
  symbols: ['!?@#$%&*', '()[]{}<>', '+-=/\\|^~', '.,:;\'"`_'],
};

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

export function eraseKey(field: () => HTMLInputElement): HTMLElement {
  const erase = (): void => {
    const [start, end] = [field().selectionStart ?? 0, field().selectionEnd ?? 0];
    const lastCharacter = [...field().value.slice(0, start)].at(-1) ?? '';
    field().setRangeText('', start === end ? start - lastCharacter.length : start, end, 'end');
  };
  const made = key('←', erase, 'Erase');
  made.classList.add('player-key-erase');
  return made;
}

/** Keys that type into whichever field `field` gives. */
export function touchKeys(kind: Keys, field: () => HTMLInputElement): HTMLElement {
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
  const showLayer = (layer: keyof typeof LAYERS): void => {
    const toggle = (text: string, own: keyof typeof LAYERS, label?: string): HTMLElement =>
      Object.assign(
        key(text, () => showLayer(layer === own ? 'letters' : own), label),
        { ariaPressed: String(layer === own) },
      );
    const space = key('Space', () => type(' '));
    space.classList.add('player-key-space');
    keys.replaceChildren(
      ...LAYERS[layer].map((text) => row(...characters(text))),
      row(toggle('Shift', 'capitals'), space, toggle('#+=', 'symbols', 'Symbols')),
    );
  };
  if (kind === 'text') showLayer('letters');
  else {
    keys.append(
      ...DIGIT_ROWS.map((text) => row(...characters(text))),
      row(
        ...(kind === 'time' ? [...characters('-:'), key('␣', () => type(' '), 'Space')] : []),
        ...(kind === 'code' || kind === 'time' ? [] : [key('±', negate, 'Change sign')]),
        ...characters(kind === 'decimal' ? '0.' : '0'),
      ),
    );
  }
  return keys;
}
