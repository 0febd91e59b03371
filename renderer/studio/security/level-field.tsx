import type { ReactElement } from 'react';
import type { TextFieldProps } from '../fields/text-field.tsx';
import { BitBoxes } from './bit-boxes.tsx';
import { openSecurityPage } from './documents.ts';
import { LevelInput, levelIn } from './level-input.tsx';
import { lockText, useSecurity } from './use-security.ts';

/** The editor of `PWL=`. Its parts are items of the `field-line` around it. */
export function LevelField(props: TextFieldProps): ReactElement {
  const { label, value, fallback = '', mixed, onCommit } = props;
  const { rules, bitwise } = useSecurity();
  const level = mixed ? undefined : levelIn(value || fallback);
  return (
    <>
      <LevelInput {...props} />
      {bitwise && (mixed || level !== undefined) && (
        // Empty text would bring the fallback's bits back.
        <BitBoxes label={label} level={level} onChange={(bits) => onCommit(bits || fallback ? String(bits) : '')} />
      )}
      <p className="field-message">
        {rules ? `While locked, it ${lockText(rules)}.` : 'No passwords yet, so a locked object stays disabled.'}{' '}
        <button type="button" className="level-link" onClick={openSecurityPage}>
          {rules ? 'Security…' : 'Set up passwords…'}
        </button>
      </p>
    </>
  );
}
