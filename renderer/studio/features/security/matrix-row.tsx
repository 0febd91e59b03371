import { Ban, Check, CircleDashed, EyeOff, Group, KeyRound, type LucideIcon, RouteOff } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';
import { type AccessMatrix, VERDICT_LABELS, type Verdict } from '#shared/analysis/security/matrix.ts';
import { type Operable, operablesOf } from '#shared/analysis/security/operables.ts';
import { type BegunProject, pagesAhead } from '#shared/compile/begun-project.ts';
import { labelOf } from '#shared/compile/scene.ts';
import { propertyText } from '#shared/edit/core/properties.ts';
import type { LockOption } from '#shared/edit/security/object-lock.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import type { ControlProps } from '../fields/control.ts';
import { named } from '../fields/suggestions.ts';
import { TextField } from '../fields/text-field.tsx';
import { changeLock } from './actions.ts';
import { LevelInput } from './level-input.tsx';
import { useSecurity } from './use-security.ts';

export const VERDICT_ICONS: Readonly<Record<Verdict, LucideIcon>> = {
  open: Check,
  partly: CircleDashed,
  login: KeyRound,
  disabled: Ban,
  hidden: EyeOff,
  unreachable: RouteOff,
};

export const CURSOR_ID = 'matrix-cursor';

export function captionOf({ node }: Operable): string {
  return node.cells.Text.includes('%') ? '' : node.cells.Text;
}

export function keyOf({ page, chain }: Operable): string {
  return [page.root, ...chain].map(({ rowId }) => rowId).join(' ');
}

/** A row of the matrix may be some edits behind. This is the same object now, if it still exists. */
export function rowNow(compiled: BegunProject, row: Operable): Operable | undefined {
  const page = pagesAhead(compiled).pages.find(({ name }) => name === row.page.name);
  if (page === row.page) return row;
  const key = keyOf(row);
  return page && operablesOf(page).find((one) => one.node.rowId === row.node.rowId && keyOf(one) === key);
}

interface MatrixCellsProps {
  readonly matrix: AccessMatrix;
  readonly row: Operable;
  /** The columns that are edited, between the object's and the verdicts. */
  readonly locks: readonly LockOption[];
  /** The column of the cursor, when it is in this row. */
  readonly cursor: number | undefined;
  onPoint(column: number): void;
  onActivate(column: number): void;
}

function LockField({ row, option }: { readonly row: Operable; readonly option: LockOption }): ReactElement {
  const session = useSession();
  const { neededRights } = useSecurity();
  const users = useStudio(({ compiled }) => compiled.scope.definitions.users);
  const place = { column: 'Option', option } as const;
  const inherited = row.chain
    .slice(0, -1)
    .flatMap(({ cells, address }) =>
      propertyText(cells, place) ? `${address} has ${option}=${propertyText(cells, place)}` : [],
    )
    .join('; ');
  const props: ControlProps = {
    label: `${option === 'PWL' ? 'Level' : 'Right'} of ${labelOf(row.node)} on ${row.page.name}`,
    value: propertyText(row.node.cells, place),
    fallback: inherited && 'As its group',
    onCommit: (text) => changeLock(session, row, option, text.trim()),
  };
  const before = inherited && (
    <Group className="field-icon" size={12} role="img" aria-label={inherited}>
      <title>{inherited}</title>
    </Group>
  );
  const rights = named([...neededRights, ...users.flatMap((user) => user.rights)]);
  return option === 'PWL' ? (
    <LevelInput {...props} before={before} />
  ) : (
    <TextField {...props} before={before} hint="None" lists="click" suggestions={rights} />
  );
}

export function MatrixCells({ matrix, row, locks, cursor, onPoint, onActivate }: MatrixCellsProps): ReactElement {
  const compiled = useStudio((studio) => studio.compiled);
  const now = rowNow(compiled, row);
  const cell = (column: number, className: string): ComponentProps<'td'> => ({
    role: 'gridcell',
    className,
    id: column === cursor ? CURSOR_ID : undefined,
    onPointerDown: () => onPoint(column),
  });
  return (
    <>
      <td {...cell(0, 'matrix-object')} onDoubleClick={() => onActivate(0)}>
        <span className="truncated" title={`${row.page.name}: ${labelOf(row.node)}`}>
          <span className="matrix-muted">{row.page.name} ›</span> {labelOf(row.node)}{' '}
          <span className="matrix-muted">{captionOf(row) && `“${captionOf(row)}”`}</span>
        </span>
      </td>
      {locks.map((option, index) => (
        <td key={option} {...cell(1 + index, 'matrix-lock')} onFocus={() => onPoint(1 + index)}>
          {now && <LockField row={now} option={option} />}
        </td>
      ))}
      {matrix.columns.map((column, index) => {
        const { verdict } = matrix.cell(row, column);
        const [Icon, place] = [VERDICT_ICONS[verdict], 1 + locks.length + index];
        return (
          <td
            key={`${column.kind} ${column.level} ${column.name}`}
            {...cell(place, 'matrix-verdict trailing')}
            data-verdict={verdict}
            aria-label={`${column.name}: ${VERDICT_LABELS[verdict]}`}
            title={matrix.explain(row, column)}
            onDoubleClick={() => onActivate(place)}
          >
            <Icon size={14} aria-hidden />
          </td>
        );
      })}
    </>
  );
}
