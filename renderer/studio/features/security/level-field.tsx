import type { ReactElement } from 'react';
import type { PasswordRules } from '#shared/objects/kit/object-type.ts';
import { useSession } from '../../core/project/session.ts';
import type { TextFieldProps } from '../fields/text-field.tsx';
import { mayLoseLastBit } from './actions.ts';
import { BitBoxes } from './bit-boxes.tsx';
import { openSecurityPage } from './documents.ts';
import { LevelInput, levelIn } from './level-input.tsx';
import { useSettledSecurity } from './use-security.ts';

interface LevelFieldProps extends TextFieldProps {
  /** Of each selected object, so that one bit can change while each keeps its others. */
  readonly each: readonly Pick<TextFieldProps, 'value' | 'fallback'>[];
  onCommitEach(texts: readonly string[]): void;
}

/** The editor of `PWL=`. Its parts are items of the `field-line` around it. */
export function LevelField({ each, onCommitEach, ...props }: LevelFieldProps): ReactElement {
  const session = useSession();
  const { rules, bitwise } = useSettledSecurity();
  const levels = each.flatMap(({ value, fallback = '' }) => levelIn(value || fallback) ?? []);
  // Empty text would bring the fallback's bits back.
  const textOf = (bits: number, index: number): string => (bits || each[index]?.fallback ? String(bits) : '');
  return (
    <>
      <LevelInput {...props} />
      {bitwise && levels.length === each.length && (
        <BitBoxes
          label={props.label}
          levels={levels}
          onChange={async (changed) => (await mayLoseLastBit(levels, changed)) && onCommitEach(changed.map(textOf))}
        />
      )}
      <p className="field-message">
        {rules ? `While locked, it ${lockText(rules)}.` : 'No passwords yet, so a locked object stays disabled.'}{' '}
        <button type="button" className="level-link" onClick={() => openSecurityPage(session)}>
          {rules ? 'Security…' : 'Set up passwords…'}
        </button>
      </p>
    </>
  );
}

/** Follows the word "it", as in "it is hidden". */
function lockText({ whenLocked }: PasswordRules): string {
  return typeof whenLocked === 'object' ? `opens the page ${whenLocked.page}` : `is ${whenLocked}`;
}
