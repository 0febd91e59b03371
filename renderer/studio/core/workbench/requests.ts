import { Listeners } from '#shared/base/listeners.ts';
import type { CellRef } from '#shared/compile/problems.ts';
import { definePart, defineRequest } from '../project/session.ts';

/** Opens the sheet grid on a cell. */
export const showCell = defineRequest<[cell: CellRef]>();

/** Opens the variables editor, on this variable if one is named. */
export const showVariable = defineRequest<[name?: string]>();

/** Has Properties show the selection at once, before a command reaches for one of its fields. */
export const onPropertiesWanted = definePart(() => new Listeners());
