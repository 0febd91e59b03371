import { type ReactElement, useState } from 'react';
import type { Container } from '#shared/compile/structure.ts';
import { type Part, withPart } from '#shared/edit/groups/common-parts.ts';
import { makeGroup } from '#shared/edit/groups/make-group.ts';
import { tellingParts } from '#shared/edit/groups/telling-parts.ts';
import { containerNameFault } from '#shared/edit/rename/name-faults.ts';
import type { RowId } from '#shared/project/document.ts';
import { freeName } from '#shared/project/edits.ts';
import { counted } from '#shared/text/counted.ts';
import { useSession } from '../../core/project/session.ts';
import { useWholeProject } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { FormField } from '../../ui/form-field.tsx';
import { EditForm, Toggle } from './form.tsx';

const MAX_OFFERED = 5;

interface Props {
  readonly container: Container;
  readonly ids: readonly RowId[];
  onClose(): void;
}

/** Such as `/PLC/…/start and 2 more`. */
export function partUses(part: Part): string {
  const [first = '', ...others] = part.cells;
  const shown =
    first.trim() === part.text ? part.columns.join(', ') : withPart(first, part.columns[0] ?? 'VarValue', part, '…');
  return others.length > 0 ? `${shown} and ${others.length} more` : shown;
}

export function MakeGroupDialog({ container, ids, onClose }: Props): ReactElement {
  const session = useSession();
  const { project, scope, variables } = useWholeProject();
  const [{ offered, likely }] = useState(() => {
    const objects = container.members.filter(({ row }) => ids.includes(row.id));
    const { parts, likely } = tellingParts(
      objects,
      Array.from(variables.values(), (variable) => variable.name),
    );
    return { likely, offered: [...new Set([...likely, ...parts])].slice(0, Math.max(MAX_OFFERED, likely.length)) };
  });
  const [chosen, setChosen] = useState(likely);
  const [name, setName] = useState(() =>
    freeName(
      (likely[0] && /^\p{L}+(?:_\p{L}+)*/u.exec(likely[0].text)?.[0]) || 'group1',
      scope.groups.all.map((group) => group.name),
    ),
  );
  const fault = containerNameFault(project, 'group', name);
  const parts = offered.filter((part) => chosen.includes(part));
  const sharesVariables = offered.length > 0 && parts.every(({ columns }) => columns.includes('Text'));
  return (
    <Dialog
      title="Make a group"
      description={`An instance of the new group takes the place of ${counted(ids.length, 'object')}.`}
      onClose={onClose}
    >
      <EditForm
        action="Make group"
        isReady={!fault}
        onClose={onClose}
        onSubmit={() =>
          transact(session, `Make group ${name.trim()}`, (now) =>
            makeGroup(now, container.head.row.id, ids, name, parts),
          )
        }
      >
        <FormField
          label="Name"
          value={name}
          aria-invalid={fault !== undefined}
          data-initial-focus
          onFocus={({ target }) => target.select()}
          onChange={setName}
        />
        {fault && (
          <p className="groups-fault" role="alert">
            {fault}
          </p>
        )}
        {offered.length > 0 && (
          <fieldset className="groups-choices">
            <legend>Each instance gives its own</legend>
            {offered.map((part) => (
              <Toggle
                key={`${part.columns} ${part.text}`}
                isOn={chosen.includes(part)}
                onChange={(isOn) => setChosen(isOn ? [...chosen, part] : chosen.filter((other) => other !== part))}
              >
                <strong>{part.text}</strong> <span className="groups-muted truncated">{partUses(part)}</span>
              </Toggle>
            ))}
          </fieldset>
        )}
        {sharesVariables && (
          <p className="groups-muted" role="note">
            As it is, every instance will use the same variables.
          </p>
        )}
      </EditForm>
    </Dialog>
  );
}
