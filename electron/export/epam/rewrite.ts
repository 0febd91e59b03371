import * as losses from '#shared/base/losses.ts';
import { nameKey } from '#shared/base/name-key.ts';
import { type CompiledProject, compileProject } from '#shared/compile/compile.ts';
import { type CellRef, cellRef } from '#shared/compile/problems.ts';
import { type SideSheet, sideSheetOf } from '#shared/objects/kit/property.ts';
import { objectTypeNamed } from '#shared/objects/registry.ts';
import { atOrigin } from '#shared/paint/geometry.ts';
import { findSheet, type Sheet } from '#shared/project/document.ts';
import { bareSheetName } from '#shared/project/sheet-names.ts';
import { allPages } from '#shared/security/security.ts';
import { sheetOf } from '../../files/sheet-of.ts';
import type { ExportJob } from '../output/exporter.ts';
import { rewriteAlarms } from './alarms.ts';
import { textPropertyOf } from './cells.ts';
import type { Draft } from './draft.ts';
import { fold } from './fold.ts';
import { type Block, fieldsOf, type Line } from './line.ts';
import { Pages } from './pages.ts';
import { projectRows } from './project-sheet.ts';
import { leaveOutSheets, namedSheetsOf, rewrittenSheet } from './side-sheets.ts';
import { UserVar } from './user-var.ts';

async function rewritePages(draft: Draft, progress: ExportJob['progress']): Promise<Block[]> {
  const { init, pages, scope, screen } = draft.compiled;
  const rewritten = new Pages(draft);
  for (const [index, page] of allPages(draft.compiled).entries()) {
    await progress(index / (pages.length + 1));
    rewritten.add(page);
  }
  rewriteAlarms(draft);
  const { sheet, layout } = scope.structure;
  for (const definition of scope.groups.definitions.filter((one) => !rewritten.placed.has(one)))
    draft.losses.add(cellRef(sheet, definition.head.row, layout.columns.Object), losses.unplaced(definition));

  const { blocks } = rewritten;
  for (const { head } of blocks) {
    const flag = draft.pageFlags.get(nameKey(head.name));
    if (flag === undefined) continue;
    // First, since a write that is refused stops those after it.
    head.cells.InitAction = [`SetVar:${flag}=1`, head.cells.InitAction].filter(Boolean).join('&');
    head.cells.ExitAction = [`SetVar:${flag}=0`, head.cells.ExitAction].filter(Boolean).join('&');
  }
  const own = init ? blocks.shift() : undefined;
  const head = own?.head ?? { type: 'Page', name: 'Init', cells: fieldsOf(), box: atOrigin(screen) };
  return [{ head, lines: [...(own?.lines ?? []), ...draft.initLines] }, ...blocks];
}

function* linesIn(blocks: readonly Block[]): Generator<Line> {
  for (const line of blocks.flatMap(({ lines }) => lines)) {
    yield line;
    if (line.holds) yield* linesIn([line.holds]);
  }
}

/** The sheets of the objects, rewritten, and those that Panelwright does not read, as they are. */
function rewriteSheets(pages: readonly Block[], draft: Draft): Sheet[] {
  const { compiled, addedSheets, amendedSheets } = draft;
  const kinds = new Map<string, SideSheet[]>();
  for (const { type, cells } of linesIn(pages)) {
    const property = textPropertyOf(objectTypeNamed(type));
    const [kind, key] = [property && sideSheetOf(property), nameKey(bareSheetName(cells.Text))];
    if (kind && !kinds.get(key)?.includes(kind)) kinds.set(key, [...(kinds.get(key) ?? []), kind]);
  }
  const [foreign, named] = [leaveOutSheets(draft), namedSheetsOf(compiled)];
  const own = compiled.scope.definitions.sheets.flatMap((sheet) => {
    const [key, amended] = [nameKey(bareSheetName(sheet.name)), amendedSheets.get(sheet)];
    const readAs = kinds.get(key) ?? (key === 'usercolor' ? [] : undefined);
    const isInPlace = (amended?.length ?? sheet.rows.length) === sheet.rows.length;
    const placeOf = (row: number, column: number): CellRef =>
      cellRef(sheet, isInPlace ? sheet.rows[row] : undefined, column);
    if (readAs) return rewrittenSheet(amended ? sheetOf(sheet.name, amended) : sheet, readAs, placeOf, draft);
    const isReplaced = foreign.includes(sheet) || named.has(sheet) || key === 'uservar' || key === 'fontmap';
    return isReplaced
      ? []
      : sheetOf(
          sheet.name,
          sheet.rows.map(({ cells }) => cells),
        );
  });
  const added = [...addedSheets].flatMap(([name, { rows, at }]) => {
    const readAs = kinds.get(nameKey(name));
    return readAs ? rewrittenSheet(sheetOf(name, rows), readAs, () => at, draft) : [];
  });
  return [...own, ...added];
}

/** The project in EPAM's terms. What that loses, and the pictures that it names, are then in the draft. */
export async function rewrite(draft: Draft, progress: ExportJob['progress']): Promise<CompiledProject> {
  const userVar = new UserVar(draft);
  const pages = await rewritePages(draft, progress);
  const sheets = rewriteSheets(pages, draft);
  const main = sheetOf('Project', projectRows(pages, fold(pages, draft), draft));
  const fontmap = draft.fonts.fontmap(findSheet(draft.compiled.project, 'Fontmap'));
  const compile = (): CompiledProject =>
    compileProject({ sheets: [main, sheetOf('UserVar', userVar.rows()), fontmap, ...sheets] });
  userVar.declareKnown();
  userVar.declareRest(compile());
  return compile();
}
