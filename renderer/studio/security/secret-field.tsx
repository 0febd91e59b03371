import { Eye, EyeOff } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { Checked, ControlProps } from '../fields/control.ts';
import { TextField } from '../fields/text-field.tsx';
import { IconButton } from '../ui/button.tsx';

/** Spaces alone would be stored as no password. */
const check = (text: string): Checked => (text.trim() === '' ? '' : text);

/** A password, masked until it is revealed. */
export function SecretField(props: ControlProps): ReactElement {
  const [isShown, setShown] = useState(false);
  return (
    <>
      <TextField {...props} hint="Not set" masked={!isShown} check={check} />
      <IconButton
        icon={isShown ? EyeOff : Eye}
        label={`${isShown ? 'Hide' : 'Reveal'} ${props.label}`}
        onClick={() => setShown(!isShown)}
      />
    </>
  );
}
