import { Eye, EyeOff } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useRef, useState } from 'react';
import { useSession } from '../../core/project/session.ts';
import { IconButton } from '../../ui/button.tsx';
import type { Checked, ControlProps } from '../fields/control.ts';
import { documentUndoFor } from '../fields/undo-keys.ts';
import { useBuffer } from '../fields/use-buffer.ts';

/** Spaces alone would be stored as no password. */
const check = (text: string): Checked => (text.trim() === '' ? '' : text);

/** A password, masked until it is revealed. */
export function SecretField(props: ControlProps): ReactElement {
  const session = useSession();
  const [isShown, setShown] = useState(false);
  const box = useRef<HTMLDivElement>(null);
  // Text that stayed refused would be quoted in a message. The refusal itself has been shown.
  const buffer = useBuffer({ ...props, onCommit: (text) => props.onCommit(text).then(() => true) }, check, box);
  const onKeyDown = (event: KeyboardEvent): void => {
    const undo = buffer.draft ? undefined : documentUndoFor(session, event);
    if (event.key === 'Enter') buffer.commit();
    else if (event.key === 'Escape') buffer.revert();
    else if (undo) undo();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <div ref={box} className="field-box">
      <input
        className="field-input"
        type={isShown ? 'text' : 'password'}
        aria-label={props.label}
        placeholder="Not set"
        autoComplete="new-password"
        spellCheck={false}
        value={buffer.draft?.text ?? props.value}
        onChange={({ target }) => buffer.type(target.value)}
        onFocus={({ target }) => target.select()}
        onBlur={buffer.leave}
        onKeyDown={onKeyDown}
      />
      <IconButton
        icon={isShown ? EyeOff : Eye}
        label={`${isShown ? 'Hide' : 'Reveal'} ${props.label}`}
        onClick={() => setShown(!isShown)}
      />
    </div>
  );
}
