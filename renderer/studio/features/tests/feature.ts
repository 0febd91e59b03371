import type { Session } from '../../core/project/session.ts';
import { showDialog } from '../../core/workbench/dialogs.ts';
import type { Feature } from '../../core/workbench/feature.ts';
import { followRecording, showSaveDialog, useRecording } from './recording.ts';
import { TestsPanel } from './tests-panel.tsx';

async function openSaveDialog(session: Session): Promise<void> {
  const { SaveRecordingDialog } = await import('./save-dialog.tsx');
  if (!session.isDisposed && useRecording.of(session).getState().take) showDialog(SaveRecordingDialog);
}

export const tests: Feature = {
  panels: [{ id: 'tests', title: 'Tests', place: 'project', View: TestsPanel }],
  start(session) {
    followRecording(session);
    showSaveDialog.answer(session, openSaveDialog);
  },
};
