import type { ListedUser } from '../../webmi/user-admin.ts';
import type { Live } from '../kit/object-type.ts';
import { phrase } from '../kit/phrase.ts';
import { layOutTable } from '../table/layout.ts';
import type { Table, TableKey } from '../table/model.ts';
import { plainCell, plainColumns, timeCell } from '../table/plain-list.ts';
import { TITLES, type UserColumn, type UserListProps } from './properties.ts';
import { NOTES, type UserSource } from './user-feed.ts';

export type UserKey = 'role' | 'enable' | 'disable';

const USUAL: readonly UserColumn[] = ['User', 'RoleName', 'Enabled', 'LastLogin'];

/** The Text sheet names a role by the key `PWL<n>`. */
export function roleName(level: number, live: Live): string {
  const key = `PWL${level}`;
  const named = phrase(live, key);
  return named !== key ? named : level === 0 ? phrase(live, 'No role') : phrase(live, 'Level %1', level);
}

export function tableOf(props: UserListProps, live: Live, source: UserSource): Table<ListedUser, UserKey> {
  const { listing, note, clock } = source;
  const { users } = listing;
  const { defined, ...outline } = plainColumns(props.sheet, live, { titles: TITLES, usual: USUAL, flexible: 'User' });
  const index = users.findIndex(({ name }) => name === source.selected);
  const selected = users[index];
  const edits = (column: UserColumn): boolean =>
    props.isEditable || defined.some(({ id, options }) => id === column && options.includes('editable'));
  const key = (id: UserKey, label: string, enabled: boolean): TableKey<UserKey> => ({
    id,
    label: phrase(live, label),
    enabled,
  });
  const cellOf = (user: ListedUser, id: UserColumn, format: string): string => {
    if (id === 'LastLogin') return timeCell(format, user.lastLogin, clock, live);
    if (id === 'PwdChanged') return timeCell(format, user.changed, clock, live);
    if (id === 'Enabled') return phrase(live, user.enabled ? 'Yes' : 'No');
    return plainCell(format, id === 'RoleId' ? user.level : id === 'RoleName' ? roleName(user.level, live) : user.name);
  };
  return layOutTable<ListedUser, UserKey>(
    {
      ...outline,
      font: live.font(props.font),
      ink: live.color(props.color),
      border: props.border,
      count: users.length,
      itemAt: (at) => users[at],
      rowOf: (user) => ({ cells: defined.map(({ id, format }) => cellOf(user, id, format)) }),
      selected: selected && index,
      keys: [
        ...(edits('RoleName') ? [key('role', 'Change role', selected !== undefined)] : []),
        ...(edits('Enabled')
          ? [
              key('enable', 'Enable', selected?.enabled === false),
              key('disable', 'Disable', selected?.enabled === true),
            ]
          : []),
      ],
      summary: note ? phrase(live, NOTES[note]) : phrase(live, 'Users: %1', users.length),
      // Wanting a login is no fault of the link.
      isDoubtful: note !== undefined && note !== 'noRight',
    },
    live,
  );
}
