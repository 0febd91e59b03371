import type { CellRef } from '#shared/compile/problems.ts';
import { defineRequest } from '../project/session.ts';

/** Opens the sheet grid on a cell. */
export const showCell = defineRequest<[cell: CellRef]>();

/** Opens the variables editor, on this variable if one is named. */
export const showVariable = defineRequest<[name?: string]>();
