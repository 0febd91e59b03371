import { KIND_LABELS } from '../../analysis/targets.ts';
import { nameKey } from '../../base/name-key.ts';
import type { CompiledProject } from '../../compile/compile.ts';
import { openedBy } from '../../compile/groups.ts';
import { pixelsOf } from '../../compile/placement.ts';
import { isProtection, PROTECTION_COLUMNS } from '../../compile/protection.ts';
import { heldBy, type SceneNode } from '../../compile/scene.ts';
import { containerBox } from '../../compile/screen.ts';
import { sharingOf } from '../../compile/sharing.ts';
import { type Container, containerOfRow, isInstance } from '../../compile/structure.ts';
import { namesSheet } from '../../objects/kit/property.ts';
import type { Cells } from '../../project/columns.ts';
import { cellOf, type Project, sheetNameFault } from '../../project/document.ts';
import { freeName, spliceRows, withCell, withSheet } from '../../project/edits.ts';
import { bareSheetName } from '../../project/sheet-names.ts';
import { splitList } from '../../text/lists.ts';
import { type Edit, structureIn } from '../core/edit.ts';
import { setCells } from '../core/objects.ts';
import { addSideSheet } from '../core/side-sheets.ts';
import { addFaceplate } from '../faceplates/make-faceplate.ts';
import { addContainer, deleteContainer, renameContainer } from '../pages/containers.ts';
import { containerNameFault } from '../rename/name-faults.ts';
import type { Case, Fixer } from './fix.ts';

function containerAt({ compiled, at }: Case): Container | undefined {
  return compiled.scope.structure.containers.find(({ head }) => head.row.id === at.rowId);
}

export const createPage: Fixer = ({ problem, compiled }) => {
  const name = problem.code === 'no-page' ? 'start' : problem.subject?.name;
  if (!name || containerNameFault(compiled.project, 'page', name)) return undefined;
  return { label: `Create the page ${name}`, apply: (project) => addContainer(project, 'page', name) };
};

/** The new definition has the size of the first instance, and takes the locks that the instances give. */
export const createGroup: Fixer = (found) => {
  const { problem, compiled, at, text } = found;
  const name = problem.subject?.name;
  if (!name || containerNameFault(compiled.project, 'group', name)) return undefined;
  const { structure } = compiled.scope;
  const holder = containerOfRow(structure, at.rowId);
  if (holder?.kind === 'page' && holder === containerAt(found))
    return { label: `Create the template ${name}`, apply: (project) => addTemplate(project, name, holder) };
  if (holder?.kind === 'group' && openedBy(text).includes(name)) {
    const opener = holder.members.find(({ row }) => row.id === at.rowId);
    if (opener && !isInstance(opener))
      return {
        label: `Create the faceplate ${name}`,
        apply: (project) => addFaceplate(project, holder.head.row.id, name),
      };
  }
  return {
    label: `Create the group ${name}`,
    apply(project) {
      const instances = compiled.scope.structure.containers.flatMap(({ members }) =>
        members.filter((member) => isInstance(member) && nameKey(member.name) === nameKey(name)),
      );
      const cells: Partial<Record<keyof Cells, string>> = {};
      for (const column of ['DX', 'DY'] as const) {
        const pixels = pixelsOf(instances[0]?.cells[column] ?? '');
        if (pixels) cells[column] = String(pixels);
      }
      for (const column of PROTECTION_COLUMNS) {
        const locks = instances.flatMap((instance) =>
          splitList(instance.cells[column]).flatMap((item, at) => (isProtection(column, item) ? `{%${at + 1}}` : [])),
        );
        cells[column] = [...new Set(locks)].slice(0, column === 'VarState' ? 1 : undefined).join(',');
      }
      const added = addContainer(project, 'group', name);
      return { ...added, ...setCells(added.project, new Map([[added.container ?? '', cells]])) };
    },
  };
};

const HEADER_HEIGHT = 48;

/** A strip across the top of the page. */
function addTemplate(project: Project, name: string, page: Container): Edit {
  const { width } = containerBox(structureIn(project), page);
  const added = addContainer(project, 'group', name);
  const size = { DX: String(width), DY: String(HEADER_HEIGHT) };
  return { ...added, ...setCells(added.project, new Map([[added.container ?? '', size]])) };
}

