import { compileProject } from '#shared/compile/compile.ts';
import { formulaEffects } from '#shared/edit/core/formulas.ts';
import { importTags, type TagOptions } from '#shared/edit/import-tags.ts';
import { importVariables as merge, type VariablesImport } from '#shared/edit/import-variables.ts';
import { EditRefused } from '#shared/project/edit-refused.ts';
import { FileError } from '#shared/project/file-error.ts';
import { parseNodeItem } from '#shared/values/node-id.ts';
import { readVariables } from '../../export/variables/read.ts';
import { readBytes } from '../../files/disk/disk.ts';
import { withFileName } from '../../files/disk/fault.ts';
import { isTagExport, readTags, type TagFile } from '../../files/tags/read-tags.ts';
import { type ColumnMap, TAG_COLUMNS } from '../../files/tags/table.ts';
import { openUsableProject } from '../../files/usable-project.ts';
import type { ExitStatus } from '../support/exit-status.ts';
import { printable } from '../support/problem-text.ts';
import { saveAndTell } from '../support/save.ts';

interface Options extends TagOptions {
  readonly output?: string;
  readonly column?: readonly string[];
}

interface Target {
  readonly path: string;
  readonly file: Awaited<ReturnType<typeof openUsableProject>>;
  readonly output: string | undefined;
}

export async function importVariables(
  path: string,
  listPaths: readonly string[],
  { output, ...options }: Options,
): Promise<ExitStatus> {
  const file = await openUsableProject(path);
  if (!file.savesInPlace && output === undefined)
    throw new FileError(path, 'this type of file is read but never written. Name a new .xlsx or .pw file with -o.');
  const lists: TagFile[] = [];
  for (const name of listPaths) {
    const bytes = await readBytes(name).catch((error: unknown) => {
      throw withFileName(error, name);
    });
    lists.push({ name, bytes });
  }
  const target = { path, file, output };
  const [only] = lists.length === 1 && Object.keys(options).length === 0 ? lists : [];
  if (only && !(await isTagExport(only))) return fromEditedList(target, only);
  return fromTags(target, lists, options).catch((error: unknown) => {
    throw error instanceof EditRefused ? new FileError(path, error.message) : error;
  });
}

async function fromEditedList(target: Target, { name, bytes }: TagFile): Promise<ExitStatus> {
  const list = await readVariables(bytes, name);
  const result = merge(compileProject(target.file.project), list);
  for (const notice of list.notices) console.error(printable(`${name}: ${notice}`));
  const sheet = list.isText ? '' : `${list.sheet.name}!`;
  for (const { cell, message } of result.faults)
    console.error(printable(`${name}: ${sheet}${cell}: error: ${message}`));
  if (result.faults.length > 0) {
    console.error(printable(`${target.path}: nothing was imported.`));
    return 1;
  }
  console.log(await saveAndList(target, result));
  return 0;
}

async function fromTags(target: Target, files: readonly TagFile[], options: Options): Promise<ExitStatus> {
  const { itemPrefix, connection, column = [] } = options;
  if (itemPrefix !== undefined && (connection === undefined || !parseNodeItem(`${itemPrefix}name`)))
    throw new EditRefused('--item-prefix goes with --connection, and is the start of a node id, such as "ns=4;s=".');
  const list = await readTags(files, columnMapOf(column));
  const result = importTags(compileProject(target.file.project), list, options);
  for (const { file, line, name, reason } of result.skipped)
    console.error(printable(`${file}:${line}: skipped${name && ` ${name}`}: ${reason}`));
  if (result.changes.length + result.unchanged === 0) {
    const advice =
      result.skipped.length > 0 ? '' : ' The files declare no variable; give types together with their users.';
    console.error(printable(`${target.path}: nothing was imported.${advice}`));
    return 1;
  }
  for (const notice of result.notices) console.error(printable(`${target.path}: ${notice}`));
  const counts = await saveAndList(target, result);
  for (const { name, isNew } of result.stateSheets)
    console.log(printable(`${isNew ? 'added' : 'changed'} the sheet ${name}: names of states`));
  for (const { name, column: own, offered } of result.kept)
    console.log(printable(`kept the ${own} of ${name}: --overwrite would make it ${JSON.stringify(offered)}`));
  for (const name of result.missing) console.log(printable(`missing ${name}: not in these files; its row stays`));
  const others = (['skipped', 'missing'] as const).filter((kind) => result[kind].length > 0);
  console.log([counts, ...others.map((kind) => `${result[kind].length} ${kind}`)].join(', '));
  return 0;
}

function columnMapOf(pairs: readonly string[]): ColumnMap {
  const entries = pairs.map((pair) => {
    const [, ours = '', theirs = ''] = /^([^=]*)=(.*)$/s.exec(pair) ?? [];
    const column = TAG_COLUMNS.find((one) => one.toLowerCase() === ours.trim().toLowerCase());
    if (column && theirs.trim() !== '') return [column, theirs.trim()];
    throw new EditRefused(`--column ${pair}: write one of ${TAG_COLUMNS.join(', ')}, then = and the table's header.`);
  });
  return Object.fromEntries(entries);
}

/** Gives the counts for the last line. */
async function saveAndList(
  { path, file, output }: Target,
  { project, changes, unchanged }: Omit<VariablesImport, 'faults'>,
): Promise<string> {
  if (project !== file.project || output !== undefined) {
    const { replaced } = formulaEffects(file.project, file.project, project);
    const notices = replaced.map(({ cell, formula }) => `The formula in ${cell} was replaced: =${formula}`);
    await saveAndTell(file, project, output ?? path, notices);
  }
  for (const { name, isNew, cells } of changes) {
    const details = cells.map(
      ({ column, from, to }) => `${column} ${isNew ? '' : `${JSON.stringify(from)} -> `}${JSON.stringify(to)}`,
    );
    console.log(
      printable(`${isNew ? 'added' : 'changed'} ${name}${details.length > 0 ? ': ' : ''}${details.join(', ')}`),
    );
  }
  const added = changes.filter(({ isNew }) => isNew).length;
  return `${added} added, ${changes.length - added} changed, ${unchanged} unchanged`;
}
