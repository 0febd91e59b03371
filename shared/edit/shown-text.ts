import type { ObjectRow } from '../compile/structure.ts';
import type { Property } from '../objects/kit/property.ts';
import { objectTypeNamed, templateOf } from '../objects/registry.ts';
import type { Box } from '../paint/geometry.ts';
import { cellOf, findSheet, type Project, type Row, type RowId, type Sheet } from '../project/document.ts';
import { EditRefused } from '../project/edit-refused.ts';
import { withRowCell, withSheet } from '../project/edits.ts';
import { tableOf } from '../project/table.ts';
import { joinList, splitList } from '../text/lists.ts';
import type { Edit } from './core/edit.ts';
import { appendObjects } from './core/objects.ts';
import { changeEach, refuseUnbalanced } from './core/properties.ts';

/** One text of an object, as it is typed on the canvas. */
export interface ShownText {
  /** With real line breaks. */
  readonly text: string;
  /** The whole text is `T{key}`, so it is the Text sheet's first language that is edited. */
  readonly key?: string;
}

function textPropertyOf({ type }: ObjectRow): Property | undefined {
  return Object.values(objectTypeNamed(type)?.properties ?? {}).find(
    ({ column, editor, label }) =>
      column === 'Text' && ['text', 'stateTexts', 'format'].includes(editor.kind) && label !== 'Definition',
  );
}

function hasStates(object: ObjectRow): boolean {
  const editor = textPropertyOf(object)?.editor;
  return editor?.kind === 'stateTexts' && (!editor.needsVariable || object.cells.VarValue.trim() !== '');
}

function itemsOf(object: ObjectRow): string[] {
  return hasStates(object) && object.cells.Text !== '' ? splitList(object.cells.Text) : [object.cells.Text];
}

function cellFor(object: ObjectRow, items: readonly string[]): string {
  if (!hasStates(object)) return items[0] ?? '';
  for (const item of items) refuseUnbalanced(item);
  // A last state without text must stay one, or it would repeat the state before it.
  return joinList([...items, '.']).slice(0, -2);
}

function translationOf(
  project: Project,
  item: string,
): { key: string; sheet: Sheet; row: Row; column: number } | undefined {
  const [key, sheet] = [/^\s*T\{([^{}]*)\}\s*$/.exec(item)?.[1]?.trim(), findSheet(project, 'Text')];
  if (key === undefined || !sheet) return undefined;
  const table = tableOf(sheet, ['Key']);
  const row = table.rows.findLast((candidate) => table.cell(candidate, 'Key').trim() === key);
  return row && { key, sheet, row, column: table.columns.Key + 1 };
}

/** One for each state. None for an object whose Text cell is not a text. */
export function shownTexts(project: Project, object: ObjectRow): ShownText[] {
  return (textPropertyOf(object) ? itemsOf(object) : []).map((item) => {
    const found = translationOf(project, item);
    return {
      text: (found ? cellOf(found.row, found.column) : item).replaceAll('|', '\n'),
      ...(found && { key: found.key }),
    };
  });
}

export function setShownTexts(project: Project, object: ObjectRow, texts: readonly string[]): Edit {
  const before = shownTexts(project, object);
  let edited = project;
  const old = itemsOf(object);
  const items = old.map((item, index) => {
    const text = texts[index];
    if (text === undefined || text === before[index]?.text) return item;
    const [typed, found] = [text.replace(/\r?\n/g, '|'), translationOf(edited, item)];
    if (!found) return typed;
    const { sheet, row, column } = found;
    edited = withSheet(edited, withRowCell(sheet, row, column, typed));
    return item;
  });
  if (items.every((item, index) => item === old[index])) return { project: edited };
  return changeEach(edited, [object.row.id], () => ({ Text: cellFor(object, items) }));
}

/** A caption, a label beside a scale and a list's entries are always words. */
export function showsImages(object: ObjectRow): boolean {
  return ['Text', 'Image'].includes(textPropertyOf(object)?.label ?? '');
}

/** The images take the place of the first states' texts. */
export function setImages(project: Project, object: ObjectRow, names: readonly string[]): Edit {
  if (names.length > 1 && !hasStates(object))
    throw new EditRefused(`${object.name || `This #${object.type}`} has no states, so it shows one image.`);
  const items = [...names, ...itemsOf(object).slice(names.length)];
  return changeEach(project, [object.row.id], () => ({ Text: cellFor(object, items) }));
}

export function addImages(project: Project, containerId: RowId, images: readonly { name: string; box: Box }[]): Edit {
  const contents = images.map(({ name, box }) => {
    const [X, Y, DX, DY] = [String(box.x), String(box.y), String(box.width), String(box.height)];
    return { cells: { ...templateOf('Signal'), Text: name, X, Y, DX, DY } };
  });
  return appendObjects(project, containerId, contents);
}
