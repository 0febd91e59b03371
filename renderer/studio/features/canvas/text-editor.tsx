import { type KeyboardEvent, type ReactElement, useLayoutEffect, useRef, useState } from 'react';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { bracesBalance } from '#shared/text/lists.ts';
import { clamp } from '#shared/text/numbers.ts';
import { useSession } from '../../core/project/session.ts';
import { type Board, idOf } from '../board/board.ts';
import { canvasElement } from '../board/canvas-element.ts';
import { useCanvas } from '../board/canvas-state.ts';
import { endTyping, textsOf } from '../board/typing.ts';
import { RULER_SIZE, toScreen } from '../board/viewport.ts';
import './text-editor.css';

/** In screen pixels. */
const FIELD = { leastWidth: 72, leastListWidth: 160, height: 26, leastFont: 12, mostFont: 40 };

export function TextEditor({ board }: { readonly board: Board }): ReactElement | undefined {
  const typingIn = useCanvas((canvas) => canvas.typingIn);
  const object = typingIn === undefined ? undefined : board.objects.find((other) => idOf(other) === typingIn);
  return object && <Fields key={typingIn} object={object} />;
}

/** Lies over the object: one field, or one for each state. */
function Fields({ object }: { readonly object: Shown }): ReactElement {
  const session = useSession();
  const canvas = useCanvas();
  const [shown] = useState(() => textsOf(session, object));
  const [texts, setTexts] = useState(shown.map(({ text }) => text));
  const editor = useRef<HTMLFieldSetElement>(null);
  useLayoutEffect(() => {
    const first = editor.current?.querySelector('textarea');
    first?.focus({ preventScroll: true });
    first?.select();
  }, []);
  const hasStates = shown.length > 1;
  const isFaulty = hasStates && !texts.every(bracesBalance);

  const onKeyDown = (event: KeyboardEvent): void => {
    const applies = event.key === 'Enter' && !event.shiftKey;
    if (event.nativeEvent.isComposing || !(applies || event.key === 'Escape')) return;
    event.preventDefault();
    if (applies && isFaulty) return;
    endTyping(session, object, applies ? texts : undefined);
    canvasElement.current?.focus();
  };

  const keys = shown.flatMap(({ key }) => (key === undefined ? [] : `T{${key}}`));
  const box = toScreen(canvas, object.box);
  const leastWidth = hasStates || keys.length > 0 ? FIELD.leastListWidth : FIELD.leastWidth;
  const width = Math.max(leastWidth, Math.min(box.width, canvas.size.width - RULER_SIZE));
  const top = Math.max(RULER_SIZE, Math.min(box.y, canvas.size.height - (shown.length + 1) * FIELD.height));
  const fontSize = 'font' in object.look ? (object.look.font as { size: number }).size * canvas.zoom : 0;
  const note = isFaulty ? 'Each { needs its }.' : keys.length > 0 && `${keys.join(', ')} changes wherever it is used.`;
  return (
    <fieldset
      ref={editor}
      className="canvas-text"
      aria-label={`Text of ${object.node.address}`}
      style={{
        left: Math.max(RULER_SIZE, Math.min(box.x + (box.width - width) / 2, canvas.size.width - width)),
        top,
        width,
        maxHeight: canvas.size.height - top,
      }}
      onKeyDown={onKeyDown}
      onBlur={({ currentTarget, relatedTarget }) =>
        currentTarget.contains(relatedTarget) || endTyping(session, object, texts)
      }
    >
      {texts.map((text, state) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a state is its number
        <label key={state} style={hasStates ? undefined : { minHeight: Math.min(box.height, 4 * FIELD.height) }}>
          {hasStates && <span aria-hidden>{state}</span>}
          <textarea
            aria-label={hasStates ? `Text for ${state}` : 'Text on the canvas'}
            value={text}
            spellCheck={false}
            style={
              hasStates
                ? undefined
                : { fontSize: clamp(fontSize, FIELD.leastFont, FIELD.mostFont), textAlign: 'center' }
            }
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => setTexts(texts.with(state, target.value))}
          />
        </label>
      ))}
      {note && <p role={isFaulty ? 'alert' : undefined}>{note}</p>}
    </fieldset>
  );
}
