import { shell } from '../host/shell.ts';
import type { Command } from './command.ts';

export const IS_MAC = /Mac/.test(globalThis.navigator?.platform ?? '');

export type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

/** A browser acts on these before the page sees them. */
const BROWSER_KEYS = /^Mod\+(Shift\+)?[NTWQ]$/;

const KEY_NAMES: Readonly<Record<string, string>> = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  Escape: 'Esc',
  Delete: 'Del',
  PageUp: 'PgUp',
  PageDown: 'PgDn',
  ...(IS_MAC ? { Mod: '⌘', Shift: '⇧', Alt: '⌥', Backspace: '⌫' } : { Mod: 'Ctrl' }),
};

const US_SYMBOLS: Readonly<Record<string, string>> = {
  BracketLeft: '[',
  BracketRight: ']',
  Backslash: '\\',
  Slash: '/',
  Quote: "'",
  Minus: '-',
  Equal: '=',
};

/** The last part can itself be a plus sign. */
function partsOf(key: string): string[] {
  return key.split(/\+(?!$)/);
}

/** `Mod+Shift+S` as the user reads it on this system. */
export function keyLabel(key: string): string {
  return partsOf(key)
    .map((part) => KEY_NAMES[part] ?? part)
    .join(IS_MAC ? '' : '+');
}

/** The command's keys that can reach it in this window. */
export function workingKeys({ keys = [] }: Command): readonly string[] {
  return shell ? keys : keys.filter((key) => !BROWSER_KEYS.test(key));
}

export function shortcutOf(command: Command): string | undefined {
  const [key] = workingKeys(command);
  return key && keyLabel(key);
}

/**
 * The commands that a press means. What it types counts first. Failing that, the key's place on a US keyboard does,
 * which finds Shift+1 behind `!`, and Ctrl+S on a Cyrillic layout.
 */
export function commandsFor(press: KeyPress, commands: readonly Command[]): Command[] {
  const [mod, otherMod] = IS_MAC ? [press.metaKey, press.ctrlKey] : [press.ctrlKey, press.metaKey];
  if (otherMod) return [];
  const bound = (name: string | undefined, shift: boolean): Command[] =>
    commands.filter(({ keys = [] }) =>
      keys.some((key) => {
        const parts = partsOf(key);
        return (
          parts.at(-1)?.toLowerCase() === name?.toLowerCase() &&
          parts.includes('Mod') === mod &&
          parts.includes('Alt') === press.altKey &&
          parts.includes('Shift') === shift
        );
      }),
    );
  const isSymbol = /^[^\p{L} ]$/u.test(press.key);
  const place = /^(?:Key|Digit)(.)$/.exec(press.code)?.[1] ?? US_SYMBOLS[press.code];
  const readings = [
    bound(press.key, press.shiftKey),
    // A Latin letter is itself wherever it lies: Y and Z change places on a German keyboard.
    /^[a-z]$/i.test(press.key) ? [] : bound(place, press.shiftKey),
    // Some layouts need Shift to type the symbol at all.
    isSymbol ? bound(press.key, false) : [],
  ];
  return readings.find((found) => found.length > 0) ?? [];
}
