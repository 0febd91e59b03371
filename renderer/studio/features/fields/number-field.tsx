import type { ReactElement } from 'react';
import { checkNumber, type NumberRule, stepped } from './number-text.ts';
import { TextField, type TextFieldProps } from './text-field.tsx';

export function NumberField({ rule, ...props }: TextFieldProps & { readonly rule: NumberRule }): ReactElement {
  return (
    <TextField {...props} check={(text) => checkNumber(text, rule)} step={(text, by) => stepped(text, by, rule)} />
  );
}
