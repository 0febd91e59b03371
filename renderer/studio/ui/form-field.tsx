import type { ComponentProps, ReactElement } from 'react';
import './fields.css';
import './form-field.css';

type FormFieldProps = Omit<ComponentProps<'input'>, 'onChange'> & {
  readonly label: string;
  onChange(text: string): void;
};

export function FormField({ label, onChange, ...rest }: FormFieldProps): ReactElement {
  return (
    <label className="form-field">
      {label}
      <span className="field-box">
        <input
          className="field-input"
          spellCheck={false}
          autoComplete="off"
          onChange={({ target }) => onChange(target.value)}
          {...rest}
        />
      </span>
    </label>
  );
}
