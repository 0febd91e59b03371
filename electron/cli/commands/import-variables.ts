import { compileProject } from '#shared/compile/compile.ts';
import { formulaEffects } from '#shared/edit/core/formulas.ts';
import { importVariables as merge } from '#shared/edit/import-variables.ts';
import { FileError } from '#shared/project/file-error.ts';
import { readVariables } from '../../export/variables/read.ts';
import { readBytes } from '../../files/disk/disk.ts';
import { withFileName } from '../../files/disk/fault.ts';
import { openUsableProject } from '../../files/usable-project.ts';
import type { ExitStatus } from '../support/exit-status.ts';
import { printable } from '../support/problem-text.ts';
import { saveAndTell } from '../support/save.ts';

export async function importVariables(
  path: string,
  listPath: string,
  { output }: { readonly output?: string },
): Promise<ExitStatus> {
  const file = await openUsableProject(path);
  if (!file.savesInPlace && output === undefined)
    throw new FileError(path, 'this type of file is read but never written. Name a new .xlsx or .pw file with -o.');
  const bytes = await readBytes(listPath).catch((error: unknown) => {
    throw withFileName(error, listPath);
  });
  const list = await readVariables(bytes, listPath);
  const { project, changes, unchanged, faults } = merge(compileProject(file.project), list);
  for (const notice of list.notices) console.error(printable(`${listPath}: ${notice}`));
  const sheet = list.isText ? '' : `${list.sheet.name}!`;
  for (const { cell, message } of faults) console.error(printable(`${listPath}: ${sheet}${cell}: error: ${message}`));
  if (faults.length > 0) {
    console.error(printable(`${path}: nothing was imported.`));
    return 1;
  }

  if (changes.length > 0 || output !== undefined) {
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
  console.log(`${added} added, ${changes.length - added} changed, ${unchanged} unchanged`);
  return 0;
}
