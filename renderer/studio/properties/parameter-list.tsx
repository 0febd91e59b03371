import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { nameParameter, parameterNameFault, swapParameters } from '#shared/edit/groups/parameters.ts';
import { nameKey } from '#shared/project/document.ts';
import { showDialog } from '../documents/dialogs.ts';
import type { Checked } from '../fields/control.ts';
import { TextField } from '../fields/text-field.tsx';
import { addParameter } from '../groups/commands.ts';
import { type NamedParameter, namedParameters, withLabelsKept } from '../groups/named-parameters.ts';
import { RemoveParameterDialog } from '../groups/remove-parameter-dialog.tsx';
import { shownArgument } from '../groups/stands-for.ts';
import { useStudio } from '../state/studio.ts';
import { transact } from '../state/transactions.ts';
import { Button, IconButton } from '../ui/button.tsx';
import type { Subject } from './field.ts';
import { Section } from './section.tsx';
import '../groups/groups.css';

export function ParameterList({ subject }: { readonly subject: Subject }): ReactElement {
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
      <Button onClick={addParameter}>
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
          transact(name, (project) =>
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
              transact('Name a parameter', (project) => nameParameter(project, container.head.row.id, slots, text))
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
      {here !== '' && <p className="truncated">Here: {here}</p>}
      {where !== label && <p className="groups-muted">{where}</p>}
    </li>
  );
}
