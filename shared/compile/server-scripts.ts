import type { Message } from '../base/message.ts';
import * as messages from '../base/messages.ts';
import { nameKey } from '../base/name-key.ts';
import type { Sheet } from '../project/document.ts';
import { tableOf } from '../project/table.ts';
import { isScriptName } from '../scripts/message.ts';
import { parseDuration } from '../text/numbers.ts';
import { hasRight, type ServerScript, type SimulatedUser } from '../values/simulation.ts';
import { type CellRef, cellRef, type Finding, type Severity } from './problems.ts';

const HEADERS = ['Name', 'File', 'Interval', 'Right'] as const;
const [SHORTEST_INTERVAL, LONGEST_INTERVAL] = [10, 24 * 3_600_000];

/** What a webMI server answers by itself, in lower case. */
const COMMAND_NAMES: ReadonlySet<string> = new Set(
  `info createsession deletesession login logout changepassword changeemail read write getrights connectionstatus
  twofactor-login twofactor-sendmail twofactor-getotpauth createsubscription deletesubscription publish subscribedata
  unsubscribedata subscribealarm unsubscribealarm subscribefilter unsubscribefilter queryfilter querynext queryrelease
  twofactor-reset readfilter acceptalarm alarmacknowledge alarmconfirm alarmcomment alarmconditions browsenodes checknodeexists getdatatype`.split(
    /\s+/,
  ),
);

export interface ServerScripts {
  /** The rows without an error. */
  readonly scripts: readonly ServerScript[];
  /** The files of all rows. */
  readonly files: readonly { readonly name: string; readonly at: CellRef }[];
}

export function readServerScripts(
  sheet: Sheet | undefined,
  users: readonly SimulatedUser[],
  findings: Finding[],
): ServerScripts {
  if (!sheet) return { scripts: [], files: [] };
  const table = tableOf(sheet, HEADERS);
  const [scripts, files]: [ServerScript[], ServerScripts['files'][number][]] = [[], []];
  const names = new Set<string>();
  for (const row of table.rows) {
    let usable = true;
    const report = (column: (typeof HEADERS)[number], message: Message, severity: Severity = 'error'): void => {
      usable &&= severity !== 'error';
      findings.push({ severity, message, at: cellRef(sheet, row, table.columns[column]) });
    };
    const [name = '', file = '', intervalText = '', right = ''] = HEADERS.map((header) =>
      table.cell(row, header).trim(),
    );
    const interval = parseDuration(intervalText);
    if (names.has(nameKey(name))) report('Name', messages.duplicateScript({ name }));
    else if (intervalText === '' && COMMAND_NAMES.has(name.toLowerCase()))
      report('Name', messages.reservedMethodName({ name }));
    else if (intervalText === '' && !/^[A-Za-z_][\w.-]*$/.test(name))
      report('Name', messages.badMethodName({ text: name }));
    names.add(nameKey(name));

    if (isScriptName(file)) files.push({ name: file, at: cellRef(sheet, row, table.columns.File) });
    else report('File', messages.badScriptFile({ name, file: file && `, not "${file}"` }));

    if (intervalText !== '' && !(interval && interval >= SHORTEST_INTERVAL && interval <= LONGEST_INTERVAL))
      report('Interval', messages.badInterval({ text: intervalText }));

    if (right && intervalText !== '') report('Right', messages.unusedRight({ name }), 'warning');
    else if (right && !users.some(({ rights }) => hasRight(rights, right)))
      report('Right', messages.uncallableMethod({ text: right, name }), 'warning');

    if (usable) scripts.push({ name, file, ...(interval && { interval }), ...(right && { right }) });
  }
  return { scripts, files };
}
