import { nameKey } from '../../base/name-key.ts';
import { compileProject } from '../../compile/compile.ts';
import { DEFAULT_SCREEN, isInitPage, screenOf, startPageOf } from '../../compile/screen.ts';
import type { Container } from '../../compile/structure.ts';
import { USER_VAR_HEADERS } from '../../compile/user-variables.ts';
import type { Cells } from '../../project/columns.ts';
import { cellOf, createRow, createSheet, isComment, type Project, type RowId } from '../../project/document.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { freeName, spliceRows, withCell, withSheet } from '../../project/edits.ts';
import { STANDARD_HEADER } from '../../project/text-form/keys.ts';
import { optionValue, parseOptions, withOption } from '../../text/options.ts';
import { containerIn, type Edit, structureIn } from '../core/edit.ts';
import { keepStill, LOOK_DEFAULTS } from '../core/keep-still.ts';
import { insertRows, writeCells } from '../core/write-cells.ts';
import { containerNameFault, type Kind, namesOf } from '../rename/name-faults.ts';
import { renameEverywhere } from '../rename/rename.ts';

const KEYWORDS: Readonly<Record<Kind, string>> = { page: '#Page', group: '$Group', scrollist: '$Scrollist' };
const PAGE_BACKCOLOR = '#dfe2e5';
const NEW_GROUP = { DX: '160', DY: '80' };
const NEW_LIST = { DX: '320', DY: '240', Backcolor: 'white', Format: 'Border=R1', Limit2: '40' };

export function newProject(): Project {
  const blank = {
    sheets: [
      createSheet('Project', [createRow(STANDARD_HEADER), createRow(['#Page=Init'])]),
      createSheet('UserVar', [createRow(USER_VAR_HEADERS)]),
    ],
  };
  return addContainer(blank, 'page', 'start').project;
}

/** A new page at the end, or a new definition after the others. Without a name it gets the next free one. */
export function addContainer(project: Project, kind: Kind, wanted?: string): Edit {
  const structure = structureIn(project);
  const name = freeName(wanted ?? `${kind === 'scrollist' ? 'list' : kind}1`, namesOf(structure, kind));
  const start = startPageOf(structure);
  const screen = start ? screenOf(structure) : DEFAULT_SCREEN;
  const look: Partial<Cells> =
    kind === 'group'
      ? NEW_GROUP
      : kind === 'scrollist'
        ? NEW_LIST
        : {
            X: '0',
            Y: '0',
            DX: String(screen.width),
            DY: String(screen.height),
            Backcolor: start?.head.cells.Backcolor ?? PAGE_BACKCOLOR,
            Option: withOption('', 'Template', optionValue(parseOptions(start?.head.cells.Option ?? ''), 'Template')),
          };
  const cells = { ...LOOK_DEFAULTS, ...look, Object: `${KEYWORDS[kind]}=${name}` };
  const after = structure.containers.findLast((container) => container.kind === kind) ?? structure.containers.at(-1);
  const inserted = insertRows(project, after?.end ?? structure.sheet.rows.length, [{ cells: {} }, { cells }]);
  return { project: inserted.project, container: inserted.ids[1] ?? '' };
}

/** Also rewrites every action, argument and instance that names it. */
export function renameContainer(project: Project, id: RowId, typed: string): Edit {
  const structure = structureIn(project);
  const container = containerIn(structure, id);
  const name = typed.trim();
  const fault = containerNameFault(project, container.kind, name, id);
  if (fault) throw new EditRefused(fault);
  const { kind } = container;
  // One of two with the same name gets a name of its own, and references stay with the other.
  const isShared = namesOf(structure, kind, container).some((other) => nameKey(other) === nameKey(container.name));
  const isReferred = !isShared && container.name !== '' && !isInitPage(container);
  if (isReferred) return renameEverywhere(compileProject(project), { kind, name: container.name }, name);
  return { project: writeCells(project, new Map([[id, { cells: { Object: `${KEYWORDS[kind]}=${name}` } }]])) };
}

/** The copy holds the values of the original's formulas, not the formulas. */
export function duplicateContainer(project: Project, id: RowId): Edit {
  const structure = structureIn(project);
  const { sheet, layout } = structure;
  const container = containerIn(structure, id);
  if (isInitPage(container)) throw new EditRefused('A project has only one Init page.');
  const name = freeName(container.name, namesOf(structure, container.kind));
  const head = withCell(
    createRow(container.head.row.cells),
    layout.columns.Object,
    `${KEYWORDS[container.kind]}=${name}`,
  );
  const members = sheet.rows.slice(container.start + 1, container.end).map((row) => createRow(row.cells));
  return {
    project: withSheet(project, spliceRows(sheet, container.end, 0, [createRow(), head, ...members])),
    container: head.id,
  };
}

/** What still refers to it becomes a problem, which is the user's to settle. */
export function deleteContainer(project: Project, id: RowId): Edit {
  const structure = structureIn(project);
  const { sheet, containers } = structure;
  const container = containerIn(structure, id);
  const isShown = (other: Container): boolean => other.kind === 'page' && !isInitPage(other);
  if (isShown(container) && containers.filter(isShown).length === 1)
    throw new EditRefused('A project needs at least one page.');
  // What follows a container never continues the one before it, so the empty row above can go too.
  const start = sheet.rows[container.start - 1]?.cells.length === 0 ? container.start - 1 : container.start;
  return keepStill(project, withSheet(project, spliceRows(sheet, start, container.end - start)));
}

/** Puts a page or definition, with the comments above it, before or after another. The first page is the start page. */
export function moveContainer(project: Project, id: RowId, beside: RowId, side: 'before' | 'after'): Edit {
  const structure = structureIn(project);
  const { sheet } = structure;
  const [moved, other] = [containerIn(structure, id), containerIn(structure, beside)];
  if (moved === other) return { project };
  const topOf = ({ start }: Container): number =>
    sheet.rows.findLastIndex((row, index) => index < start && !isComment(cellOf(row, 0))) + 1;
  const top = topOf(moved);
  const block = sheet.rows.slice(top, moved.end);
  const gap = (sheet.rows[top - 1]?.cells.length === 0 && sheet.rows[top - 1]) || createRow();
  const taken = new Set([...block, gap]);
  const at = side === 'before' ? topOf(other) : other.end;
  const [above, below] = [sheet.rows.slice(0, at), sheet.rows.slice(at)].map((rows) =>
    rows.filter((row) => !taken.has(row)),
  );
  const rows = [...(above ?? []), ...(side === 'before' ? [...block, gap] : [gap, ...block]), ...(below ?? [])];
  const edited = withSheet(project, { ...sheet, rows });
  const [before, after] = [structure, structureIn(edited)];
  if (after.containers.every(({ head }, index) => head.row.id === before.containers[index]?.head.row.id))
    return { project };
  const [was, is] = [screenOf(before), screenOf(after)];
  const start = startPageOf(after);
  if (was.width !== is.width || was.height !== is.height)
    throw new EditRefused(
      `The first page is the start page, and gives the screen its size. ${start?.name} is not ${was.width} × ${was.height}.`,
    );
  const isNewStart = start?.head.row.id !== startPageOf(before)?.head.row.id;
  return { project: edited, notices: isNewStart ? [`${start?.name} is now the start page.`] : [] };
}
