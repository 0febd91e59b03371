import { type ReactElement, type RefObject, useEffect, useState } from 'react';
import type { Runtime } from '#shared/runtime/runtime.ts';
import { objectAt } from '#shared/runtime/stage/hit-test.ts';
import type { LiveObject } from '#shared/runtime/stage/live-object.ts';
import { counted } from '#shared/text/counted.ts';
import { runCommand } from '../../core/commands/run.ts';
import { useSession } from '../../core/project/session.ts';
import { Button } from '../../ui/button.tsx';
import { PICK, STOP_RECORDING } from './commands.ts';
import { useRecording } from './recording.ts';
import './tests.css';

interface RecordingBarProps {
  readonly runtime: Runtime;
  /** Holds the player. */
  readonly screen: RefObject<HTMLElement | null>;
}

/** Until `signal` aborts, a tap or Enter on the screen picks an object and never reaches the player. */
function listenForPick(
  runtime: Runtime,
  holder: HTMLElement,
  pick: (object?: LiveObject) => void,
  signal: AbortSignal,
): void {
  const options = { signal, capture: true };
  const onPointerDown = (event: PointerEvent): void => {
    const box = holder.querySelector('canvas')?.getBoundingClientRect();
    if (!box) return;
    event.stopPropagation();
    const scale = runtime.compiled.screen.width / box.width;
    const point = { x: (event.clientX - box.left) * scale, y: (event.clientY - box.top) * scale };
    const object = objectAt(runtime.pages.shown, point, ({ parent }) => parent !== undefined);
    if (object) pick(object);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const focused = event.key === 'Enter' || event.key === ' ' ? runtime.keyboard.focused : undefined;
    if (!focused && event.key !== 'Escape') return;
    event.stopPropagation();
    event.preventDefault();
    pick(focused);
  };
  holder.addEventListener('pointerdown', onPointerDown, options);
  window.addEventListener('keydown', onKeyDown, options);
  holder.dataset.picking = '';
  signal.addEventListener('abort', () => delete holder.dataset.picking);
}

export function RecordingBar({ runtime, screen }: RecordingBarProps): ReactElement {
  const session = useSession();
  const { stepCount, isPicking } = useRecording();
  const [picked, setPicked] = useState<{ address: string; step: number }>();
  useEffect(() => {
    if (!isPicking || !screen.current) return;
    const end = new AbortController();
    const pick = (object?: LiveObject): void => {
      if (object) useRecording.of(session).getState().recorder?.expectObject(object);
      setPicked(object && { address: object.node.address, step: useRecording.of(session).getState().stepCount });
      useRecording.of(session).setState({ isPicking: false });
    };
    listenForPick(runtime, screen.current, pick, end.signal);
    return () => end.abort();
  }, [isPicking, runtime, screen, session]);

  const progress = `Recording · ${counted(stepCount, 'step')}`;
  return (
    <div className="recording-bar">
      <span className="recording-light" />
      <span className="truncated" role="status">
        {isPicking
          ? 'Pick the object to expect as it is now'
          : progress + (picked?.step === stepCount ? ` · expects ${picked.address}` : '')}
      </span>
      <Button variant="ghost" title={PICK.label} aria-pressed={isPicking} onClick={() => runCommand(session, PICK)}>
        <PICK.icon size={14} aria-hidden /> Expect
      </Button>
      <Button variant="ghost" aria-label={STOP_RECORDING.label} onClick={() => runCommand(session, STOP_RECORDING)}>
        <STOP_RECORDING.icon size={12} aria-hidden /> Stop
      </Button>
    </div>
  );
}
