import { type FormEvent, type ReactElement, useState } from 'react';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { FormField } from '../../ui/form-field.tsx';
import type { PasswordQuestion } from '../plant/link-state.ts';

export function PasswordDialog({ name, message, answer }: PasswordQuestion): ReactElement {
  const [password, setPassword] = useState('');
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    answer(password);
  };
  return (
    <Dialog
      title={`Log in to ${name}`}
      description={`${message} It is kept only while this project is open.`}
      onClose={() => answer(undefined)}
    >
      <form className="dialog-form" onSubmit={submit}>
        <FormField label="Password" type="password" value={password} onChange={setPassword} data-initial-focus />
        <div className="dialog-buttons">
          <Button onClick={() => answer(undefined)}>Cancel</Button>
          <Button variant="primary" type="submit">
            Log in
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
