import type { Filter, FilterItem, QueryResult, WebMIData } from './api.ts';

export const PAGE_ROWS = 5000;

interface HistoryPage {
  readonly items: readonly FilterItem[];
  /** Why the server refused. No page follows. */
  readonly problem?: string;
  readonly isLast: boolean;
  /** The server has more, and gives no way to ask for it. */
  readonly isCut: boolean;
}

/** A variable's history, page by page. Leaving the loop early releases what is open on the server. */
export async function* historyPages(data: WebMIData, address: string, conditions: Filter): AsyncGenerator<HistoryPage> {
  const filter: Filter = {
    type: ['v:1'],
    address: [`v:${address}`],
    select: ['v:timestamp', 'v:value', 'v:status'],
    numrows: [`v:${PAGE_ROWS}`],
    ...conditions,
  };
  let point = 0;
  try {
    do {
      const reply = await new Promise<QueryResult>((resolve) =>
        point ? data.queryNext(point, resolve) : data.queryFilter(filter, resolve),
      );
      if (reply.error) {
        const problem = reply.errorstring?.replace(/\.$/, '') ?? `error ${reply.error}`;
        yield { items: [], problem, isLast: true, isCut: false };
        return;
      }
      point = reply.continuationpoint ?? 0;
      yield { items: reply.result ?? [], isLast: !point, isCut: !point && reply.More === true };
    } while (point);
  } finally {
    if (point) data.queryRelease(point);
  }
}
