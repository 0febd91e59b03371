import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { nameKey } from '#shared/base/name-key.ts';
import { nameParameter, parameterNameFault, swapParameters } from '#shared/edit/groups/parameters.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { showDialog } from '../../core/workbench/dialogs.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import type { Checked } from '../fields/control.ts';
import { TextField } from '../fields/text-field.tsx';
import { addParameter } from '../groups/commands.ts';
import { RemoveParameterDialog } from '../groups/remove-parameter-dialog.tsx';
import type { Subject } from '../property-model/field.ts';
import { type NamedParameter, namedParameters, withLabelsKept } from '../property-model/named-parameters.ts';
import { shownArgument } from '../property-model/stands-for.ts';
import { Section } from './section.tsx';
import '../groups/groups.css';

export function ParameterList({ subject }: { readonly subject: Subject }): ReactElement {
  const session = useSession();
  const parameters = namedParameters(subject.compiled.scope, subject.container);
  return (
    <Section name="Parameters">
      {parameters.length === 0 ? (
        <p className="field-message">None yet. Add one here, or with the braces beside a field of an object.</p>
      ) : (
        <ul className="groups-parameters" aria-label="Parameters">
          {parameters.map((parameter) => (
            <ParameterRow
              key={`${parameter.column} ${parameter.label}`}
              subject={subject}
              parameter={parameter}
              all={parameters}
            />
          ))}
        </ul>
      )}
      <Button onClick={() => addParameter(session)}>
        <Plus size={14} strokeWidth={1.75} aria-hidden />
        Add parameter
      </Button>
    </Section>
  );
}

interface RowProps {
  readonly subject: Subject;
  readonly parameter: NamedParameter;
  readonly all: readonly NamedParameter[];
}

function ParameterRow({ subject: { container }, parameter, all }: RowProps): ReactElement {
  const session = useSession();
  const { label, column, number, where, slots } = parameter;
  const here = useStudio((state) => shownArgument(state, parameter).text);
  const check = (text: string): Checked => {
    const isTaken = all.some((other) => other !== parameter && nameKey(other.label) === nameKey(text));
    const fault = isTaken ? 'Another parameter has this name.' : parameterNameFault(text);
    return fault ? { fault } : text;
  };
  const peers = all.filter((other) => other.column === column);
  const mover = (direction: 'up' | 'down'): ReactElement => {
    const other = peers[peers.indexOf(parameter) + (direction === 'up' ? -1 : 1)];
    const name = `Move ${label} ${direction}`;
    return (
      <IconButton
        icon={direction === 'up' ? ArrowUp : ArrowDown}
        label={name}
        disabled={!other}
        onClick={() =>
          other &&
          transact(session, name, (project) =>
            swapParameters(
              withLabelsKept(project, container, peers),
              container.head.row.id,
              column,
              number,
              other.number,
            ),
          )
        }
      />
    );
  };
  return (
    <li>
      <div className="groups-parameter-head">
        <div className="field-line">
          <TextField
            label={`Name of ${label}`}
            value={parameter.name ?? ''}
            fallback={label}
            check={check}
            onCommit={(text) =>
              transact(session, 'Name a parameter', (project) =>
                nameParameter(project, container.head.row.id, slots, text),
              )
            }
          />
        </div>
        <code title={slots.map((slot) => `${slot.column} {%${slot.number}}`).join(', ')}>{`{%${number}}`}</code>
        {peers.length > 1 && mover('up')}
        {peers.length > 1 && mover('down')}
        <IconButton
          icon={Trash2}
          label={`Remove ${label}`}
          onClick={() =>
            showDialog(({ onClose }) => (
              <RemoveParameterDialog definition={container} parameter={parameter} onClose={onClose} />
            ))
          }
        />
      </div>
      {here !== '' && <p className="parameter-here">Here: {here}</p>}
      {where !== label && <p className="groups-muted">{where}</p>}
    </li>
  );
}
