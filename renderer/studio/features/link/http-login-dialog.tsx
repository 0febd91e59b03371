import { type FormEvent, type ReactElement, useState } from 'react';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { FormField } from '../../ui/form-field.tsx';
import type { LinkDialog } from '../plant/link-state.ts';

export function HttpLoginDialog({
  connection,
  wasRefused,
  answer,
}: Extract<LinkDialog, { kind: 'http-login' }>): ReactElement {
  const [user, setUser] = useState(connection.user);
  const [password, setPassword] = useState('');
  const risk = connection.url.startsWith('https:') ? '' : ' Without HTTPS it crosses the network unencrypted.';
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    answer({ user, password });
  };
  return (
    <Dialog
      title={`Log in to ${connection.name}`}
      description={`The server wants an HTTP login. The password is kept only until you disconnect.${risk}`}
      onClose={() => answer(undefined)}
    >
      <form className="dialog-form" onSubmit={submit}>
        <FormField label="User" value={user} onChange={setUser} data-initial-focus={!connection.user || undefined} />
        <FormField label="Password" type="password" value={password} onChange={setPassword} data-initial-focus />
        {wasRefused && (
          <p className="form-error" role="alert">
            The server refused the login. Check the user and the password.
          </p>
        )}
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
