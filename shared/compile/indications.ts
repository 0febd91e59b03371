import * as messages from '../base/messages.ts';
import { nameKey } from '../base/name-key.ts';
import type { IndicationList } from '../objects/kit/property.ts';
import type { Color } from '../paint/color.ts';
import type { Sheet } from '../project/document.ts';
import { tableOf } from '../project/table.ts';
import { parseDuration, parseNumber } from '../text/numbers.ts';
import { parseFlag } from '../text/options.ts';
import { cellRef, type Finding } from './problems.ts';

type Indication = { readonly color: Color; readonly blink: number };

const USUAL_INTERVAL = 500;
/** Faster flashing is unreadable, and can set off seizures. */
const SHORTEST_INTERVAL = 100;

/** A project's rows for these names replace single states. */
const BUILT_IN: Readonly<Record<string, Readonly<Record<string, Indication>>>> = {
  atvstatusindication: { bad: { color: '#c800c8', blink: 0.5 }, uncertain: { color: '#c800c8', blink: 0 } },
  atvalarmindication: {
    1: { color: '#e01b1b', blink: 1 },
    2: { color: '#e01b1b', blink: 0 },
    3: { color: '#f0a020', blink: 0.5 },
    5: { color: '#e01b1b', blink: 1 },
  },
};

/** By `nameKey` of the list. */
export function readIndications(
  sheet: Sheet | undefined,
  colorOf: (text: string) => Color | undefined,
  findings: Finding[],
): Map<string, IndicationList> {
  const lists = new Map(Object.entries(BUILT_IN).map(([name, states]) => [name, new Map(Object.entries(states))]));
  if (!sheet) return lists;
  const table = tableOf(sheet, ['List', 'State', 'Color', 'Blink']);
  for (const row of table.rows) {
    const read = <T>(
      column: 'State' | 'Color' | 'Blink',
      expected: string,
      parse: (text: string) => T | undefined,
    ): T | undefined => {
      const text = table.cell(row, column).trim();
      const value = parse(text);
      if (value === undefined) {
        findings.push({
          severity: 'error',
          message: messages.badIndication({ column, expected, text }),
          at: cellRef(sheet, row, table.columns[column]),
        });
      }
      return value;
    };
    const state = read('State', 'an alarm state, a status code, bad or uncertain', parseState);
    const color = read('Color', 'a colour', colorOf);
    const blink = read('Blink', `empty, or the length of one phase from ${SHORTEST_INTERVAL}ms`, parseBlink);
    const name = nameKey(table.cell(row, 'List'));
    const list = lists.get(name) ?? new Map<string, Indication>();
    lists.set(name, list);
    if (state !== undefined && color !== undefined) list.set(state, { color, blink: blink ?? 0 });
  }
  return lists;
}

function parseState(text: string): string | undefined {
  if (/^(bad|uncertain)$/i.test(text)) return nameKey(text);
  return /^(\d+|0x[0-9a-f]+)$/i.test(text) ? String(Number(text)) : undefined;
}

function parseBlink(text: string): number | undefined {
  const flag = parseFlag(text);
  if (flag === false) return 0;
  const interval = flag ? USUAL_INTERVAL : (parseDuration(text) ?? parseNumber(text));
  return interval !== undefined && interval >= SHORTEST_INTERVAL ? 500 / interval : undefined;
}
