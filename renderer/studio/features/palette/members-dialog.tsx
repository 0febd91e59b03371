import { type FormEvent, type ReactElement, useState } from 'react';
import { membersOf, type VariableNode } from '#shared/analysis/variable-tree.ts';
import type { MemberChoice } from '#shared/edit/devices/match-members.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { TextField } from '../fields/text-field.tsx';
import '../../ui/form-field.css';

/** No member can have this name. */
const LEFT_OUT = '-';

interface MembersDialogProps {
  readonly group: string;
  readonly structure: VariableNode;
  readonly start: MemberChoice;
  /** Says whether it was done. */
  onBind(choice: MemberChoice): Promise<boolean>;
  onClose(): void;
}

/** Asks which of the PLC's members stands for each one that a group uses. */
export function MembersDialog({ group, structure, start, onBind, onClose }: MembersDialogProps): ReactElement {
  const [choice, setChoice] = useState(start);
  const offered = membersOf(structure).map(({ name, type, description }) => {
    const value = name.slice(structure.path.length);
    return { value, label: value, about: description, detail: type?.name };
  });
  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if (await onBind(choice)) onClose();
  };
  return (
    <Dialog
      title={`Match ${group} to ${structure.label || structure.path}`}
      description="Choose the PLC's member for each one that the group uses. What you leave out goes from the group and its faceplate, and no longer locks a command. Other instances stay as they are."
      onClose={onClose}
    >
      <form className="dialog-form" onSubmit={submit}>
        {Object.entries(choice).map(([member, own]) => (
          <div key={member} className="form-field">
            <span className="truncated" title={member}>
              {member}
            </span>
            <TextField
              label={member}
              value={own}
              hint="Left out"
              lists="only"
              suggestions={[{ value: LEFT_OUT, label: 'Left out' }, ...offered]}
              onCommit={async (picked) => {
                setChoice({ ...choice, [member]: picked === LEFT_OUT ? '' : picked });
                return true;
              }}
            />
          </div>
        ))}
        <div className="dialog-buttons">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={!Object.values(choice).some(Boolean)}>
            Bind
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
