import type { Value } from '../../values/value.ts';
import type { Filter, QueryResult, WebMIData } from '../../webmi/api.ts';
import { csvCellOf, type Entry } from './log-csv.ts';

const PAGE_ROWS = 5000;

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
  const filter: Filter = {
    type: ['v:1'],
    address: [`v:${address}`],
    select: ['v:timestamp', 'v:value', 'v:status'],
    numrows: [`v:${PAGE_ROWS}`],
    ...conditions,
  };
  const entries: Entry[] = [];
  let [point, problem]: [number, string?] = [0];
  do {
    const reply = await new Promise<QueryResult>((resolve) =>
      point ? data.queryNext(point, resolve) : data.queryFilter(filter, resolve),
    );
    if (reply.error) problem = reply.errorstring?.replace(/\.$/, '') ?? `error ${reply.error}`;
    else point = reply.continuationpoint ?? 0;
    if (reply.More && !point) problem ??= 'the server sent only a part';
    for (const { timestamp, value, status } of reply.result ?? [])
      entries.push({ time: Number(timestamp), cell: csvCellOf(value as Value | undefined, Number(status ?? 0)) });
  } while (point && problem === undefined && entries.length <= limit);
  if (point) data.queryRelease(point);
  return problem === undefined ? entries.sort((a, b) => a.time - b.time) : { problem };
}
