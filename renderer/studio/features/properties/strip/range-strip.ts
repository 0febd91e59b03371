import { removeRange, splitRange } from '#shared/edit/range-sheet.ts';
import { type Boundary, boundaryValues, firstOutOfOrder, parseBoundary } from '#shared/objects/ranges/ranges.ts';
import { tidy } from '#shared/text/numbers.ts';
import { colorNamed } from '../../fields/color-names.ts';
import type { Subject } from '../../property-model/field.ts';
import type { Ranges } from '../../property-model/sheet-fields.ts';
import { type Mark, numberSlide, type Slide, type Strip, snapped, stepFor } from './strip.ts';
import { TestValues } from './test-values.ts';

function whyFixed(boundary: Boundary): string {
  if (boundary.kind === 'index')
    return `It follows element ${boundary.amount} of the variable, so it does not drag. Choose another kind below.`;
  return `It follows the ${boundary.kind === 'limit1' ? 'lower' : 'upper'} limit, so it does not drag. Set that under Data.`;
}

/** Nothing unless every start can be read and they ascend. */
export function rangeStrip({ sheet, rows }: Ranges, { compiled, node }: Subject): Strip | undefined {
  const live = new TestValues(node, compiled);
  const boundaries = rows.flatMap(({ fields: [start] }) => (start && parseBoundary(start.value)) ?? []);
  const valuesOf = (list: readonly Boundary[]): (number | undefined)[] =>
    boundaryValues(list, live.limits(), live.value);
  const values = valuesOf(boundaries).filter((value) => value !== undefined);
  const [from = 0, to = 0] = [values[0], values.at(-1)];
  const span = to - from;
  if (values.length < rows.length || !(span > 0 && span < Infinity) || firstOutOfOrder(values) !== undefined)
    return undefined;
  const step = stepFor(span, live.isWhole);
  const percentAt = (value: number): number => tidy((100 * (value - from)) / span);

  const slideOf = (boundary: Boundary, index: number): Slide | string => {
    const [below, above] = [values[index - 1], values[index + 1]];
    if (boundary.kind === 'percent') {
      const slide = numberSlide(boundary.amount, 1, percentAt(below ?? from), percentAt(above ?? to));
      return { ...slide, unit: '%', origin: from, scale: span / 100 };
    }
    if (boundary.kind !== 'number') return whyFixed(boundary);
    return {
      ...numberSlide(boundary.amount, step, below, above),
      // An end takes the percentages along.
      allows: (amount) => firstOutOfOrder(valuesOf(boundaries.with(index, { kind: 'number', amount }))) === undefined,
    };
  };
  const marks = rows.flatMap(({ id, fields: [field], at }, index): Mark[] => {
    const boundary = boundaries[index];
    if (!field || !boundary) return [];
    const isEnd = index === 0 || index === rows.length - 1;
    return [
      {
        field,
        name: `Boundary ${index + 1}`,
        at: values[index] ?? from,
        isSample: at === undefined,
        slide: slideOf(boundary, index),
        removal: isEnd ? undefined : { label: 'Remove a range', make: (project) => removeRange(project, sheet.id, id) },
      },
    ];
  });

  return {
    from,
    to,
    step,
    drawn: live.reading,
    marks,
    colors: [
      undefined,
      ...rows.slice(0, -1).map(({ fields }) => colorNamed(compiled.scope.definitions.colors, fields[1]?.value ?? '')),
    ],
    hint: 'Drag a boundary. Double-click to split a range.',
    split(wanted) {
      const place = values.findIndex((value) => value > wanted);
      const [below, above] = [values[place - 1], values[place]];
      if (below === undefined || above === undefined) return undefined;
      // A number would not keep its place between neighbours that move.
      const isRelative = [place - 1, place].some(
        (index) => boundaries[index]?.kind === 'percent' || rows[index]?.at === undefined,
      );
      const amount = isRelative ? Math.round(percentAt(wanted)) : snapped(wanted, step);
      const at = isRelative ? tidy(from + (span * amount) / 100) : amount;
      if (at <= below || at >= above) return undefined;
      const start = `${amount}${isRelative ? '%' : ''}`;
      return { label: 'Split a range', make: (project) => splitRange(project, sheet.id, place, start) };
    },
  };
}
