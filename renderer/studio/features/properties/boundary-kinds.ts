import { type Boundary, parseBoundary } from '#shared/objects/ranges/ranges.ts';
import { tidy } from '#shared/text/numbers.ts';

export interface BoundaryKind {
  readonly kind: Boundary['kind'];
  readonly label: string;
  /** The start in this kind; nothing where the kind is not allowed. */
  readonly text: string | undefined;
}

/** What a start can be changed to. A number and a percentage keep its place. `values` are where the starts stand. */
export function boundaryKinds(
  starts: readonly string[],
  values: readonly (number | undefined)[],
  index: number,
): BoundaryKind[] {
  const [first, last, at] = [values[0], values.at(-1), values[index]];
  const isPlaced = first !== undefined && last !== undefined && at !== undefined && last > first;
  const percent = isPlaced ? (100 * (at - first)) / (last - first) : (100 * index) / (starts.length - 1);
  const isEnd = index === 0 || index === starts.length - 1;
  const elements = starts.map(parseBoundary).map((one) => (one?.kind === 'index' ? one.amount : 0));
  const element = elements.includes(index + 1) ? Math.max(...elements) + 1 : index + 1;
  return [
    { kind: 'number', label: 'Number', text: String(at ?? Math.round(percent)) },
    { kind: 'percent', label: 'Percentage', text: isEnd ? undefined : `${tidy(Number(percent.toFixed(4)))}%` },
    { kind: 'index', label: 'Element of the array', text: `[${element}]` },
    { kind: 'limit1', label: 'Lower limit (Limit1)', text: 'Limit1' },
    { kind: 'limit2', label: 'Upper limit (Limit2)', text: 'Limit2' },
  ];
}
