import { Variable } from 'lucide-react';
import { type MouseEvent, type ReactElement, useState } from 'react';
import { flushSync } from 'react-dom';
import { useSession } from '../../core/project/session.ts';
import { IconButton } from '../../ui/button.tsx';
import { isVariable, useVariables } from './suggestions.ts';
import type { TextFieldProps } from './text-field.tsx';

/**
 * Gives a field the switch between a constant and a variable. Switching only asks for the other: the cell keeps what it
 * has until that is entered.
 */
export function useBinding(props: TextFieldProps): TextFieldProps {
  const session = useSession();
  const { label, value, fallback = '', after } = props;
  const variables = useVariables();
  const [switchedFrom, setSwitchedFrom] = useState<string>();
  const isSwitched = switchedFrom === value;
  if (switchedFrom !== undefined && !isSwitched) setSwitchedFrom(undefined);
  const takesVariable = isVariable(session, value || fallback) !== isSwitched;

  const toggle = ({ currentTarget }: MouseEvent): void => {
    const input = currentTarget.parentElement?.querySelector('input');
    flushSync(() => setSwitchedFrom(isSwitched ? undefined : value));
    input?.focus();
    if (!takesVariable && !isSwitched) input?.click();
  };
  const button = (text: string): ReactElement => (
    <>
      {after?.(text)}
      <IconButton
        className="field-binding"
        icon={Variable}
        label={`Take ${label} from a variable`}
        shortcut="Alt+B"
        tabIndex={-1}
        aria-pressed={takesVariable}
        onMouseDown={(event) => event.preventDefault()}
        onClick={toggle}
      />
    </>
  );
  return {
    ...props,
    after: button,
    ...(takesVariable && { suggestions: variables, lists: 'click' }),
    ...(isSwitched && {
      value: '',
      fallback: undefined,
      mixed: false,
      hint: takesVariable ? 'Which variable' : 'Which constant',
      // Left without an entry, the field shows its cell again.
      onLeave: () => setSwitchedFrom(undefined),
    }),
  };
}
