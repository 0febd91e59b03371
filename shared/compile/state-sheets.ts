import * as messages from '../base/messages.ts';
import type { Sheet } from '../project/document.ts';
import { sheetNamedBy } from '../project/sheet-names.ts';
import type { Definitions } from './definitions.ts';
import type { Finding } from './problems.ts';

interface StateSheets {
  readonly sheets: readonly Sheet[];
  readonly findings: readonly Finding[];
}

const known = new WeakMap<Definitions, StateSheets>();

/** The sheets that UserVar names for the states of variables, and a finding for each name that has none. */
export function stateSheetsOf(definitions: Definitions): StateSheets {
  const found = known.get(definitions) ?? findStateSheets(definitions);
  known.set(definitions, found);
  return found;
}

function findStateSheets(definitions: Definitions): StateSheets {
  const [sheets, findings, seen]: [Sheet[], Finding[], Set<string>] = [[], [], new Set()];
  for (const { stateSheet: text, stateSheetCell: at } of definitions.variables.values()) {
    if (!text || !at || seen.has(text)) continue;
    seen.add(text);
    const sheet = sheetNamedBy(definitions.sheets, text);
    if (sheet) sheets.push(sheet);
    else findings.push({ severity: 'warning', message: messages.missingSheet({ text }), at });
  }
  return { sheets, findings };
}
