import * as messages from '../../base/messages.ts';
import * as common from '../kit/common-properties.ts';
import type { ValuesOf } from '../kit/property.ts';
import { flagProperty } from '../kit/property-kinds.ts';
import { tableSheetProperty } from '../table/definition.ts';
import { plainListLook } from '../table/plain-list.ts';

export const TITLES = {
  User: 'User',
  Name: 'Name',
  RoleId: 'Level',
  RoleName: 'Role',
  Enabled: 'Enabled',
  LastLogin: 'Last login',
  PwdChanged: 'Password changed',
} as const;

export type UserColumn = keyof typeof TITLES;

export const properties = {
  sheet: tableSheetProperty(Object.keys(TITLES) as UserColumn[], ({ id, options }, cell) => {
    const canEdit = id === 'RoleName' || id === 'Enabled';
    for (const text of options.filter((option) => option !== 'editable' || !canEdit))
      cell('Options').warn(messages.idleUserColumnOption({ text, id }));
  }),
  ...plainListLook,
  isEditable: flagProperty({
    label: 'Editable',
    column: 'Option',
    option: 'Editable',
    category: 'Actions',
    help: "Has keys that change a user's role, and enable or disable a user. In the sheet, a column can be editable by itself.",
  }),
  ...common.access,
  ...common.operable,
  ...common.lifecycle,
};

export type UserListProps = ValuesOf<typeof properties>;
