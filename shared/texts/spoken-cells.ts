import type { CompiledProject } from '../compile/compile.ts';
import { sheetsNamedBy } from '../compile/named-sheets.ts';
import { type Parameter, parametersOf } from '../compile/parameters.ts';
import type { Container, ObjectRow } from '../compile/structure.ts';
import type { Editor, Property, SideSheet } from '../objects/kit/property.ts';
import { objectTypeNamed, SIDE_SHEETS } from '../objects/registry.ts';
import { cellOf, findSheet, type Row, type Sheet } from '../project/document.ts';
import { eachInSteps, type Steps, stretch } from '../project/steps.ts';
import { tableOf } from '../project/table.ts';
import { splitList } from '../text/lists.ts';
import { passwordNumberOf } from '../values/operand.ts';
import { itemOf, optionOf, type Piece, WHOLE, wordsIn } from './pieces.ts';

/** A cell with words that an operator can read. */
export interface SpokenCell {
  readonly sheet: Sheet;
  readonly row: Row;
  readonly column: number;
  /** Where its sheet has the header of a column for each language. Without one, its words need keys. */
  readonly headerRow: number | undefined;
  readonly texts: readonly {
    readonly name: string;
    readonly piece: Piece;
    /** It goes on into another list, where a comma would part it. */
    readonly isInList?: boolean;
  }[];
}

/** The registry says which properties are read, and so which arguments are. */
export function* spokenCells(compiled: CompiledProject): Steps<SpokenCell[]> {
  const ofObjects = yield* stretch(objectCells(compiled), 0, 0.6);
  const ofSheets = yield* stretch(sideSheetCells(compiled), 0.6, 0.8);
  const declared = yield* stretch(declaredCells(compiled), 0.8, 1);
  return [...ofObjects, ...ofSheets, ...declared].filter(({ texts }) => texts.length > 0);
}

function named(name: string, pieces: readonly Piece[]): SpokenCell['texts'] {
  return pieces.map((piece, index) => ({ name: pieces.length > 1 ? `${name} ${index + 1}` : name, piece }));
}

function piecesOf(cell: string, piece: Piece, editor: Editor, isList: boolean, hasColumns: boolean): Piece[] {
  const kind = editor.kind === 'format' ? 'format' : hasColumns ? 'whole' : 'unit';
  const items = isList ? splitList(piece.get(cell)).map((_, index) => itemOf(piece, index)) : [piece];
  return items.flatMap((item) => wordsIn(cell, item, kind));
}

function* objectCells({ scope: { structure, groups } }: CompiledProject): Steps<SpokenCell[]> {
  const { sheet, layout, containers } = structure;
  const parameters = new Map(groups.all.map((group) => [group, parametersOf(groups, group)]));
  const cellOfColumn = (object: ObjectRow, column: Property['column'], texts: SpokenCell['texts']): SpokenCell => ({
    sheet,
    row: object.row,
    column: layout.columns[column],
    headerRow: column === 'Text' ? layout.headerRow : undefined,
    texts,
  });
  const ofProperty = (object: ObjectRow, place: string, { column, option, editor, label }: Property): SpokenCell => {
    const isList = editor.kind === 'stateTexts' && (!editor.needsVariable || object.cells.VarValue.trim() !== '');
    const pieces = piecesOf(object.cells[column], option ? optionOf(option) : WHOLE, editor, isList, column === 'Text');
    return cellOfColumn(object, column, named(option ? `${place} ${label}` : place, pieces));
  };
  const ofArguments = (object: ObjectRow, place: string, spoken: readonly Parameter[]): SpokenCell[] =>
    [...new Set(spoken.map(({ column }) => column))].map((column) => {
      const own = spoken.filter((parameter) => parameter.column === column);
      const texts = own.flatMap(({ number, name, editor, isInList }) => {
        const piece = itemOf(WHOLE, number - 1);
        const pieces = piecesOf(object.cells[column], piece, editor, editor.kind === 'stateTexts', column === 'Text');
        return named(spoken.length > 1 ? `${place} ${name ?? `{%${number}}`}` : place, pieces).map((text) => ({
          ...text,
          isInList,
        }));
      });
      return cellOfColumn(object, column, texts);
    });
  const ofRow = ({ name, head }: Container, object: ObjectRow): SpokenCell[] => {
    const place = `${name}: ${object.cells.Object.trim()}`;
    const definition = object === head ? undefined : groups.placedBy(object);
    if (definition)
      return ofArguments(object, place, parameters.get(definition)?.filter(({ isSpoken }) => isSpoken) ?? []);
    return Object.values(objectTypeNamed(object.type)?.properties ?? {})
      .filter(({ isSpoken, column }) => isSpoken && object.cells[column] !== '')
      .map((property) => ofProperty(object, place, property));
  };
  const cells: SpokenCell[] = [];
  for (const [index, container] of containers.entries()) {
    const rows = eachInSteps([container.head, ...container.members], (row) => cells.push(...ofRow(container, row)));
    yield index / containers.length;
    yield* stretch(rows, index / containers.length, (index + 1) / containers.length);
  }
  return cells;
}

