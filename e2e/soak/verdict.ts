import type { Kinds, Sample } from './gauges.ts';

/** By the name of the page or process. */
export type Samples = Readonly<Record<string, Sample>>;

export interface Verdict {
  /** Markdown. */
  readonly table: string;
  /** One line for each page or process that has grown. */
  readonly growths: readonly string[];
}

const shown = (value: number): string => value.toLocaleString('en-US', { maximumFractionDigits: 1 });

function mostGrown(early: Kinds, late: Kinds): string {
  return Object.entries(late)
    .map(([kind, count]) => ({ kind, more: count - (early[kind] ?? 0) }))
    .filter(({ more }) => more > 0)
    .sort((a, b) => b.more - a.more)
    .slice(0, 12)
    .map(({ kind, more }) => `${more} ${kind}`)
    .join(', ');
}

export function compare(early: Samples, late: Samples): Verdict {
  const header = ['Gauge', 'Early', 'Late', 'May rise by', 'Result'];
  const rows = [header, header.map(() => '---')];
  const growths: string[] = [];
  for (const [subject, { gauges, kinds }] of Object.entries(late)) {
    const grown: string[] = [];
    for (const [index, { name, value, slack }] of gauges.entries()) {
      const before = early[subject]?.gauges[index]?.value ?? Number.NaN;
      const isFlat = value - before <= slack;
      if (!isFlat) grown.push(name);
      rows.push([`${subject}: ${name}`, ...[before, value, slack].map(shown), isFlat ? 'flat' : 'GROWS']);
    }
    if (grown.length > 0)
      growths.push(`${subject}: ${grown.join('; ')}. New objects: ${mostGrown(early[subject]?.kinds ?? {}, kinds)}`);
  }
  return { table: rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n'), growths };
}
