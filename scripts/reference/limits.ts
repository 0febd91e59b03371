import { DAY } from '#shared/base/clock.ts';
import { MAX_CELL_LENGTH } from '#shared/compile/arguments.ts';
import * as computed from '#shared/compile/computed-variables.ts';
import { MAX_GROUP_DEPTH } from '#shared/compile/groups.ts';
import { MAX_CHARACTERS, MAX_CHARACTERS_PER_PAGE, MAX_MENTIONS } from '#shared/compile/load.ts';
import { MAX_OBJECTS, MAX_OBJECTS_PER_PAGE } from '#shared/compile/object-budget.ts';
import { MAX_PIXELS } from '#shared/compile/placement.ts';
import { MAX_PASSWORD_BYTES } from '#shared/compile/users.ts';
import { MAX_PASTED_ROWS } from '#shared/edit/copies/clipboard-text.ts';
import { MAX_STAMPED } from '#shared/edit/groups/stamp.ts';
import { MAX_DISPLAY_FILES, MAX_DISPLAY_MB, MAX_IMPORT_MB } from '#shared/host/display-api.ts';
import { MAX_IMAGE_MB } from '#shared/host/image-api.ts';
import { MAX_TAG_FILES_MB, MAX_VARIABLES_MB } from '#shared/host/variables-api.ts';
import { MAX_ALARMS } from '#shared/objects/alarm-list/history.ts';
import { MAX_EXPORTED } from '#shared/objects/audit-list/audit-feed.ts';
import * as logCsv from '#shared/objects/data-log/log-csv.ts';
import { MAX_POINTS } from '#shared/objects/kit/drawn.ts';
import { MAX_RANGES } from '#shared/objects/ranges/ranges.ts';
import { MAX_CURVES } from '#shared/objects/trend/trend-sheet.ts';
import { MAX_TICKS } from '#shared/objects/vbar/graph.ts';
import { MAX_UNDO_STEPS } from '#shared/project/history.ts';
import { CELL_CHARACTERS, MAX_ROWS, SHEET_COLUMNS } from '#shared/project/limits.ts';
import { MAX_CELLS } from '#shared/project/text-form/parse.ts';
import { SCRIPT_LIMITS } from '#shared/scripts/limits.ts';
import * as expression from '#shared/values/expression.ts';
import { RECIPE_LIMITS } from '#shared/values/recipe-file.ts';
import { FILTER_LIMITS } from '#shared/webmi/filter/parse.ts';
import * as displayXml from '../../electron/files/atvise/svg/xml-tree.ts';
import { MAX_FILE_BYTES, MAX_UNZIPPED_BYTES } from '../../electron/files/disk/limits.ts';
import { MAX_IMAGE_PIXELS } from '../../electron/files/folder/image-size.ts';
import { MAX_MB } from '../../electron/files/folder/side-files.ts';
import { MAX_TEXT_FILE_MB } from '../../electron/files/folder/text-files.ts';
import { MAX_NESTING } from '../../electron/files/tags/declarations.ts';
import { MAX_DESCRIPTION, MAX_NAME } from '../../electron/files/tags/expand.ts';
import { MAX_ARRAY_ROWS, MAX_MEMBERS } from '../../electron/files/tags/shapes.ts';
import { MAX_TOKENS } from '../../electron/files/tags/st-tokens.ts';
import * as tagXml from '../../electron/files/tags/xml.ts';
import { CONNECTIONS } from '../../electron/http/listener.ts';
import { RATES } from '../../electron/panel/gate.ts';
import { MAX_PICTURE_PIXELS } from '../../electron/screen/picture.ts';
import { AUDIT_LIMITS } from '../../electron/server/audit/disk-trail.ts';
import { LIMITS } from '../../electron/server/core/limits.ts';
import { HISTORY_LIMITS } from '../../electron/server/history/limits.ts';
import { table } from './markdown.ts';

type Limit = readonly [what: string, most: number, unit?: string];

const [MEGABYTE, YEAR] = [2 ** 20, 365 * DAY];

