import { type RefObject, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { notify } from '../../core/host/messages.ts';
import type { Checked, ControlProps } from './control.ts';

interface Draft {
  readonly text: string;
  /** Why it was not taken. */
  readonly fault?: string;
}

export interface Buffer {
  readonly draft: Draft | undefined;
  type(text: string): void;
  /** Sends the draft, or the given text, once. */
  commit(text?: string, mergeKey?: string): void;
  /** The same for a field that is being left: a draft that was refused is not tried again. */
  leave(): void;
  revert(): void;
}

/** What is being typed, apart from the document's value. The owner gives the field a new `key` for each subject. */
export function useBuffer(
  props: ControlProps,
  check: (text: string) => Checked,
  box: RefObject<HTMLElement | null>,
): Buffer {
  const [draft, show] = useState<Draft>();
  // Enter, a click and the blur can all come before the next render.
  const pending = useRef<Draft>(undefined);
  const hold = (next: Draft | undefined): void => {
    pending.current = next;
    show(next);
  };
  const commit = (text = pending.current?.text, mergeKey?: string): void => {
    if (text === undefined) return;
    const checked = check(text);
    hold(typeof checked === 'string' ? undefined : { text, fault: checked.fault });
    if (typeof checked !== 'string' || (checked === props.value && !props.mixed)) return;
    void props.onCommit(checked, mergeKey).then((taken) => {
      if (!taken && !pending.current) hold({ text, fault: 'Not applied. Escape restores the value.' });
    });
  };
  const leave = (): void => {
    if (!pending.current?.fault) commit();
  };
  const close = (): void => {
    leave();
    const { text, fault } = pending.current ?? {};
    if (fault) notify('warning', `${props.label} was not set to "${text}". ${fault}`);
  };

  const latest = useRef({ leave, close, value: props.value });
  useLayoutEffect(() => {
    // Refused text must not hide a value that came since, from a picker, a drag or an undo.
    if (props.value !== latest.current.value && pending.current?.fault) hold(undefined);
    latest.current = { leave, close, value: props.value };
  });
  useEffect(() => () => latest.current.close(), []);

  // Before the canvas sees the click, so that the edit is made, and later undone, under its own selection.
  const isDirty = draft !== undefined;
  useEffect(() => {
    if (!isDirty) return;
    const onPointerDown = ({ target }: PointerEvent): void => {
      const isInside = target instanceof Element && (box.current?.contains(target) || target.closest('.field-list'));
      if (!isInside) latest.current.leave();
    };
    window.addEventListener('pointerdown', onPointerDown, true);
    return () => window.removeEventListener('pointerdown', onPointerDown, true);
  }, [isDirty, box]);

  return { draft, type: (text) => hold({ text }), commit, leave, revert: () => hold(undefined) };
}
