import { type CompiledProject, compileProject } from '../../../compile/compile.ts';
import { containerOf, sceneOf } from '../../../compile/container-scene.ts';
import { MAX_GROUP_DEPTH } from '../../../compile/groups.ts';
import { sheetsNamedBy } from '../../../compile/named-sheets.ts';
import { scaleBetween } from '../../../compile/stretch.ts';
import { type Container, isInstance, type ObjectRow } from '../../../compile/structure.ts';
import { objectTypeNamed } from '../../../objects/registry.ts';
import { DEFAULT_FONT_NAME } from '../../../paint/font.ts';
import type { Point, Size } from '../../../paint/geometry.ts';
import { cellOf, type Project, type Row } from '../../../project/document.ts';
import { mapRows, withCell, withSheet } from '../../../project/edits.ts';
import type { Shown } from '../../../runtime/stage/appearance.ts';
import { designView } from '../../../runtime/stage/design-view.ts';
import { valuesIn } from '../../copies/needs.ts';
import { type Edit, structureIn } from '../../core/edit.ts';
import { rowsOf } from '../../core/group-rows.ts';
import { propertyText } from '../../core/properties.ts';
import { type RowContent, writeCells } from '../../core/write-cells.ts';
import { setForms } from '../../drawing/forms.ts';
import { scaledHead, scaledMembers } from './boxes.ts';
import { scaledFontName, withFontmapScaled } from './fonts.ts';
import { withLookScaled } from './looks.ts';
import { rejoined } from './rejoin.ts';
import { withSheetScaled } from './side-sheets.ts';

/** A cell that the workbook computes, and that would have had another value. */
export interface KeptFormula {
  readonly sheet: string;
  readonly row: Row;
  readonly formula: string;
}

export interface Resized extends Edit {
  readonly formulas: readonly KeptFormula[];
}

/** Scales pages, groups, drawings and fonts to a screen of another size. */
export function resizeProject(compiled: CompiledProject, to: Size): Resized {
  const by = scaleBetween(compiled.screen, to);
  if (!by) return { project: compiled.project, formulas: [] };
  const scaled = withFormulasKept(compiled.project, withBoxes(compiled, withLooks(compiled, by), by));
  const joined = withFormulasKept(compiled.project, withJoints(compiled, scaled.project, by));
  return { project: joined.project, formulas: scaled.formulas, keepsJoints: true };
}

/** Whether some text in it has no font from any cell. */
function usesDefaultFont({ kind, head, members }: Container): boolean {
  if (head.cells.Font.trim() !== '') return false;
  if (kind === 'page' && head.cells.Text.trim() !== '') return true;
  for (const member of members.filter((one) => !isInstance(one))) {
    if (member.cells.Font.replace(/\{%\d+\}/g, '').trim() !== '') return false;
    if (objectTypeNamed(member.type)?.properties.font) return true;
  }
  return false;
}

function withLooks({ project, scope, units }: CompiledProject, by: Point): Project {
  const { structure, definitions } = scope;
  const { fonts } = definitions;
  const values = valuesIn(project);
  const usual = scaledFontName(DEFAULT_FONT_NAME, by, fonts);
  const changes = new Map<string, RowContent>();
  for (const container of structure.containers) {
    for (const object of rowsOf(container)) {
      const { cells, translations } = withLookScaled(object, by, values, fonts);
      const isUnset = object === container.head && usual !== DEFAULT_FONT_NAME && usesDefaultFont(container);
      changes.set(object.row.id, {
        cells: { Font: isUnset ? usual : cells.Font, Format: cells.Format, Option: cells.Option },
        translations: translations?.Font && { Font: translations.Font },
      });
    }
    const size = scaledHead(structure, container, by);
    const own = changes.get(container.head.row.id);
    changes.set(container.head.row.id, { ...own, cells: { ...own?.cells, ...size } });
  }
  const roots = Array.from(units.values(), ({ root }) => root);
  return [...sheetsNamedBy(roots, definitions.sheets)].reduce(
    (sofar, [sheet, kinds]) => withSheet(sofar, withSheetScaled(sheet, kinds, by, fonts)),
    withFontmapScaled(writeCells(project, changes), by, fonts),
  );
}

/** A group without a size takes that of its objects, and what holds it must then be laid out again. */
function withBoxes({ scope: { structure } }: CompiledProject, start: Project, by: Point): Project {
  let project = start;
  for (let round = 0; round <= MAX_GROUP_DEPTH; round++) {
    const after = structureIn(project);
    const changes = structure.containers.flatMap((container) => [...scaledMembers(structure, after, container, by)]);
    project = writeCells(project, new Map(changes.map(([id, cells]) => [id, { cells }])));
    if (structureIn(project).sheet === after.sheet) break;
  }
  return project;
}

/** Inner groups come first, since their ports are those of their instances. */
function withJoints(before: CompiledProject, project: Project, by: Point): Project {
  const { structure, groups } = before.scope;
  const depthOf = (one: Container): number =>
    one.kind === 'group' ? groups.extentOf(one).depth : Number.MAX_SAFE_INTEGER;
  const hasPoints = ({ type }: ObjectRow): boolean => objectTypeNamed(type)?.properties.points !== undefined;
  const drawn = structure.containers.filter(({ members }) => members.some(hasPoints));
  let after = before;
  let joined = project;
  for (const old of drawn.sort((a, b) => depthOf(a) - depthOf(b))) {
    if (after.project !== joined) after = compileProject(joined, after);
    const container = containerOf(after, old.head.row.id);
    if (!container) continue;
    const rows = new Map(container.members.map((member) => [member.row.id, member]));
    const canChange = ({ node }: Shown): boolean => {
      const member = rows.get(node.rowId);
      if (!member || node.moving || Object.values(member.row.notes ?? {}).some(({ formula }) => formula)) return false;
      return !['Points', 'Rotate', 'Flip'].some((option) =>
        propertyText(member.cells, { column: 'Option', option }).includes('{%'),
      );
    };
    const objectsOf = (compiled: CompiledProject, holder: Container): readonly Shown[] =>
      designView(sceneOf(compiled, holder), compiled).children;
    const forms = rejoined(objectsOf(before, old), objectsOf(after, container), by, canChange);
    if (forms.size > 0) joined = setForms(joined, forms).project;
  }
  return joined;
}

/** Excel would put its own result back, or lose the formula, so such a cell stays as it is. */
function withFormulasKept(before: Project, after: Project): { project: Project; formulas: KeptFormula[] } {
  const formulas: KeptFormula[] = [];
  const project = before.sheets.reduce((sofar, old) => {
    const sheet = sofar.sheets.find(({ id }) => id === old.id);
    const noted = new Map(old.rows.filter(({ notes }) => notes).map((row) => [row.id, row]));
    if (!sheet || sheet === old || noted.size === 0) return sofar;
    const kept = mapRows(sheet, (row) => {
      const was = noted.get(row.id);
      return Object.entries(was?.notes ?? {}).reduce((restored, [key, note]) => {
        const column = Number(key);
        if (!was || note.formula === undefined || cellOf(was, column) === cellOf(row, column)) return restored;
        formulas.push({ sheet: old.name, row: was, formula: note.formula });
        const { cells, notes } = withCell(restored, column, cellOf(was, column));
        return { id: row.id, cells, notes: { ...notes, [column]: note } };
      }, row);
    });
    return withSheet(sofar, kept);
  }, after);
  return { project, formulas };
}
