import type { Feature } from '../../core/workbench/feature.ts';
import { showCell } from '../../core/workbench/requests.ts';
import { openCell, openSheet } from './open-sheet.ts';
import { followRereading } from './shared-selection.ts';
import { showSheet } from './sheet-state.ts';

export const sheets: Feature = {
  start(session) {
    showCell.answer(session, openCell);
    showSheet.answer(session, openSheet);
    followRereading(session);
  },
};
