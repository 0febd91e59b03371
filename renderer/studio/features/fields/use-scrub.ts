import { type ComponentProps, useEffect, useRef } from 'react';
import { useSession } from '../../core/project/session.ts';
import { abandonGesture } from '../../core/project/transactions.ts';
import { type ControlProps, newGesture } from './control.ts';
import { type NumberRule, stepped } from './number-text.ts';

const PIXELS_PER_STEP = 2;

/** Props for a label that changes a number when it is dragged sideways. Without a rule or a number, there are none. */
export function useScrub(control: ControlProps, rule: NumberRule | undefined): ComponentProps<'span'> {
  const session = useSession();
  const drag = useRef<{ x: number; from: string; steps: number; gesture: string }>(undefined);
  const listening = useRef<AbortController>(undefined);
  useEffect(() => () => listening.current?.abort(), []);
  const from = control.value || (control.fallback ?? '');
  if (!rule || control.mixed || stepped(from, 0, rule) === undefined) return {};
  const end = (): void => {
    drag.current = undefined;
    listening.current?.abort();
  };
  const cancelOnEscape = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || !drag.current) return;
    event.stopPropagation();
    abandonGesture(session, drag.current.gesture);
    end();
  };
  return {
    style: { cursor: 'ew-resize', touchAction: 'none' },
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      drag.current = { x: event.clientX, from, steps: 0, gesture: newGesture() };
      listening.current = new AbortController();
      // A label has no focus, so the key arrives elsewhere.
      window.addEventListener('keydown', cancelOnEscape, { capture: true, signal: listening.current.signal });
    },
    onPointerMove({ clientX, shiftKey }) {
      if (!drag.current) return;
      const steps = Math.trunc((clientX - drag.current.x) / PIXELS_PER_STEP) * (shiftKey ? 10 : 1);
      const text = stepped(drag.current.from, steps, rule);
      if (steps === drag.current.steps || text === undefined) return;
      drag.current.steps = steps;
      void control.onCommit(text, drag.current.gesture);
    },
    onLostPointerCapture: end,
  };
}
