/**
 * The rows of letters below the digits, and the letters that the layer of symbols adds. With the symbols, each layout
 * has all of printable ASCII, so that any password can be typed in any language.
 */
export const KEYBOARDS = {
  QWERTY: { rows: ['qwertyuiop', 'asdfghjkl_', 'zxcvbnm,.-'], more: '' },
  QWERTZ: { rows: ['qwertzuiopü', 'asdfghjklöä', 'yxcvbnmß,.-'], more: '€°§µ' },
  AZERTY: { rows: ['azertyuiopéè', 'qsdfghjklmàù', 'wxcvbnçê,.-_'], more: 'âëîïôûüœÂËÎÏÔÛÜŒ' },
  Italian: { rows: ['qwertyuiopèé', 'asdfghjklòàù', 'zxcvbnmì,.-_'], more: '€°§£' },
  Spanish: { rows: ['qwertyuiopáé', 'asdfghjklñíó', 'zxcvbnmúü,.-'], more: '¿¡ç€ºªÇ°' },
} as const;

export type KeyboardName = keyof typeof KEYBOARDS;

const DIGITS = '1234567890';
const SYMBOLS = ['!?@#$%&*', '()[]{}<>', '+-=/\\|^~', '.,:;\'"`_'];

export type KeyboardLayer = 'letters' | 'capitals' | 'symbols';

/** Each layer has four rows, with a character for each key. */
export function keyRows(name: KeyboardName, layer: KeyboardLayer): string[] {
  const { rows, more } = KEYBOARDS[name];
  const share = more.length / SYMBOLS.length;
  if (layer === 'symbols') return SYMBOLS.map((row, index) => row + more.slice(index * share, (index + 1) * share));
  // The capital of ß would be two letters.
  return [DIGITS, ...rows].map((row) =>
    layer === 'letters' ? row : row.replace(/[^ß]/g, (letter) => letter.toUpperCase()),
  );
}
