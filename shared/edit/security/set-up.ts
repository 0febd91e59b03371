import type { CompiledProject } from '../../compile/compile.ts';
import { isInitPage, startPageOf } from '../../compile/screen.ts';
import { templateOf } from '../../objects/registry.ts';
import type { Cells } from '../../project/columns.ts';
import { cellOf, isComment, type Project } from '../../project/document.ts';
import { freeName } from '../../project/edits.ts';
import { guardOf } from '../../security/security.ts';
import type { Edit } from '../core/edit.ts';
import { appendObjects } from '../core/objects.ts';
import { insertRows } from '../core/write-cells.ts';
import { USER_VAR } from './accounts.ts';
import { setNamedRow } from './named-rows.ts';

/** Puts a `#Password` on Init, unless the project has one, and declares its variable. */
export function setUpPasswords(compiled: CompiledProject): Edit {
  if (guardOf(compiled)) return { project: compiled.project };
  // The variable is masked and emptied, so it must not be one that is in use.
  const variable = freeName(
    templateOf('Password').VarValue ?? '',
    [...compiled.variables.values()].map(({ name }) => name),
  );
  const cells = { ...templateOf('Password'), X: '16', Y: '16', VarValue: variable };
  const project = withOnInit(compiled, cells);
  const declaration = { Name: variable, Type: 'WSTRING', Description: 'Passwords are entered here' };
  return { project: setNamedRow(project, USER_VAR, () => false, declaration) };
}

function withOnInit({ project, scope: { structure } }: CompiledProject, cells: Partial<Cells>): Project {
  const { containers, sheet } = structure;
  const init = containers.find(isInitPage);
  if (init) return appendObjects(project, init.head.row.id, [{ cells }]).project;
  let index = startPageOf(structure)?.start ?? sheet.rows.length;
  // The comments above the start page stay with it.
  while (isComment(cellOf(sheet.rows[index - 1], structure.layout.columns.Object))) index--;
  return insertRows(project, index, [{ cells: { Object: '#Page=Init' } }, { cells }, { cells: {} }]).project;
}
