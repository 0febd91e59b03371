/** In all sheets together. */
export const MAX_ROWS = 200_000;

/** The size of a sheet, and of a cell, in Excel. */
export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;
export const CELL_CHARACTERS = 32_767;