const SECTIONS: Readonly<Record<string, readonly Limit[]>> = {
  Files: [
    ['A project file', MAX_FILE_BYTES / MEGABYTE, 'MB'],
    ['A workbook, unzipped', MAX_UNZIPPED_BYTES / MEGABYTE, 'MB'],
    ["Rows in all sheets, down to each one's last filled row", MAX_ROWS],
    ["Cells, up to each row's last filled one", MAX_CELLS],
    ['Columns', SHEET_COLUMNS],
    ["Characters in a workbook's cell", CELL_CHARACTERS],
    ['An image file', MAX_IMAGE_MB, 'MB'],
    ['Pixels of an image', MAX_IMAGE_PIXELS],
    ['Pixels of a picture from `render`', MAX_PICTURE_PIXELS],
    ['A text file', MAX_TEXT_FILE_MB, 'MB'],
    ['A script', MAX_MB.script, 'MB'],
    ['A file of screen tests', MAX_MB.test, 'MB'],
  ],
  Pages: [
    ['Groups within groups', MAX_GROUP_DEPTH],
    ['Objects on a page, with those inside instances', MAX_OBJECTS_PER_PAGE],
    ['The same in all pages and definitions', MAX_OBJECTS],
    ['X, Y, DX, DY', MAX_PIXELS],
    ['Points of a line, pipe or polygon', MAX_POINTS],
    ['Ranges of a bar or meter', MAX_RANGES],
    ['Labels of a scale', MAX_TICKS],
    ['Characters that arguments put into one cell', MAX_CELL_LENGTH],
    ['Characters that groups and arguments add to a page', MAX_CHARACTERS_PER_PAGE],
    ['The same in the project', MAX_CHARACTERS],
    ['Uses of variables and problems together', MAX_MENTIONS],
    ['Characters of an expression', expression.MAX_LENGTH],
    ['Nesting in an expression', expression.MAX_NESTING],
    ['Expressions through which one variable is computed', computed.MAX_DEPTH],
  ],
  Editing: [
    ['Undo steps', MAX_UNDO_STEPS],
    ['Rows pasted on the canvas', MAX_PASTED_ROWS],
    ['Instances stamped out at once', MAX_STAMPED],
  ],
  Imports: [
    ['A list of variables, or a table of tags', MAX_VARIABLES_MB, 'MB'],
    ['All tag files of one import in the studio', MAX_TAG_FILES_MB, 'MB'],
    ['XML elements of a tag file', tagXml.MAX_ELEMENTS],
    ['Words and signs in a PLC source file', MAX_TOKENS],
    ['Members of all used types', MAX_MEMBERS],
    ['Rows from one array of structures; a larger one is skipped', MAX_ARRAY_ROWS],
    ['Structures and arrays within one another; a deeper tag is skipped', MAX_NESTING],
    ["Characters of a tag's name; a longer one is skipped", MAX_NAME],
    ["Characters of a tag's comment; the rest is left out", MAX_DESCRIPTION],
    ['An atvise display', MAX_DISPLAY_MB, 'MB'],
    ['Its elements', displayXml.MAX_ELEMENTS],
    ['Files in an import of displays', MAX_DISPLAY_FILES],
    ['All of them together, in the studio', MAX_IMPORT_MB, 'MB'],
  ],
  'Trends, lists and recipes': [
    ['Curves of a trend', MAX_CURVES],
    ['Rows in the export of a data log', logCsv.MAX_ROWS],
    ['Its cells', logCsv.MAX_CELLS],
    ['Alarms that a history list reads', MAX_ALARMS],
    ['Entries that an audit list exports', MAX_EXPORTED],
    ['Saved recipes', RECIPE_LIMITS.recipes],
    ['All of them together', RECIPE_LIMITS.total / 1e6, 'MB'],
    ['Values of a recipe', RECIPE_LIMITS.values],
    ['Its characters', RECIPE_LIMITS.characters],
    ['Characters of its name', RECIPE_LIMITS.name],
  ],
  Scripts: [
    ['The start, or one callback, call or step', SCRIPT_LIMITS.entryTime, 'ms'],
    ['The same after two runs of the file have overrun', SCRIPT_LIMITS.suspectEntryTime, 'ms'],
    [`Computing within ${SCRIPT_LIMITS.busyPeriod / 1000} s`, SCRIPT_LIMITS.busyTime / 1000, 's'],
    ['Memory for all runs of one file', SCRIPT_LIMITS.memoryMB, 'MB'],
    ['Stack, which is some hundred nested calls', SCRIPT_LIMITS.stackKB, 'KB'],
    ['Timers', SCRIPT_LIMITS.timers],
    ['Subscribed addresses and listeners', SCRIPT_LIMITS.subscriptions],
    ['Requests that wait for their reply', SCRIPT_LIMITS.callsInFlight],
    ['Timers, triggers and requests together', SCRIPT_LIMITS.actionsPerSecond, 'a second'],
    ['Pages that scripts open or close', SCRIPT_LIMITS.pageChangesPerSecond, 'a second'],
    ['Libraries', SCRIPT_LIMITS.libraries],
    ['The arguments of a call, or its reply, as JSON', SCRIPT_LIMITS.dataLength, 'characters'],
    ['Lines of the log; the rest is left out', SCRIPT_LIMITS.linesPerSecond, 'a second'],
  ],
  'The server': [
    ['Sessions', LIMITS.sessions],
    ['Sessions of all other computers', LIMITS.sessionsOfOtherMachines],
    ['Sessions of one other computer', LIMITS.sessionsPerMachine],
    ['TCP connections of all other computers', CONNECTIONS.fromAllOthers],
    ['TCP connections of one other computer', CONNECTIONS.fromOneMachine],
    ['A session without a call', LIMITS.sessionIdleTime / 1000, 's'],
    ['Subscriptions of a session', LIMITS.subscriptionsPerSession],
    ['Subscribed addresses of a session', LIMITS.addressesPerSession],
    ['WebSockets', LIMITS.sockets],
    [`Requests of another computer, after a burst of ${RATES.requests.burst}`, RATES.requests.perSecond, 'a second'],
    ["Requests of the server's own computer", RATES.localRequests.perSecond, 'a second'],
    [`Logins of a computer, after a burst of ${RATES.passwords.burst}`, RATES.passwords.perSecond, 'a second'],
    ['A request', LIMITS.requestBytes, 'bytes'],
    ['A written value', LIMITS.valueLength, 'characters'],
    ['An address', LIMITS.addressLength, 'characters'],
    ['A comment on an alarm', LIMITS.commentLength, 'characters'],
    ['A password', MAX_PASSWORD_BYTES, 'bytes'],
    ['Variables that addresses with `%…%` make', LIMITS.patternVariables],
    ['The audit trail', AUDIT_LIMITS.bytes / 1e6, 'MB'],
    ['The age of its entries; older ones go within a further year', AUDIT_LIMITS.age / YEAR, 'years'],
  ],
  'History queries': [
    ['Results in a reply', HISTORY_LIMITS.resultsPerReply],
    ['Entries or intervals that a request looks at', HISTORY_LIMITS.stepsPerRequest],
    ['The same for a page of `numrows`, which can then be short or empty', HISTORY_LIMITS.stepsPerPage],
    ['Continuation points of a session', HISTORY_LIMITS.pointsPerSession],
    ['A continuation point without use', HISTORY_LIMITS.pointIdleTime / 1000, 's'],
    ['`v:` conditions in a filter', FILTER_LIMITS.values],
    ['Other conditions', FILTER_LIMITS.otherConditions],
    ['Combinations of `aggregate`, `interval` and `unit`', FILTER_LIMITS.aggregations],
  ],
};

export function limits(): string {
  const rowOf = ([what, most, unit = '']: Limit): string[] => [what, `${most.toLocaleString('en')} ${unit}`.trim()];
  return Object.entries(SECTIONS)
    .flatMap(([title, rows]) => [`## ${title}`, table(['What', 'At most'], rows.map(rowOf))])
    .join('\n\n');
}