export const createList: Fixer = ({ problem, compiled }) => {
  const name = problem.subject?.name;
  if (!name || containerNameFault(compiled.project, 'scrollist', name)) return undefined;
  return { label: `Create the scroll list ${name}`, apply: (project) => addContainer(project, 'scrollist', name) };
};

function userOfSheet({ units }: CompiledProject, name: string): SceneNode | undefined {
  const names = ({ type, cells }: SceneNode): boolean =>
    Object.values(type.properties).some(
      ({ editor, column }) => namesSheet(editor) && bareSheetName(cells[column]) === name,
    );
  const search = (nodes: readonly SceneNode[]): SceneNode | undefined => {
    for (const node of nodes) {
      const user = node.faulty && names(node) ? node : search(heldBy(node));
      if (user) return user;
    }
    return undefined;
  };
  return search(Array.from(units.values(), ({ root }) => root));
}

export const createSheet: Fixer = ({ problem, compiled }) => {
  const name = problem.subject?.name;
  const rows = name && !sheetNameFault(name) && userOfSheet(compiled, name)?.type.sheetTemplate;
  if (!rows) return undefined;
  return {
    label: `Create the sheet ${name}`,
    apply: (project) => ({ project: addSideSheet(project, name, rows).project }),
  };
};

export const renameDuplicate: Fixer = (found) => {
  const container = containerAt(found);
  if (!container) return undefined;
  const { project, scope } = found.compiled;
  const name = freeName(
    container.name,
    scope.structure.containers.map((other) => other.name),
  );
  const { id } = container.head.row;
  if (containerNameFault(project, container.kind, name, id)) return undefined;
  return { label: `Rename it to ${name}`, apply: (current) => renameContainer(current, id, name) };
};

/** On the definition's own row, the lock holds for all that the group contains. */
export const passProtectionOn: Fixer = ({ problem, compiled, at }) => {
  const { name = '', numbers: [number] = [] } = problem.subject ?? {};
  const { groups, structure } = compiled.scope;
  const head = number === undefined ? undefined : groups.named(name)?.head;
  const column = PROTECTION_COLUMNS.find((one) => structure.layout.columns[one] === at.column);
  if (!head || !column) return undefined;
  const own = head.cells[column].trim();
  if (column === 'VarState' && own !== '') return undefined;
  return {
    label: `Pass it on to the whole group ${name}`,
    apply: (project) => setCells(project, new Map([[head.row.id, { [column]: `${own}${own && ','}{%${number}}` }]])),
  };
};

/** Takes out the empty rows that ended the page or group, and makes comments of the others. */
export const joinContainerAbove: Fixer = ({ compiled, sheet, row, text }) => {
  const { containers, layout } = compiled.scope.structure;
  const index = row ? sheet.rows.indexOf(row) : -1;
  const above = containers.findLast(({ end }) => end <= index);
  if (!above || !text.trim().startsWith('#')) return undefined;
  const between = sheet.rows.slice(above.end, index);
  const column = layout.columns.Object;
  if (between.some((other) => /^\s*[#$]/.test(cellOf(other, column)))) return undefined;
  const comments = between
    .filter(({ cells, notes }) => cells.length > 0 || notes)
    .map((other) =>
      withCell(
        other,
        column,
        cellOf(other, column)
          .replace(/^(?!\s*\/\/)/, '// ')
          .trimEnd(),
      ),
    );
  return {
    label: `Join them to the ${above.kind} ${above.name}`,
    apply: (project) => ({ project: withSheet(project, spliceRows(sheet, above.end, between.length, comments)) }),
  };
};

/** It is not offered while another unused definition places or opens the group. */
export const removeGroup: Fixer = (found) => {
  const group = containerAt(found);
  const sharing = sharingOf(found.compiled.scope.structure);
  if (!group || sharing.placingsOf([group]).length > 0 || sharing.withOpeners(group).length > 1) return undefined;
  return {
    label: `Remove the ${KIND_LABELS[group.kind]} ${group.name}`,
    apply: (project) => deleteContainer(project, group.head.row.id),
  };
};

/** Only one that we understand. Any other may be somebody's notes, or feed formulas. */
export const removeSheet: Fixer = ({ problem, sheet }) =>
  problem.severity === 'warning'
    ? {
        label: `Remove the sheet ${sheet.name}`,
        apply: ({ sheets }) => ({ project: { sheets: sheets.filter(({ id }) => id !== sheet.id) } }),
      }
    : undefined;
