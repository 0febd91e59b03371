import { COLUMNS, type Column, columnOfHeader, languageOfHeader } from './columns.ts';
import { cellOf, findSheet, type Project, type Row, type Sheet } from './document.ts';

/** Where the Project sheet keeps its header and each column. */
export interface ProjectLayout {
  /** Index of the header row, or -1 when the sheet has none that we can read. */
  readonly headerRow: number;
  /** Index of each column, or -1 when the header leaves it out. */
  readonly columns: Readonly<Record<Column, number>>;
}

const OPENS_CONTAINER = /^\s*(#\s*page|\$\s*(group|scrollist))\s*=/i;
const OPENS_PAGE = /^\s*#\s*page\s*=/i;

const BY_POSITION = Object.fromEntries(COLUMNS.map((column, index) => [column, index])) as ProjectLayout['columns'];

/** The sheet named Project, else the first one that holds a page. */
export function findProjectSheet(project: Project): Sheet | undefined {
  return (
    findSheet(project, 'Project') ??
    project.sheets.find((sheet) => {
      const objectColumn = layoutOf(sheet).columns.Object;
      return sheet.rows.some((row) => OPENS_PAGE.test(cellOf(row, objectColumn)));
    })
  );
}

export function layoutOf(sheet: Sheet): ProjectLayout {
  for (const [headerRow, row] of sheet.rows.entries()) {
    if (row.cells.some((cell) => OPENS_CONTAINER.test(cell))) break;
    const columns = columnsOfHeader(row);
    if (columns) return { headerRow, columns };
  }
  return { headerRow: -1, columns: BY_POSITION };
}

function columnsOfHeader(row: Row): ProjectLayout['columns'] | undefined {
  const named = row.cells.map(columnOfHeader);
  // A header in another language shares words such as X and Format with ours, but not Object.
  if (!named.includes('Object') || named.filter(Boolean).length < 2) return undefined;
  const inStandardOrder = named.every((column, index) => !column || BY_POSITION[column] === index);
  const isComplete = row.cells.length > BY_POSITION.Option;
  const indexOf = (column: Column): number => {
    const index = named.indexOf(column);
    if (index >= 0 || !inStandardOrder) return index;
    // In an otherwise standard header, a missing or unknown word (`Colour`) is read by its place.
    const header = cellOf(row, BY_POSITION[column]);
    return header === '' || (isComplete && !languageOfHeader(header)) ? BY_POSITION[column] : -1;
  };
  return Object.fromEntries(COLUMNS.map((column) => [column, indexOf(column)])) as ProjectLayout['columns'];
}
