import type { Entry } from '#shared/runtime/entry.ts';
import type { Runtime } from '#shared/runtime/runtime.ts';
import { valueText } from '#shared/values/value.ts';
import { button, element } from './dom.ts';

const DIGIT_ROWS = ['789', '456', '123'];
const LETTER_ROWS = ['1234567890', 'qwertyuiop', 'asdfghjkl_', 'zxcvbnm,.-'];
const SHIFTED_ROWS = ['!"#$%&/()=', 'QWERTYUIOP', 'ASDFGHJKL@', 'ZXCVBNM;:+'];

/** The touch keypad for one entry. A real keyboard types into it too. */
export function createKeypad(entry: Entry, runtime: Runtime): { overlay: HTMLElement; focus(): void } {
  const field = element('input', 'player-keypad-field');
  Object.assign(field, {
    value: entry.initialText,
    ariaLabel: 'New value',
    inputMode: 'none',
    autocomplete: 'off',
    spellcheck: false,
  });
  const hint = element('div', 'player-keypad-hint', limitsText(entry));
  hint.role = 'status';

  const commit = (): void => {
    const reason = runtime.commitEntry(field.value);
    if (reason === undefined) return;
    hint.textContent = `Not written: ${reason}.`;
    hint.dataset.refused = '';
    field.select();
  };
  const keys = element('div', 'player-keypad-keys');
  const key = (text: string, press: () => void, label?: string): HTMLElement =>
    button('player-key', text, press, label);
  const type = (text: string): void =>
    field.setRangeText(text, field.selectionStart ?? 0, field.selectionEnd ?? 0, 'end');
  const characters = (row: string): HTMLElement[] => [...row].map((character) => key(character, () => type(character)));
  const erase = (): void => {
    const [start, end] = [field.selectionStart ?? 0, field.selectionEnd ?? 0];
    field.setRangeText('', start === end ? Math.max(0, start - 1) : start, end, 'end');
  };
  const negate = (): void => {
    const replacesAll = field.selectionStart === 0 && field.selectionEnd === field.value.length;
    field.value = replacesAll ? '-' : field.value.startsWith('-') ? field.value.slice(1) : `-${field.value}`;
  };
  const layOut = (shifted: boolean): void => {
    const rows =
      entry.keys === 'text'
        ? [
            ...(shifted ? SHIFTED_ROWS : LETTER_ROWS).map(characters),
            [key('Shift', () => layOut(!shifted)), key('Space', () => type(' '))],
          ]
        : [
            ...DIGIT_ROWS.map(characters),
            [key('±', negate, 'Change sign'), ...characters(entry.keys === 'decimal' ? '0.' : '0')],
          ];
    keys.replaceChildren(...rows.map((row) => element('div', 'player-keypad-row', ...row)));
  };
  layOut(false);

  const pad = element(
    'div',
    `player-keypad player-keypad-${entry.keys}`,
    element(
      'div',
      'player-keypad-title',
      runtime.compiled.variables.get(entry.object.node.props.value?.key ?? '')?.description || entry.slot.name,
    ),
    element('div', 'player-keypad-row', field, key('←', erase, 'Erase')),
    hint,
    keys,
    element(
      'div',
      'player-keypad-row',
      key('Cancel', () => runtime.popups.close()),
      button('player-key player-key-commit', 'OK', commit),
    ),
  );
  Object.assign(pad, { role: 'dialog', ariaLabel: `Enter ${entry.slot.name}` });
  const overlay = element('div', 'player-overlay', pad);
  // The field keeps the focus, and with it the caret, while keys are tapped.
  overlay.addEventListener('mousedown', (event) => event.target !== field && event.preventDefault());
  overlay.addEventListener('keydown', (event) => {
    const commits = event.key === 'Enter' && event.target === field;
    if (!commits && event.key !== 'Escape') return;
    event.preventDefault();
    if (!commits) runtime.popups.close();
    else if (!event.repeat) commit();
  });
  return {
    overlay,
    focus() {
      field.focus();
      field.select();
    },
  };
}

function limitsText({ limits: [low, high] }: Entry): string {
  if (low !== undefined && high !== undefined) return `${valueText(low)} to ${valueText(high)}`;
  return low !== undefined ? `At least ${valueText(low)}` : high !== undefined ? `At most ${valueText(high)}` : '';
}
