import { create } from 'zustand';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { Recorder } from '#shared/recording/recorder.ts';
import type { RecordedTest, Step } from '#shared/recording/steps.ts';
import { WebMIClient } from '#shared/webmi/client.ts';
import { showDialog } from '../documents/dialogs.ts';
import { isOnPlc, useLink } from '../link/link-state.ts';
import { onForcing } from '../preview/forcing.ts';
import { beforePagesOpen, useSimulation } from '../preview/simulation.ts';
import { useSimulator } from '../simulator/simulator-state.ts';
import { ask, notify } from '../state/messages.ts';
import { activeContainer, useStudio } from '../state/studio.ts';

interface Take {
  readonly test: RecordedTest;
  readonly hasPasswords: boolean;
  /** What it was recorded on. */
  readonly compiled: CompiledProject;
}

interface Recording {
  readonly recorder: Recorder | undefined;
  readonly stepCount: number;
  /** The next tap picks an object to expect, and does not operate it. */
  readonly isPicking: boolean;
  /** A recording that has ended, until it is saved or discarded. */
  readonly take: Take | undefined;
}

export const useRecording = create<Recording>(() => ({
  recorder: undefined,
  stepCount: 0,
  isPicking: false,
  take: undefined,
}));

let stops: (() => void)[] = [];
let isStarting = false;

export function recordStep(step: Step): void {
  useRecording.getState().recorder?.add(step);
}

export async function startRecording(): Promise<void> {
  if (useRecording.getState().take) return showSaveDialog();
  const { runtime, data, held, link } = useSimulation.getState();
  if (isStarting || isOnPlc() || !runtime || !(data instanceof WebMIClient)) return;
  if (link !== 'connected') return notify('error', 'A recording starts only while the simulator is connected.');
  if (useStudio.getState().mode === 'design') useStudio.setState({ mode: 'run' });
  isStarting = true;
  const recorder = await Recorder.start(runtime, data, held).finally(() => {
    isStarting = false;
  });
  const hasEnded = (): boolean =>
    isOnPlc() || useSimulation.getState().runtime !== runtime || useStudio.getState().mode === 'design';
  if (hasEnded()) return void recorder.stop();
  const endWithRun = (): unknown => hasEnded() && stopRecording();
  stops = [
    recorder.onStep.add(() => useRecording.setState({ stepCount: recorder.stepCount })),
    onForcing.add((forcing) => recorder.force(forcing)),
    beforePagesOpen.add(() => recorder.add({ open: activeContainer(useStudio.getState())?.name })),
    useSimulator.subscribe(({ faults }, previous) => {
      if (faults.badStatus !== previous.faults.badStatus) recorder.setAllBad(faults.badStatus);
      if (faults.link !== previous.faults.link) recorder.setCut(faults.link !== 'none');
    }),
    useLink.subscribe(endWithRun),
    useSimulation.subscribe(endWithRun),
  ];
  useRecording.setState({ recorder, stepCount: 0 });
}

export function stopRecording(): void {
  const { recorder } = useRecording.getState();
  if (!recorder) return;
  for (const stop of stops.splice(0)) stop();
  const test = recorder.stop();
  const take =
    recorder.stepCount > 0
      ? { test, hasPasswords: recorder.hasPasswords, compiled: useStudio.getState().compiled }
      : undefined;
  useRecording.setState({ recorder: undefined, isPicking: false, take });
  if (take) void showSaveDialog();
  else notify('info', 'Nothing was recorded.');
}

export function hasRecording(): boolean {
  const { stepCount, recorder, take } = useRecording.getState();
  return take !== undefined || (recorder !== undefined && stepCount > 0);
}

/** Resolves to whether the project may go, and its recording with it. */
export async function settleRecording(): Promise<boolean> {
  if (!hasRecording()) return true;
  const answer = await ask({
    title: 'Discard the recording?',
    message: 'It is not saved as a test yet.',
    choices: [{ id: 'discard', label: 'Discard', danger: true }],
  });
  return answer === 'discard';
}

export async function showSaveDialog(): Promise<void> {
  const { SaveRecordingDialog } = await import('./save-dialog.tsx');
  if (useRecording.getState().take) showDialog(SaveRecordingDialog);
}

// Registered before the preview follows the studio, so that the closing of its pages is not recorded.
useStudio.subscribe(({ mode, opened }, previous) => {
  if (mode === 'design' || opened !== previous.opened) stopRecording();
  if (opened !== previous.opened) useRecording.setState({ take: undefined });
});
