import { Switch } from 'radix-ui';
import type { FormEvent, ReactElement, ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import '../../ui/fields.css';
import './groups.css';

interface FormProps {
  /** The label of the button that makes the edit. */
  readonly action: string;
  readonly isReady: boolean;
  readonly children: ReactNode;
  /** Resolves to whether the edit was made. A refused one leaves the dialog open. */
  onSubmit(): Promise<boolean>;
  onClose(): void;
}

/** The body of a dialog that makes one edit. */
export function EditForm({ action, isReady, children, onSubmit, onClose }: FormProps): ReactElement {
  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if (isReady && (await onSubmit())) onClose();
  };
  return (
    <form className="groups-form" onSubmit={submit}>
      {children}
      <div className="dialog-buttons">
        <Button onClick={onClose}>Cancel</Button>
        <Button variant="primary" type="submit" disabled={!isReady}>
          {action}
        </Button>
      </div>
    </form>
  );
}

interface ToggleProps {
  readonly isOn: boolean;
  readonly children: ReactNode;
  onChange(isOn: boolean): void;
}

export function Toggle({ isOn, children, onChange }: ToggleProps): ReactElement {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the switch is a button
    <label className="groups-toggle">
      <Switch.Root className="field-switch" checked={isOn} onCheckedChange={onChange}>
        <Switch.Thumb className="field-switch-thumb" />
      </Switch.Root>
      {children}
    </label>
  );
}
