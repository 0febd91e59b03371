import { RadioGroup } from 'radix-ui';
import { type ReactElement, useMemo, useState } from 'react';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { Container } from '#shared/compile/structure.ts';
import type { Edit } from '#shared/edit/core/edit.ts';
import { nameOf, rowsOf } from '#shared/edit/core/group-rows.ts';
import { findPart, makePartParameter, type Part } from '#shared/edit/groups/common-parts.ts';
import { makeParameter } from '#shared/edit/groups/make-parameter.ts';
import { tellingParts } from '#shared/edit/groups/telling-parts.ts';
import type { Project } from '#shared/project/document.ts';
import { useSession } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { FormField } from '../../ui/form-field.tsx';
import { gridOf } from '../property-model/grid.ts';
import { EditForm } from './form.tsx';
import { partUses } from './make-group-dialog.tsx';

const MAX_LISTED = 100;

interface Candidate {
  readonly key: string;
  readonly value: string;
  readonly where: string;
  make(project: Project): Edit;
}

function partCandidate({ head }: Container, part: Part): Candidate {
  return {
    key: `part ${part.text}`,
    value: part.text,
    where: `Wherever it stands: ${partUses(part)}`,
    make: (project) => makePartParameter(project, head.row.id, part),
  };
}

/** The properties that have a value come first. */
function valueCandidates(compiled: CompiledProject, definition: Container): Candidate[] {
  const candidates = rowsOf(definition).flatMap((object) =>
    gridOf(compiled, definition, [object.row.id]).fields.flatMap(({ key, label, value, constant }): Candidate[] => {
      if (!constant) return [];
      const where = `${label} of ${nameOf(object)}`;
      return [{ key: `${object.row.id} ${key}`, value, where, make: (project) => makeParameter(project, constant) }];
    }),
  );
  return candidates.sort((a, b) => Number(a.value === '') - Number(b.value === ''));
}

export function AddParameterDialog({
  definition,
  onClose,
}: {
  readonly definition: Container;
  onClose(): void;
}): ReactElement {
  const session = useSession();
  const [compiled] = useState(session.state.compiled);
  const [search, setSearch] = useState('');
  const [picked, setPicked] = useState<string>();
  const values = useMemo(() => valueCandidates(compiled, definition), [compiled, definition]);
  const word = search.trim();
  const shared = tellingParts(rowsOf(definition)).parts;
  const typed = shared.some(({ text }) => text === word) ? undefined : findPart(rowsOf(definition), word);
  const listed = [...[...(typed ? [typed] : []), ...shared].map((part) => partCandidate(definition, part)), ...values]
    .filter(({ value, where }) => `${value} ${where}`.toLowerCase().includes(word.toLowerCase()))
    .slice(0, MAX_LISTED);
  const chosen = listed.find(({ key }) => key === picked) ?? listed[0];
  return (
    <Dialog
      title={`Add a parameter to ${definition.name}`}
      description="Choose a value, or type a part that several values share. Every instance gets the present value as its argument."
      onClose={onClose}
    >
      <EditForm
        action="Add parameter"
        isReady={chosen !== undefined}
        onClose={onClose}
        onSubmit={async () => chosen !== undefined && transact(session, 'Add parameter', chosen.make)}
      >
        <FormField label="Find" value={search} data-initial-focus onChange={setSearch} />
        <RadioGroup.Root
          className="groups-list"
          aria-label="Values"
          value={chosen?.key ?? ''}
          onValueChange={setPicked}
        >
          {listed.map(({ key, value, where }) => (
            <RadioGroup.Item key={key} value={key}>
              <span className="truncated">{value || 'Not set'}</span>{' '}
              <span className="groups-muted truncated">{where}</span>
            </RadioGroup.Item>
          ))}
          {listed.length === 0 && <p className="groups-muted">No object of the group has such a value.</p>}
        </RadioGroup.Root>
      </EditForm>
    </Dialog>
  );
}
