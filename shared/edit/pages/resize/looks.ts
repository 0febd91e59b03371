// The fonts, radii and line widths of a row on another panel.
import type { Definitions } from '../../../compile/definitions.ts';
import { isInstance, type ObjectRow } from '../../../compile/structure.ts';
import { objectTypeNamed } from '../../../objects/registry.ts';
import type { Point } from '../../../paint/geometry.ts';
import { parseNumber } from '../../../text/numbers.ts';
import { optionValue, parseOptions, withOption } from '../../../text/options.ts';
import type { RowValues } from '../../copies/row-values.ts';
import { scaledFontName } from './fonts.ts';

/** A hairline stays one. */
export function scaledLength(length: number, { x, y }: Point): number {
  const size = Math.abs(length);
  return size <= 1 ? length : Math.sign(length) * Math.max(1, Math.round(size * Math.min(x, y)));
}

function withLengths({ type, cells }: ObjectRow, by: Point): string {
  const properties = objectTypeNamed(type)?.properties ?? {};
  const lengths = Object.values(properties).filter((one) => one.column === 'Option' && one.isInPixels);
  return lengths.reduce((cell, { option, default: usual = '', editor }) => {
    if (!option || editor.kind !== 'number') return cell;
    const typed = optionValue(parseOptions(cell), option);
    // A default is written out only for what is drawn, and not where an argument could set it.
    const length = parseNumber(typed || (properties.rotate && !/(^|,)\s*\{%/.test(cell) ? usual : ''));
    if (length === undefined) return cell;
    const scaled = Math.min(scaledLength(length, by), editor.max ?? Infinity);
    return scaled === length ? cell : withOption(cell, option, String(scaled));
  }, cells.Option);
}

export function withLookScaled(
  object: ObjectRow,
  by: Point,
  values: RowValues,
  fonts: Definitions['fonts'],
): ObjectRow {
  const row = values.map(object, ({ text, role }) => (role === 'font' ? scaledFontName(text, by, fonts) : text));
  const Format = row.cells.Format.replace(/(?<=border\s*=\s*r)\d+/gi, (radius) =>
    String(scaledLength(Number(radius), by)),
  );
  return { ...row, cells: { ...row.cells, Format, ...(!isInstance(row) && { Option: withLengths(row, by) }) } };
}
