import { parseFormat } from '#shared/paint/number-format.ts';
import type { DataType } from '#shared/values/data-types.ts';
import { timeTypeOf } from '#shared/values/times.ts';
import { Untranslatable } from './subject.ts';

const escaped = (text: string): string => text.replaceAll('%', '%%').replaceAll('\n', ' ');

/** Our format as printf's, whose width counts the decimals too, and whose `%d` cuts where ours rounds. */
export function printfOf(text: string, type: DataType | undefined): string {
  const format = parseFormat(text === '' ? '%s' : text);
  if (!format) throw new Untranslatable('its format has no place for the value');
  const { before, after, flags, width } = format;
  const isWhole = type?.kind === 'integer';
  const isText = type?.kind === 'text' || type?.kind === 'array';
  const isUnsigned = isWhole && type.min === 0n;
  const letter = isText ? 's' : /^[di]$/.test(format.type) && !isWhole ? 'f' : format.type.replace('i', 'd');
  // A negative number would not show its bit pattern, and a time would be a count.
  const isSame = /^[df]$/.test(letter) || (letter === 's' ? !timeTypeOf(type) : /^[uxXob]$/.test(letter) && isUnsigned);
  if (!isSame) throw new Untranslatable(`sprintf does not write the format "${text}" as we do`);
  const own = letter === format.type ? format.decimals : undefined;
  const decimals = letter === 'f' ? (format.type === 'f' ? (own ?? 6) : 0) : letter === 's' ? own : undefined;
  const whole = width > 1 && letter === 'f' && decimals ? width + 1 + decimals : width;
  return `${escaped(before)}%${flags}${whole || ''}${decimals === undefined ? '' : `.${decimals}`}${letter}${escaped(after)}`;
}
