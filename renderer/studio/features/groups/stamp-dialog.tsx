import { type ReactElement, useMemo, useState } from 'react';
import { MAX_PIXELS, pixelsOf } from '#shared/compile/placement.ts';
import type { Container } from '#shared/compile/structure.ts';
import { type Stamp, stampInstances } from '#shared/edit/groups/stamp.ts';
import type { Size } from '#shared/paint/geometry.ts';
import { counted } from '#shared/text/counted.ts';
import { ScenePicture } from '../../core/project/scene-picture.tsx';
import type { Session } from '../../core/project/session.ts';
import { useSession } from '../../core/project/session.ts';
import { transact } from '../../core/project/transactions.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { boardOf, extentOf, selectedObjects } from '../board/board.ts';
import { NumberField } from '../fields/number-field.tsx';
import { named } from '../fields/suggestions.ts';
import { TextField } from '../fields/text-field.tsx';
import { namedParameters } from '../property-model/named-parameters.ts';
import { EditForm, Toggle } from './form.tsx';
import { StampColumns } from './stamp-columns.tsx';
import { previewOf } from './stamp-preview.ts';
import { type Choice, choicesFor, looksLikeHeader, matchColumns, readTable, type Table } from './stamp-table.ts';

const GAP = 8;
const MAX_NAMED = 3;
const NO_ROWS: Table = [];
const LAYOUT = { X: -MAX_PIXELS, Y: -MAX_PIXELS, Columns: 1, 'Gap across': 0, 'Gap down': 0 } as const;
type Layout = Record<keyof typeof LAYOUT, number>;

interface Props {
  readonly container: Container;
  /** Those that can go into it, the likeliest first. */
  readonly groups: readonly [Container, ...Container[]];
  onClose(): void;
}

export function StampDialog({ container, groups, onClose }: Props): ReactElement {
  const session = useSession();
  const [{ compiled }] = useState(session.state);
  const [group, setGroup] = useState(groups[0]);
  const [text, setText] = useState('');
  // What the user has not set follows the table and the group.
  const [headed, setHeaded] = useState<boolean>();
  const [ownMatch, setOwnMatch] = useState<(Choice | undefined)[]>();
  const [ownLayout, setOwnLayout] = useState<Partial<Layout>>({});

  const choices = useMemo(() => choicesFor(namedParameters(compiled.scope, group)), [compiled, group]);
  const read = useMemo(() => readTable(text), [text]);
  const table = 'fault' in read ? NO_ROWS : read;
  const hasHeader = headed ?? looksLikeHeader(table[0] ?? [], choices);
  const header = (hasHeader && table[0]) || [];
  const rows = table.slice(hasHeader ? 1 : 0);
  const width = Math.max(0, ...table.map(({ length }) => length));
  const matched = ownMatch?.length === width ? ownMatch : matchColumns(width, header, choices);
  const layout = layoutFor(session, compiled.scope.groups.sizeOf(group), ownLayout);
  const stamp: Stamp = {
    group: group.name,
    rows,
    targets: matched.map((choice) => choice?.target),
    lattice: {
      start: { x: layout.X, y: layout.Y },
      columns: layout.Columns,
      gap: { x: layout['Gap across'], y: layout['Gap down'] },
    },
  };
  const { id } = container.head.row;
  const { shown, badCells, refusal, outside } = previewOf(compiled, id, stamp);
  const fault = 'fault' in read ? read.fault : refusal;
  const instances = counted(rows.length, 'instance');

  return (
    <Dialog title="Stamp out instances" className="groups-stamp" onClose={onClose}>
      <EditForm
        action={rows.length > 0 ? `Add ${instances}` : 'Add instances'}
        isReady={rows.length > 0 && !fault && !badCells.some(({ isError }) => isError)}
        onClose={onClose}
        onSubmit={() => transact(session, `Stamp out ${instances}`, (project) => stampInstances(project, id, stamp))}
      >
        <div className="groups-stamp-body">
          <div className="groups-form">
            <textarea
              className="groups-paste"
              aria-label="Table"
              placeholder={`Paste cells from Excel, one row for each instance.\nColumns: ${choices.map(({ label }) => label).join(', ')}`}
              spellCheck={false}
              wrap="off"
              value={text}
              data-initial-focus
              onChange={({ target }) => setText(target.value)}
            />
            <Toggle isOn={hasHeader} onChange={setHeaded}>
              The first row is a header
            </Toggle>
            {width > 0 && <StampColumns {...{ header, rows, choices, matched, badCells }} onMatch={setOwnMatch} />}
          </div>
          <div className="groups-stamp-side">
            <span>Group</span>
            <div className="field-line">
              <TextField
                label="Group"
                value={group.name}
                lists="only"
                suggestions={named(groups.map(({ name }) => name))}
                onCommit={async (name) => {
                  setGroup(groups.find((one) => one.name === name) ?? group);
                  setOwnMatch(undefined);
                  return true;
                }}
              />
            </div>
            {(Object.keys(LAYOUT) as (keyof Layout)[]).flatMap((label) => [
              <span key={`${label} label`}>{label}</span>,
              <div key={label} className="field-line">
                <NumberField
                  label={label}
                  value={String(layout[label])}
                  rule={{ min: LAYOUT[label], max: MAX_PIXELS, whole: true }}
                  onCommit={async (typed) => {
                    setOwnLayout(({ [label]: _, ...others }) =>
                      typed ? { ...others, [label]: Number(typed) } : others,
                    );
                    return true;
                  }}
                />
              </div>,
            ])}
            <div className="groups-preview" role="img" aria-label={`${container.name} with ${instances} more`}>
              <ScenePicture shown={shown} width={300} height={190} backdrop={boardOf(session)?.ground ?? 'white'} />
            </div>
          </div>
        </div>
        <div className="groups-findings" role="status">
          {fault && <p className="groups-fault">{fault}</p>}
          {badCells.slice(0, MAX_NAMED).map(({ row, column, message, isError }) => (
            <p key={`${row} ${column} ${message}`} className={isError ? 'groups-fault' : 'groups-warning'}>
              Row {row + 1}, {matched[column]?.label}: {message}
            </p>
          ))}
          {badCells.length > MAX_NAMED && <p className="groups-muted">and {badCells.length - MAX_NAMED} more</p>}
          {outside > 0 && (
            <p className="groups-warning">
              {counted(outside, 'instance')} would reach beyond {container.name}.
            </p>
          )}
        </div>
      </EditForm>
    </Dialog>
  );
}

/** They start below the selection, and as many stand in a line as fit. */
function layoutFor(session: Session, { width: groupWidth, height }: Size, own: Partial<Layout>): Layout {
  const board = boardOf(session);
  if (board?.container.kind === 'scrollist') {
    // A list is filled at its end, one instance to a row.
    const gap = Math.max(0, (pixelsOf(board.container.head.cells.Limit2) ?? 0) - height);
    const held = extentOf(board.objects);
    return { X: 0, Y: held ? held.y + held.height + gap : 0, Columns: 1, 'Gap across': 0, 'Gap down': gap, ...own };
  }
  const above = extentOf(selectedObjects(session));
  const { X = above?.x ?? GAP, Y = above ? above.y + above.height + GAP : GAP, 'Gap across': gap = GAP } = own;
  const fitting = Math.floor(((boardOf(session)?.frame.width ?? 0) - X + gap) / Math.max(1, groupWidth + gap));
  return { X, Y, Columns: Math.max(1, fitting), 'Gap across': gap, 'Gap down': GAP, ...own };
}
