import { type KeyboardEvent, type ReactElement, useLayoutEffect, useRef } from 'react';
import type { KeyMove } from './moves.ts';

interface CellEditorProps {
  readonly label: string;
  readonly initial: string;
  /** It was opened by typing, so an arrow key ends it. */
  readonly isQuick?: boolean;
  /** Called once. Without a text, the edit was given up. `move` is the key that ended it. */
  onEnd(text: string | undefined, move?: KeyMove): void;
}

export function moveOf({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): KeyMove {
  return { key, shift: shiftKey, mod: ctrlKey || metaKey };
}

export function CellEditor({ label, initial, isQuick, onEnd }: CellEditorProps): ReactElement {
  const field = useRef<HTMLTextAreaElement>(null);
  const hasEnded = useRef(false);
  const end = (text: string | undefined, move?: KeyMove): void => {
    if (hasEnded.current) return;
    hasEnded.current = true;
    // A text field reads every line break as LF, which is no edit.
    onEnd(text === initial.replace(/\r\n?/g, '\n') ? initial : text, move);
  };

  useLayoutEffect(() => {
    field.current?.focus({ preventScroll: true });
    field.current?.setSelectionRange(initial.length, initial.length);
  }, [initial]);

  const onKeyDown = (event: KeyboardEvent<HTMLTextAreaElement>): void => {
    const { key, altKey, currentTarget: input } = event;
    if (event.nativeEvent.isComposing) return;
    if (key === 'Enter' && altKey) input.setRangeText('\n', input.selectionStart, input.selectionEnd, 'end');
    else if (key === 'Escape') end(undefined, moveOf(event));
    else if (key === 'Enter' || key === 'Tab' || (isQuick && key.startsWith('Arrow'))) end(input.value, moveOf(event));
    else return;
    event.preventDefault();
  };

  return (
    <textarea
      ref={field}
      className="cell-editor"
      aria-label={label}
      defaultValue={initial}
      rows={1}
      wrap="off"
      spellCheck={false}
      onKeyDown={onKeyDown}
      onBlur={({ target }) => document.activeElement !== target && end(target.value)}
      onPointerDown={(event) => event.stopPropagation()}
      onDoubleClick={(event) => event.stopPropagation()}
      onContextMenu={(event) => event.stopPropagation()}
    />
  );
}
