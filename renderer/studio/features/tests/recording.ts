import type { CompiledProject } from '#shared/compile/compile.ts';
import { Recorder } from '#shared/recording/recorder.ts';
import type { RecordedTest, Step } from '#shared/recording/steps.ts';
import { WebMIClient } from '#shared/webmi/client.ts';
import { ask, notify } from '../../core/host/messages.ts';
import { guardsOf } from '../../core/project/drafts.ts';
import { definePart, defineRequest, defineStore, type Session } from '../../core/project/session.ts';
import { activeContainer } from '../../core/project/studio-state.ts';
import { onForcing } from '../plant/forcing.ts';
import { isOnPlc, useLink } from '../plant/link-state.ts';
import { beforePagesOpen, useSimulation, whenPreviewIsCurrent, whenStarted } from '../plant/simulation.ts';
import { useSimulator } from '../simulator/simulator-state.ts';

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

export const useRecording = defineStore<Recording>(() => ({
  recorder: undefined,
  stepCount: 0,
  isPicking: false,
  take: undefined,
}));

interface Starting {
  stops: (() => void)[];
  isStarting: boolean;
}

const startingOf = definePart((): Starting => ({ stops: [], isStarting: false }));

export function recordStep(session: Session, step: Step): void {
  useRecording.of(session).getState().recorder?.add(step);
}

export async function startRecording(session: Session): Promise<void> {
  if (useRecording.of(session).getState().take) return showSaveDialog(session);
  await whenStarted(session);
  await whenPreviewIsCurrent(session);
  const { runtime, data, held, link } = useSimulation.of(session).getState();
  if (startingOf(session).isStarting || isOnPlc(session) || !runtime || !(data instanceof WebMIClient)) return;
  if (link !== 'connected') return notify('error', 'A recording starts only while the simulator is connected.');
  if (session.state.mode === 'design') session.setState({ mode: 'run' });
  startingOf(session).isStarting = true;
  const recorder = await Recorder.start(runtime, data, held).finally(() => {
    startingOf(session).isStarting = false;
  });
  const hasEnded = (): boolean =>
    session.isDisposed ||
    isOnPlc(session) ||
    useSimulation.of(session).getState().runtime !== runtime ||
    session.state.mode === 'design';
  if (hasEnded()) return void recorder.stop();
  const endWithRun = (): unknown => hasEnded() && stopRecording(session);
  startingOf(session).stops = [
    recorder.onStep.add(() => useRecording.of(session).setState({ stepCount: recorder.stepCount })),
    onForcing(session).add((forcing) => recorder.force(forcing)),
    beforePagesOpen(session).add(() => recorder.add({ open: activeContainer(session.state)?.name })),
    useSimulator.of(session).subscribe(({ faults }, previous) => {
      if (faults.badStatus !== previous.faults.badStatus) recorder.setAllBad(faults.badStatus);
      if (faults.link !== previous.faults.link) recorder.setCut(faults.link !== 'none');
    }),
    useLink.of(session).subscribe(endWithRun),
    useSimulation.of(session).subscribe(endWithRun),
  ];
  useRecording.of(session).setState({ recorder, stepCount: 0 });
}

export function stopRecording(session: Session): void {
  const { recorder } = useRecording.of(session).getState();
  if (!recorder) return;
  for (const stop of startingOf(session).stops.splice(0)) stop();
  const test = recorder.stop();
  const take =
    recorder.stepCount > 0
      ? { test, hasPasswords: recorder.hasPasswords, compiled: session.state.compiled }
      : undefined;
  useRecording.of(session).setState({ recorder: undefined, isPicking: false, take });
  if (take) showSaveDialog(session);
  else notify('info', 'Nothing was recorded.');
}

function hasRecording(session: Session): boolean {
  const { stepCount, recorder, take } = useRecording.of(session).getState();
  return take !== undefined || (recorder !== undefined && stepCount > 0);
}

/** Resolves to whether the project may go, and its recording with it. */
async function settleRecording(session: Session): Promise<boolean> {
  if (!hasRecording(session)) return true;
  const answer = await ask({
    title: 'Discard the recording?',
    message: 'It is not saved as a test yet.',
    choices: [{ id: 'discard', label: 'Discard', danger: true }],
  });
  return answer === 'discard';
}

/** The dialog works on the recording, so it is asked for rather than imported. */
export const showSaveDialog = defineRequest();

/** It must start before the preview follows the mode, so that the closing of the pages is not recorded. */
export function followRecording(session: Session): void {
  session.subscribe(({ mode }) => mode === 'design' && stopRecording(session));
  guardsOf(session).add({ hasWork: () => hasRecording(session), settle: () => settleRecording(session) });
  // The guard on closing asks again when the studio's state changes.
  let hadWork = false;
  useRecording.of(session).subscribe(() => {
    if (hasRecording(session) !== hadWork) session.setState({});
    hadWork = hasRecording(session);
  });
  session.own(() => {
    for (const stop of startingOf(session).stops.splice(0)) stop();
    useRecording.of(session).getState().recorder?.stop();
  });
}
