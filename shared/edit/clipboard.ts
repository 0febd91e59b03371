import { Arguments, hasPlaceholders } from '../compile/arguments.ts';
import { groupsOf } from '../compile/groups.ts';
import { containerBox } from '../compile/screen.ts';
import { mayOpen, sharingOf } from '../compile/sharing.ts';
import type { ObjectRow } from '../compile/structure.ts';
import { type Box, boundsOf, type Point } from '../paint/geometry.ts';
import { createRow, createSheet, type Project, type RowId } from '../project/document.ts';
import { EditRefused } from '../project/edit-refused.ts';
import { withSheet } from '../project/edits.ts';
import { formatText } from '../project/text-form/format.ts';
import { STANDARD_HEADER } from '../project/text-form/keys.ts';
import { someOf } from '../text/excerpt.ts';
import { Import } from './copies/bring-along.ts';
import { HOLDER, readClipboard } from './copies/clipboard-text.ts';
import { headersIn, TEXTS, withNamedRows } from './copies/named-rows.ts';
import { needsOf, valuesIn } from './copies/needs.ts';
import { argumentsNote, withNotedArguments } from './copies/noted-arguments.ts';
import { appendCopies, standaloneRows } from './copies/standalone.ts';
import { containerIn, type Edit, structureIn } from './core/edit.ts';
import { insertRows } from './core/write-cells.ts';

/** A sheet's id is never saved, so only the project that is open where the copy was made knows this mark as its own. */
function originOf(project: Project): string {
  return `// copied from ${structureIn(project).sheet.id}`;
}

/**
 * The objects with all that they need, as a small project in the text form, through the same serialiser as a save.
 * `shown` is the instance whose arguments a definition's objects are shown with.
 */
export function copyObjects(project: Project, containerId: RowId, ids: readonly RowId[], shown?: ObjectRow): string {
  const objects = standaloneRows(project, containerId, ids);
  const container = containerIn(structureIn(project), containerId);
  const given = container.kind === 'group' && objects.some(hasPlaceholders) ? [[argumentsNote(container, shown)]] : [];
  const { definitions, sheets, rows } = needsOf(project, [
    ...objects,
    ...(shown ? objects.map((object) => new Arguments(shown).fill(object)) : []),
  ]);
  const start = [STANDARD_HEADER, [originOf(project)], ...given, [HOLDER]].map((cells) => createRow(cells));
  let copy = insertRows({ sheets: [createSheet('Project', start), ...sheets] }, start.length, [
    ...objects,
    ...definitions.flatMap(({ head, members }) => [{ cells: {} }, head, ...members]),
  ]).project;
  if (rows.get(TEXTS)?.size) copy = withSheet(copy, createSheet(TEXTS.name, [createRow(headersIn(project, TEXTS))]));
  for (const [naming, entries] of rows) copy = withNamedRows(copy, naming, [...entries.values()].flat());
  return formatText(copy);
}

export interface Paste extends Edit {
  /** The images and text files that the objects show. */
  readonly files: readonly string[];
}

/** Adds copied objects, or rows from a spreadsheet. `offsetFor` is told where they were, and says how far to move them. */
export function pasteObjects(
  project: Project,
  containerId: RowId,
  text: string,
  offsetFor: (bounds: Box) => Point,
): Paste {
  const { source, notices } = readClipboard(text, project);
  const { containers, sheet } = structureIn(source);
  const target = containerIn(structureIn(project), containerId);
  const held = containers.filter(({ kind }) => kind === 'page').flatMap(({ members }) => members);
  const copied = withNotedArguments(held, sheet, target);
  const defined = containers.filter(({ kind }) => kind !== 'page');
  if (copied.length + defined.length === 0)
    throw new EditRefused('The clipboard holds no objects. A row starts with its type, such as #Button.');
  const needs = needsOf(source, copied, defined);
  const isOwn = sheet.rows.some(({ cells }) => cells[0] === originOf(project));
  const brought = new Import(project, source, copied, needs, isOwn);
  const objects = copied.map((object) => brought.rewritten(object));

  const structure = structureIn(brought.project);
  const container = containerIn(structure, containerId);
  const placed = groupsOf(structure).placeAll(container.head, containerBox(structure, container), objects);
  const offset = offsetFor(boundsOf(placed.map(({ box }) => box)) ?? { x: 0, y: 0, width: 0, height: 0 });
  const edit = appendCopies(brought.project, containerId, objects, offset);
  const { renamed, kept } = brought;
  const values = valuesIn(brought.project);
  const known = sharingOf(structure).withFaceplates(container);
  const opened = values.groupsIn(objects.filter(mayOpen).flatMap((object) => values.own(object)));
  const strange = [...new Set(opened)].filter((one) => !known.includes(one)).map(({ name }) => name);
  if (container.kind === 'group' && strange.length > 0)
    notices.push(`The faceplate ${someOf(strange)} gets the arguments of ${container.name} here. Check its variables.`);
  if (renamed.length > 0) notices.push(`This project uses some names for other things. Pasted ${someOf(renamed)}.`);
  if (kept.length > 0) notices.push(`This project's own is used for ${someOf(kept)}, though the copy's differs.`);
  return { ...edit, notices: [...(edit.notices ?? []), ...notices], files: needs.files };
}
