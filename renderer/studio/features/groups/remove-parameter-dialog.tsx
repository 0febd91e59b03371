import { type ReactElement, useState } from 'react';
import { sharingOf } from '#shared/compile/sharing.ts';
import type { Container } from '#shared/compile/structure.ts';
import type { Edit } from '#shared/edit/core/edit.ts';
import { argumentText } from '#shared/edit/core/properties.ts';
import { reachOfParameter } from '#shared/edit/groups/parameter-reach.ts';
import { removeParameter } from '#shared/edit/groups/parameters.ts';
import type { Project } from '#shared/project/document.ts';
import { counted } from '#shared/text/counted.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { FormField } from '../../ui/form-field.tsx';
import type { NamedParameter } from '../property-model/named-parameters.ts';
import { shownArgument } from '../property-model/stands-for.ts';
import { EditForm } from './form.tsx';

const MAX_LISTED = 20;

interface Props {
  readonly definition: Container;
  readonly parameter: NamedParameter;
  onClose(): void;
}

export function RemoveParameterDialog({ definition, parameter, onClose }: Props): ReactElement {
  const session = useSession();
  const { label, column, number, slots } = parameter;
  const { structure } = useStudio((state) => state.compiled.scope);
  const [shown] = useState(() => shownArgument(session.state, parameter));
  const [text, setText] = useState(shown.text);
  const reach = reachOfParameter(structure, definition, parameter);
  const changing = sharingOf(structure)
    .placingsOf(reach, column)
    .map(({ holder, instance }) => ({ holder, instance, given: argumentText(instance.cells, column, number) }))
    .filter(({ given }) => given !== text);
  const remove = (project: Project): Edit =>
    slots.reduce<Edit>(
      (edit, slot) =>
        removeParameter(edit.project, definition.head.row.id, slot, text === shown.text ? shown : { text }),
      { project },
    );
  return (
    <Dialog
      title={`Remove the parameter ${label}`}
      description={`This value takes its place in ${reach.map(({ name }) => name).join(', ')}, and every instance loses its argument.`}
      onClose={onClose}
    >
      <EditForm
        action="Remove parameter"
        isReady
        onClose={onClose}
        onSubmit={() => transact(session, `Remove ${label}`, remove)}
      >
        <FormField label="Value" value={text} data-initial-focus onChange={setText} />
        <p role="status">
          {changing.length === 0 ? 'No instance changes.' : `${counted(changing.length, 'instance')} will change:`}
        </p>
        {changing.length > 0 && (
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
          <ul className="dialog-details" tabIndex={0} aria-label="Instances that change">
            {changing.slice(0, MAX_LISTED).map(({ holder, instance, given }) => (
              <li key={instance.row.id}>
                <span className="groups-muted">In {holder.name}, now</span> {given ? `“${given}”` : 'empty'}
              </li>
            ))}
            {changing.length > MAX_LISTED && <li>and {changing.length - MAX_LISTED} more</li>}
          </ul>
        )}
      </EditForm>
    </Dialog>
  );
}