function sheetCell(
  { sheet, row, column, headerRow }: Omit<SpokenCell, 'texts'>,
  name: string,
  kind: Parameters<typeof wordsIn>[2],
): SpokenCell {
  return {
    sheet,
    row,
    column,
    headerRow,
    texts: named(`${sheet.name}: ${name}`, wordsIn(cellOf(row, column), WHOLE, kind)),
  };
}

/** A label with a place for the value is a format. */
const kindOf = (text: string): 'format' | 'whole' => (/%[-+\d.]*l*[a-z]/i.test(text) ? 'format' : 'whole');

function* sideSheetCells({ scope, units }: CompiledProject): Steps<SpokenCell[]> {
  const { sheets } = scope.definitions;
  const roots = Array.from(units.values(), ({ root }) => root);
  // What each root names is kept, so the whole is quick afterwards.
  for (const [index, root] of roots.entries()) {
    sheetsNamedBy([root], sheets);
    yield index / roots.length;
  }
  const named = [...sheetsNamedBy(roots, sheets)];
  const cellsOf = (sheet: Sheet, kind: SideSheet): SpokenCell[] =>
    kind.spoken(sheet).map(({ name, ...place }) => {
      const words = place.headerRow === undefined ? 'words' : kindOf(cellOf(place.row, place.column));
      return sheetCell({ sheet, ...place }, name, words);
    });
  const recognised = SIDE_SHEETS.filter(({ isRecognisable }) => isRecognisable);
  return [
    ...recognised.flatMap((kind) => sheets.flatMap((sheet) => cellsOf(sheet, kind))),
    ...named.flatMap(([sheet, [kind]]) => (kind && !kind.isRecognisable ? cellsOf(sheet, kind) : [])),
  ];
}

/** The keypad's title and a trend's legend show a variable's description. That of a password names a level in the studio. */
function* declaredCells({ project }: CompiledProject): Steps<SpokenCell[]> {
  const columns = [
    ['Alarms', 'Address', 'Text', 'words'],
    ['Alarms', 'Address', 'Help', 'words'],
    ['UserVar', 'Name', 'Description', 'words'],
    ['UserVar', 'Name', 'Unit', 'unit'],
  ] as const;
  const cells: SpokenCell[] = [];
  for (const [index, [name, key, header, kind]] of columns.entries()) {
    const sheet = findSheet(project, name);
    const table = sheet && tableOf(sheet, [key, header]);
    if (!table || table.headerRow < 0 || (header === 'Help' && table.columns.Help < 0)) continue;
    const suffix = header === 'Help' ? ' help' : kind === 'unit' ? ' unit' : '';
    const rows = eachInSteps(table.rows, (row) => {
      const own = table.cell(row, key).trim();
      const place = { sheet: table.sheet, row, column: table.columns[header], headerRow: undefined };
      if (passwordNumberOf(own) === undefined) cells.push(sheetCell(place, `${own}${suffix}`, kind));
    });
    yield* stretch(rows, index / columns.length, (index + 1) / columns.length);
  }
  return cells;
}
