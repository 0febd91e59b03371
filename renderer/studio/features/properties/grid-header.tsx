import { CircleQuestionMark, PencilRuler } from 'lucide-react';
import type { ReactElement } from 'react';
import { sharingOf } from '#shared/compile/sharing.ts';
import { isInstance, placesList } from '#shared/compile/structure.ts';
import { setObjectId } from '#shared/edit/core/properties.ts';
import { renameContainer } from '#shared/edit/pages/containers.ts';
import { containerNameFault } from '#shared/edit/rename/name-faults.ts';
import { counted } from '#shared/text/counted.ts';
import { useSession } from '../../core/project/session.ts';
import { showContainer } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { TextField } from '../fields/text-field.tsx';
import { showManual } from '../manual/manual.tsx';
import { topicOfTypes } from '../manual/topics.ts';
import type { Subject } from '../property-model/field.ts';
import type { Grid } from '../property-model/grid.ts';
import { ProblemList } from './field-row.tsx';

const CONTAINER_TITLES = { page: 'Page', group: 'Group definition', scrollist: 'Scroll list definition' } as const;

function headingOf({ compiled, container, object, node }: Subject): [title: string, detail: string] {
  if (object !== container.head) return [node.typeName, node.address];
  const sharing = sharingOf(compiled.scope.structure);
  const pages = sharing.pagesOf(container).length;
  if (pages > 0) return ['Template', counted(pages, 'page')];
  const count = sharing.callersOf(container).length;
  const instances = count === 1 ? '1 instance' : `${count || 'No'} instances`;
  if (sharing.withOpeners(container).length > 1) return ['Faceplate', instances];
  return [CONTAINER_TITLES[container.kind], container.kind === 'group' ? instances : container.name];
}

export function GridHeader({ grid: { subjects, problems } }: { readonly grid: Grid }): ReactElement {
  const session = useSession();
  const only = subjects.length === 1 ? subjects[0] : undefined;
  const types = [...new Set(subjects.map(({ node }) => node.typeName))].join(', ');
  const [title, detail] = only ? headingOf(only) : [`${subjects.length} objects`, types];
  const [definition, ...others] = new Set(
    subjects.map(({ compiled, object }) => compiled.scope.groups.definitionOf(object)),
  );
  return (
    <header className="properties-header">
      <div className="properties-title">
        <h2>{title}</h2>
        {detail !== title && <span title={detail}>{detail}</span>}
        <IconButton
          icon={CircleQuestionMark}
          label="Read about it in the manual"
          onClick={() => showManual(session, topicOfTypes(subjects.map(({ node }) => node.type)))}
        />
      </div>
      {only && !isInstance(only.object) && !placesList(only.object) && <NameRow subject={only} />}
      {definition && others.length === 0 && (
        <Button onClick={() => showContainer(session, definition.head.row.id)}>
          <PencilRuler size={14} strokeWidth={1.75} aria-hidden />
          Edit definition
        </Button>
      )}
      <ProblemList problems={problems} />
    </header>
  );
}

function NameRow({ subject: { compiled, container, object } }: { readonly subject: Subject }): ReactElement {
  const session = useSession();
  const { id } = object.row;
  const isHead = object === container.head;
  const label = isHead ? 'Name' : 'ID';
  const check = (text: string): string | { fault: string } => {
    const fault = isHead ? containerNameFault(compiled.project, container.kind, text, id) : undefined;
    return fault ? { fault } : text.trim();
  };
  return (
    <div className="properties-row">
      <div className="properties-row-head">
        <span className="properties-label">{label}</span>
      </div>
      <div className="field-line">
        <TextField
          label={label}
          value={object.name}
          hint="None"
          check={check}
          onCommit={(text) =>
            transact(session, `Set ${label}`, (project) => (isHead ? renameContainer : setObjectId)(project, id, text))
          }
        />
      </div>
    </div>
  );
}
