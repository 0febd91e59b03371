import { TextCursorInput } from 'lucide-react';
import { Switch } from 'radix-ui';
import { type ReactElement, useState } from 'react';
import { parseFlag } from '#shared/text/options.ts';
import { IconButton } from '../../ui/button.tsx';
import type { ControlProps } from './control.ts';
import { named } from './suggestions.ts';
import { TextField } from './text-field.tsx';

const WORDS = named(['yes', 'no']);

/** A switch, or a text box for a placeholder and for whatever else is neither yes nor no. */
export function FlagField(props: ControlProps): ReactElement {
  const { label, value, fallback = '', description, mixed, takesPlaceholders, onCommit } = props;
  const [typing, setTyping] = useState(false);
  const isOn = parseFlag(value || fallback);
  if (typing || isOn === undefined) {
    return (
      <TextField
        {...props}
        lists="click"
        hint="yes, no or {%1}"
        suggestions={WORDS}
        check={(text) => (parseFlag(text) === undefined ? { fault: 'Enter yes or no.' } : text.trim())}
        onCommit={(text) => {
          setTyping(false);
          return onCommit(text);
        }}
      />
    );
  }
  return (
    <>
      <Switch.Root
        className="field-switch"
        aria-label={label}
        aria-description={mixed ? 'Mixed' : description}
        checked={isOn && !mixed}
        onCheckedChange={(checked) => onCommit(checked ? 'yes' : 'no')}
      >
        <Switch.Thumb className="field-switch-thumb" />
      </Switch.Root>
      <span className="field-switch-note">{mixed && 'Mixed'}</span>
      {takesPlaceholders && (
        <IconButton icon={TextCursorInput} label={`Type a placeholder for ${label}`} onClick={() => setTyping(true)} />
      )}
    </>
  );
}
