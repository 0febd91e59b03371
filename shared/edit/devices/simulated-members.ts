import { usagesOf } from '../../analysis/usages.ts';
import { type CompiledProject, compileProject } from '../../compile/compile.ts';
import type { RowId } from '../../project/document.ts';
import type { Edit } from '../core/edit.ts';
import { argumentText } from '../core/properties.ts';
import { deleteVariables } from '../sheets/variables.ts';

/** After an edit that has bound a device to a PLC, this removes the simulated structure that the device came with. */
export function withoutSimulatedMembers(before: CompiledProject, id: RowId, edit: Edit): Edit {
  const instance = before.scope.structure.containers.flatMap(({ members }) => members).find(({ row }) => row.id === id);
  const path = instance ? argumentText(instance.cells, 'VarValue', 1) : '';
  const tag = /^\/PLC\/([A-Z]+\d+)$/.exec(path)?.[1];
  if (!tag) return edit;
  const after = compileProject(edit.project, before);
  const members = [...after.scope.definitions.variables.values()].filter(({ name }) => name.startsWith(`${path}.`));
  const names = members.map(({ name }) => name);
  const isUsed = (name: string): boolean =>
    usagesOf(after, { kind: 'variable', name }).some(
      ({ access, property }) => access !== 'defines' && !['Simulate', 'Expression'].includes(property),
    );
  // One that the engineer has linked, described or used is theirs, and so is the rest of its structure.
  const isOwn = members.some(
    ({ name, connection, description }) => connection || !description.includes(tag) || isUsed(name),
  );
  const feedsOthers = [...after.variables.values()].some(
    ({ name, expression }) =>
      !names.includes(name) && expression?.text.toLowerCase().includes(`${path.toLowerCase()}.`),
  );
  if (members.length === 0 || isOwn || feedsOthers) return edit;
  return {
    ...edit,
    project: deleteVariables(edit.project, names),
    notices: [...(edit.notices ?? []), `Nothing uses the simulated ${path} any more, so it was removed.`],
  };
}
