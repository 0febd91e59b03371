import type { ReactElement } from 'react';
import type { Problem } from '#shared/compile/problems.ts';
import { TextField, type TextFieldProps } from '../fields/text-field.tsx';

interface CellFieldProps extends TextFieldProps {
  /** How many of the form's twelve columns it takes. */
  readonly span: number;
  readonly problems: readonly Problem[] | undefined;
}

/** A cell of a sheet in a `variable-form`, with its label above and its problems below. */
export function CellField({ span, problems, ...field }: CellFieldProps): ReactElement {
  return (
    <div className="variable-field" style={{ gridColumn: `span ${span}` }}>
      <span aria-hidden>{field.label}</span>
      <div className="field-line">
        <TextField check={(text) => text.trim()} lists={field.suggestions && 'click'} {...field} />
        {problems?.map(({ severity, message }) => (
          <p key={message} className="field-message" data-severity={severity}>
            {message}
          </p>
        ))}
      </div>
    </div>
  );
}
