import { CircleDot, Crosshair, ListRestart, Play, Save, Square } from 'lucide-react';
import type { IconCommand } from '../../core/commands/command-button.tsx';
import type { MenuEntry } from '../../core/commands/menu-entries.ts';
import type { Session } from '../../core/project/session.ts';
import { showPanel } from '../../core/workbench/layout.ts';
import { isOnPlc } from '../plant/link-state.ts';
import { showSaveDialog, startRecording, stopRecording, useRecording } from './recording.ts';
import { hasFailed, type ListedTest, runTests, useTests } from './test-list.ts';

const isRecording = (session: Session): boolean => useRecording.of(session).getState().recorder !== undefined;
const isIdle = (session: Session): boolean => useTests.of(session).getState().run === undefined;

function runInPanel(session: Session, wants: (test: ListedTest) => boolean): Promise<void> {
  showPanel(session, 'tests');
  return runTests(session, wants);
}

export const RECORD: IconCommand = {
  id: 'tests.record',
  label: 'Record a test',
  icon: CircleDot,
  enabled: (session) => !isOnPlc(session) && !isRecording(session),
  run: (session) => startRecording(session),
};

export const PICK: IconCommand = {
  id: 'tests.expect',
  label: 'Expect an object as it is now',
  icon: Crosshair,
  enabled: isRecording,
  run: (session) => useRecording.of(session).setState(({ isPicking }) => ({ isPicking: !isPicking })),
};

export const STOP_RECORDING: IconCommand = {
  id: 'tests.stopRecording',
  label: 'Stop recording',
  icon: Square,
  enabled: isRecording,
  run: (session) => stopRecording(session),
};

export const SAVE_RECORDING: IconCommand = {
  id: 'tests.saveRecording',
  label: 'Save recording…',
  icon: Save,
  enabled: (session) => useRecording.of(session).getState().take !== undefined,
  run: (session) => showSaveDialog(session),
};

export const RUN_ALL: IconCommand = {
  id: 'tests.runAll',
  label: 'Run all tests',
  icon: Play,
  enabled: isIdle,
  run: (session) => runInPanel(session, () => true),
};

export const RUN_FAILED: IconCommand = {
  id: 'tests.runFailed',
  label: 'Run failed tests',
  icon: ListRestart,
  enabled: (session) =>
    isIdle(session) && (useTests.of(session).getState().tests ?? []).some((given) => hasFailed(session, given)),
  run: (session) => runInPanel(session, (given) => hasFailed(session, given)),
};

export const STOP_TESTS: IconCommand = {
  id: 'tests.stop',
  label: 'Stop tests',
  icon: Square,
  enabled: (session) => !isIdle(session),
  run: (session) => useTests.of(session).getState().run?.stop(),
};

export const TEST_COMMANDS: readonly MenuEntry[] = [
  RECORD,
  RUN_ALL,
  { label: 'Tests', entries: [RUN_FAILED, STOP_TESTS, 'separator', PICK, STOP_RECORDING, SAVE_RECORDING] },
];
