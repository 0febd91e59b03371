import { type FormEvent, type ReactElement, useState } from 'react';
import { DEFAULT_SCREEN } from '#shared/compile/screen.ts';
import { readPanelSide } from '#shared/edit/pages/panel-sizes.ts';
import { useRunAfterClose } from '../../core/commands/menu.tsx';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { FormField } from '../../ui/form-field.tsx';
import { newProjectCommand } from './new-project.ts';
import { SIZE_FAULT } from './panel-size.ts';

export function SizeDialog({ onClose }: { onClose(): void }): ReactElement {
  const [widthText, setWidth] = useState(String(DEFAULT_SCREEN.width));
  const [heightText, setHeight] = useState(String(DEFAULT_SCREEN.height));
  const { choose, runChosen } = useRunAfterClose();
  const [width, height] = [widthText, heightText].map(readPanelSide);
  const size = width && height ? { width, height } : undefined;
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (!size) return;
    choose(newProjectCommand(size));
    onClose();
  };
  return (
    <Dialog title="New project" description="The panel's resolution, in pixels." onClose={onClose} onClosed={runChosen}>
      <form className="dialog-form" onSubmit={submit}>
        <FormField
          label="Width"
          inputMode="numeric"
          data-initial-focus
          aria-invalid={!width}
          value={widthText}
          onFocus={({ target }) => target.select()}
          onChange={setWidth}
        />
        <FormField label="Height" inputMode="numeric" aria-invalid={!height} value={heightText} onChange={setHeight} />
        {!size && (
          <p className="form-error" role="alert">
            {SIZE_FAULT}
          </p>
        )}
        <div className="dialog-buttons">
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" type="submit" disabled={!size}>
            Create
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
