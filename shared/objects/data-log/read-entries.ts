import type { Value } from '../../values/value.ts';
import type { Filter, WebMIData } from '../../webmi/api.ts';
import { historyPages } from '../../webmi/history-pages.ts';
import { csvCellOf, type Entry } from './log-csv.ts';

type Reading = Entry[] | { readonly problem: string };

/**
 * Every entry of a variable between two times of the server's clock, led by the one that holds at the first.
 * It stops soon after it has more than `limit`.
 */
export async function readEntries(
  data: WebMIData,
  address: string,
  { from, to }: { readonly from: number; readonly to: number },
  limit: number,
): Promise<Reading> {
  const hasSampled = from > 0 && data.supports('aggregates');
  const start = Math.max(0, hasSampled ? Math.floor(from / 1000) * 1000 : Math.floor(from - (to - from)));
  const sampled = { timestamp: [`n:=${start}`], aggregate: ['v:Sampled'], interval: ['v:1'], unit: ['v:s'] };
  const held = hasSampled ? await pages(data, address, sampled, 1) : [];
  const changes = await pages(data, address, { timestamp: [`n:>=${start}<=${Math.ceil(to)}`] }, limit);
  if (!Array.isArray(changes)) return changes;
  // Not every server has Sampled for every variable. The start is then a gap.
  const all = [...(Array.isArray(held) ? held : []), ...changes];
  const first = all.findLast(({ time }) => time <= from);
  return [...(first ? [{ ...first, time: from }] : []), ...all.filter(({ time }) => time > from)];
}

async function pages(data: WebMIData, address: string, conditions: Filter, limit: number): Promise<Reading> {
  const entries: Entry[] = [];
  for await (const { items, problem, isCut } of historyPages(data, address, conditions)) {
    if (problem !== undefined || isCut) return { problem: problem ?? 'the server sent only a part' };
    for (const { timestamp, value, status } of items)
      entries.push({ time: Number(timestamp), cell: csvCellOf(value as Value | undefined, Number(status ?? 0)) });
    if (entries.length > limit) break;
  }
  return entries.sort((a, b) => a.time - b.time);
}
