import { type FormEvent, type ReactElement, useState } from 'react';
import { showDialog } from '../../core/workbench/dialogs.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { FormField } from '../../ui/form-field.tsx';
import './sheets.css';

interface NameQuestion {
  readonly title: string;
  readonly description?: string;
  readonly initial: string;
  readonly verb: string;
  faultOf(name: string): string | undefined;
  take(name: string): unknown;
}

export function askName(question: NameQuestion): void {
  showDialog(({ onClose }) => <NameDialog {...question} onClose={onClose} />);
}

function NameDialog(props: NameQuestion & { onClose(): void }): ReactElement {
  const { title, description, initial, verb, faultOf, take, onClose } = props;
  const [name, setName] = useState(initial);
  const fault = faultOf(name.trim());
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    onClose();
    take(name.trim());
  };
  return (
    <Dialog title={title} description={description} onClose={onClose}>
      <form className="name-form" onSubmit={submit}>
        <FormField
          label="Name"
          value={name}
          onChange={setName}
          onFocus={({ target }) => target.select()}
          data-initial-focus
        />
        <p className="name-fault" role="alert">
          {name !== initial && fault}
        </p>
        <div className="dialog-buttons">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={fault !== undefined}>
            {verb}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
