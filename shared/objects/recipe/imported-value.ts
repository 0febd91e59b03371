import { nameKey } from '../../base/name-key.ts';
import { type Conversion, convert } from '../../values/convert.ts';
import type { DataType } from '../../values/data-types.ts';

/** As a spreadsheet writes them in the player's languages. */
const FALSE_WORDS = ['falsch', 'faux', 'falso'];
const TRUE_WORDS = ['wahr', 'vrai', 'vero', 'verdadero'];
const MAYBE_THOUSANDS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const DECIMAL_SIGNS: Readonly<Record<string, string>> = { ',': '.', ';': ',' };

/** A value of a file that may have been through a spreadsheet. One that it may have changed is refused. */
export function importedValue(text: string, type: DataType | undefined, separator = ','): Conversion {
  if (type?.kind === 'text') return convert(text, type);
  const [bare, word] = [text.trim(), nameKey(text)];
  if (type?.kind === 'boolean' && [...FALSE_WORDS, ...TRUE_WORDS].includes(word))
    return { ok: true, value: TRUE_WORDS.includes(word) };
  const sign = MAYBE_THOUSANDS.exec(bare)?.[1];
  if (sign && (type?.kind === 'integer' || sign !== DECIMAL_SIGNS[separator]))
    return { ok: false, reason: `"${bare}" is ambiguous. Enter it without a thousands separator` };
  // A spreadsheet saves a long number as it shows it, without its last digits.
  if (type?.kind === 'integer' && /^[+-]?\d[.,]\d+E\+\d+$/i.test(bare))
    return { ok: false, reason: `${bare} is too large to be converted exactly` };
  return convert(text, type);
}
