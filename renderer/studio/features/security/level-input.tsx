import type { ReactElement } from 'react';
import { nameKey } from '#shared/base/name-key.ts';
import { MAX_LEVEL } from '#shared/objects/kit/actions.ts';
import { levelName, type Security, securityOf } from '#shared/security/security.ts';
import { parseNumber } from '#shared/text/numbers.ts';
import { useSession } from '../../core/project/session.ts';
import type { Checked } from '../fields/control.ts';
import { TextField, type TextFieldProps } from '../fields/text-field.tsx';
import { useSettledSecurity } from './use-security.ts';

/** The level that a cell's text stands for. Empty text is 0. */
export function levelIn(text: string): number | undefined {
  const level = text.trim() === '' ? 0 : parseNumber(text);
  return level !== undefined && Number.isInteger(level) && level >= 0 && level <= MAX_LEVEL ? level : undefined;
}

function checkLevel(security: Security, text: string): Checked {
  if (text.trim() === '') return '';
  const level = levelIn(text) ?? security.levels.find((one) => nameKey(levelName(security, one)) === nameKey(text));
  return level === undefined
    ? { fault: `Enter a whole number from 0 to ${MAX_LEVEL}, or the name of a level.` }
    : String(level);
}

/** A box for a level: picked from the project's, or typed as a number or a name. */
export function LevelInput(props: TextFieldProps): ReactElement {
  const session = useSession();
  const security = useSettledSecurity();
  const nameOf = (text: string): string => {
    const level = text === '' ? undefined : levelIn(text);
    return level === undefined ? '' : levelName(security, level);
  };
  return (
    <TextField
      {...props}
      lists="click"
      hint="Everyone"
      suggestions={security.levels.map((level) => ({
        value: String(level),
        label: levelName(security, level),
        detail: String(level),
      }))}
      check={(text) => checkLevel(securityOf(session.state.compiled), text)}
      after={(text) => (
        <>
          <span className="field-after">{nameOf(text)}</span>
          {props.after?.(text)}
        </>
      )}
    />
  );
}
