import { quantile, type Sample, type Target } from './figures.ts';

export type PeerSummary = Readonly<Record<string, { readonly median: number } | undefined>>;

const shown = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

function verdict(median: number, target: Target, base: number | undefined): [goal: string, result: string] {
  const { atMost = Number.POSITIVE_INFINITY, atLeast, of, ofPeer } = target;
  const bound = atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`;
  const whose = ofPeer ? "the peer's" : of && `"${of}"`;
  if (base === undefined) return [`${bound} of ${whose}`, 'not compared'];
  const value = median / base;
  const word = value <= atMost && value >= (atLeast ?? Number.NEGATIVE_INFINITY) ? 'met' : 'MISSED';
  return whose ? [`${bound} of ${whose} ${shown(base)}`, `${shown(value)}, ${word}`] : [bound, word];
}

/** One line for each figure: its median, its spread, and how it stands to its target. */
export function figureTable(samples: readonly Sample[], peer: PeerSummary): string {
  const valuesOf = (name: string): number[] => samples.filter((one) => one.name === name).map(({ value }) => value);
  const baseOf = ({ of, ofPeer }: Target): number | undefined => {
    if (ofPeer) return peer[ofPeer]?.median;
    if (!of) return 1;
    return valuesOf(of).length > 0 ? quantile(valuesOf(of), 0.5) : undefined;
  };
  const figures = new Map(samples.map((sample) => [sample.name, sample]));
  const rows = [...figures.values()].map(({ name, unit, target }) => {
    const values = valuesOf(name);
    const median = quantile(values, 0.5);
    const spread = `${shown(Math.min(...values))} to ${shown(Math.max(...values))}`;
    return [name, `${shown(median)} ${unit}`, spread, ...(target ? verdict(median, target, baseOf(target)) : ['', ''])];
  });
  const header = ['Figure', 'Median', 'Spread', 'Target', 'Result'];
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
