import type { Sheet, SheetId } from '#shared/project/document.ts';
import { type StudioState, useStudio } from '../state/studio.ts';

export function documentIdOf(sheetId: SheetId): string {
  return `sheet:${sheetId}`;
}

export function sheetWithId(sheetId: SheetId, state: StudioState = useStudio.getState()): Sheet | undefined {
  return state.history.project.sheets.find(({ id }) => id === sheetId);
}

/** The sheet whose grid the editor area shows. */
export function shownSheet(): Sheet | undefined {
  const { history, documentId, mode } = useStudio.getState();
  return mode === 'run' ? undefined : history.project.sheets.find(({ id }) => documentIdOf(id) === documentId);
}
