import type { Sheet, SheetId } from '#shared/project/document.ts';
import type { Session } from '../../core/project/session.ts';
import { defineRequest } from '../../core/project/session.ts';
import type { ShownState } from '../../core/project/studio-state.ts';

export function documentIdOf(sheetId: SheetId): string {
  return `sheet:${sheetId}`;
}

export function sheetWithId(sheetId: SheetId, state: ShownState): Sheet | undefined {
  return state.history.project.sheets.find(({ id }) => id === sheetId);
}

/** The sheet whose grid the editor area shows. */
export function shownSheet(session: Session): Sheet | undefined {
  const { history, documentId, mode } = session.state;
  return mode === 'run' ? undefined : history.project.sheets.find(({ id }) => documentIdOf(id) === documentId);
}

/** The views that ask for it are part of what it opens. */
export const showSheet = defineRequest<[sheetId: SheetId]>();
