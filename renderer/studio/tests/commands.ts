import { CircleDot, Crosshair, ListRestart, Play, Save, Square } from 'lucide-react';
import type { MenuEntry } from '../commands/menu-entries.ts';
import { isOnPlc } from '../link/link-state.ts';
import type { IconCommand } from '../ui/command-button.tsx';
import { showPanel } from '../workbench/layout.ts';
import { showSaveDialog, startRecording, stopRecording, useRecording } from './recording.ts';
import { hasFailed, type ListedTest, runTests, useTests } from './test-list.ts';

const isRecording = (): boolean => useRecording.getState().recorder !== undefined;
const isIdle = (): boolean => useTests.getState().run === undefined;

function runInPanel(wants: (test: ListedTest) => boolean): Promise<void> {
  showPanel('tests');
  return runTests(wants);
}

export const RECORD: IconCommand = {
  id: 'tests.record',
  label: 'Record a test',
  icon: CircleDot,
  enabled: () => !isOnPlc() && !isRecording(),
  run: () => startRecording(),
};

export const PICK: IconCommand = {
  id: 'tests.expect',
  label: 'Expect an object as it is now',
  icon: Crosshair,
  enabled: isRecording,
  run: () => useRecording.setState(({ isPicking }) => ({ isPicking: !isPicking })),
};

export const STOP_RECORDING: IconCommand = {
  id: 'tests.stopRecording',
  label: 'Stop recording',
  icon: Square,
  enabled: isRecording,
  run: () => stopRecording(),
};

export const SAVE_RECORDING: IconCommand = {
  id: 'tests.saveRecording',
  label: 'Save recording…',
  icon: Save,
  enabled: () => useRecording.getState().take !== undefined,
  run: () => showSaveDialog(),
};

export const RUN_ALL: IconCommand = {
  id: 'tests.runAll',
  label: 'Run all tests',
  icon: Play,
  enabled: isIdle,
  run: () => runInPanel(() => true),
};

export const RUN_FAILED: IconCommand = {
  id: 'tests.runFailed',
  label: 'Run failed tests',
  icon: ListRestart,
  enabled: () => isIdle() && (useTests.getState().tests ?? []).some(hasFailed),
  run: () => runInPanel(hasFailed),
};

export const STOP_TESTS: IconCommand = {
  id: 'tests.stop',
  label: 'Stop tests',
  icon: Square,
  enabled: () => !isIdle(),
  run: () => useTests.getState().run?.stop(),
};

export const TEST_COMMANDS: readonly MenuEntry[] = [
  RECORD,
  RUN_ALL,
  { label: 'Tests', entries: [RUN_FAILED, STOP_TESTS, 'separator', PICK, STOP_RECORDING, SAVE_RECORDING] },
];
