import { Check, Minus } from 'lucide-react';
import { Checkbox } from 'radix-ui';
import type { ReactElement } from 'react';
import { MAX_LEVEL } from '#shared/objects/kit/actions.ts';
import { bitsOf } from '#shared/security/locks.ts';
import { levelName } from '#shared/security/security.ts';
import { useSettledSecurity } from './use-security.ts';
import './level-field.css';

/** While no bit has a password. */
const BITS_OFFERED = 4;

interface BitBoxesProps {
  readonly label: string;
  /** One for each selected object. */
  readonly levels: readonly number[];
  onChange(levels: readonly number[]): void;
}

/** A check box for each bit, up to the highest that the project names or uses. */
export function BitBoxes({ label, levels, onChange }: BitBoxesProps): ReactElement {
  const security = useSettledSecurity();
  const set = levels.reduce((all, level) => all | level, 0);
  const known = security.levels.reduce((all, one) => (one === MAX_LEVEL ? all : all | one), set);
  const count = Math.max(32 - Math.clz32(known), security.passwords.length > 0 ? 1 : BITS_OFFERED);
  return (
    <fieldset className="level-bits" aria-label={`Bits of ${label}`}>
      {bitsOf(2 ** count - 1).map((bit) => {
        const allHave = levels.every((level) => level & bit);
        return (
          // biome-ignore lint/a11y/noLabelWithoutControl: the check box is a button.
          <label key={bit} className="level-bit">
            <Checkbox.Root
              className="level-box"
              checked={allHave || (set & bit ? 'indeterminate' : false)}
              onCheckedChange={() => onChange(levels.map((level) => (allHave ? level & ~bit : level | bit)))}
            >
              <Checkbox.Indicator asChild>
                {allHave ? <Check size={10} strokeWidth={3} /> : <Minus size={10} strokeWidth={3} />}
              </Checkbox.Indicator>
            </Checkbox.Root>
            <span className="truncated">{levelName(security, bit)}</span>
          </label>
        );
      })}
    </fieldset>
  );
}
