import { Check, Minus } from 'lucide-react';
import { Checkbox } from 'radix-ui';
import type { ReactElement } from 'react';
import { MAX_LEVEL } from '#shared/objects/actions.ts';
import { bitsOf } from '#shared/security/locks.ts';
import { levelName } from '#shared/security/security.ts';
import { useSecurity } from './use-security.ts';
import './level-field.css';

/** While no bit has a password. */
const BITS_OFFERED = 4;

interface BitBoxesProps {
  readonly label: string;
  /** Nothing when the selected objects differ. */
  readonly level: number | undefined;
  onChange(level: number): void;
}

/** A check box for each bit, up to the highest that the project names or uses. */
export function BitBoxes({ label, level, onChange }: BitBoxesProps): ReactElement {
  const security = useSecurity();
  const set = level ?? 0;
  const known = security.levels.reduce((all, one) => (one === MAX_LEVEL ? all : all | one), set);
  const count = Math.max(32 - Math.clz32(known), security.passwords.length > 0 ? 1 : BITS_OFFERED);
  return (
    <fieldset className="level-bits" aria-label={`Bits of ${label}`}>
      {bitsOf(2 ** count - 1).map((bit) => (
        // biome-ignore lint/a11y/noLabelWithoutControl: the check box is a button.
        <label key={bit} className="level-bit">
          <Checkbox.Root
            className="level-box"
            checked={level === undefined ? 'indeterminate' : (set & bit) !== 0}
            onCheckedChange={() => onChange(set ^ bit)}
          >
            <Checkbox.Indicator asChild>
              {level === undefined ? <Minus size={10} strokeWidth={3} /> : <Check size={10} strokeWidth={3} />}
            </Checkbox.Indicator>
          </Checkbox.Root>
          <span className="truncated">{levelName(security, bit)}</span>
        </label>
      ))}
      {level === undefined && (
        <p className="field-message">The objects differ. Ticking a bit gives all just that one.</p>
      )}
    </fieldset>
  );
}
