import type { ListedUser } from '../../webmi/user-admin.ts';
import * as common from '../kit/common-properties.ts';
import { DIALOG_WORDS } from '../kit/dialogs.ts';
import { defineObject, type Live, type Operation } from '../kit/object-type.ts';
import { phrase } from '../kit/phrase.ts';
import { tableInput } from '../table/input.ts';
import { showTable } from '../table/look.ts';
import { paintTable } from '../table/paint.ts';
import { PLAIN_LIST_CELLS } from '../table/plain-list.ts';
import { properties, TITLES } from './properties.ts';
import { roleName, tableOf, type UserKey } from './table.ts';
import { NOTES, UserFeed, type UserSource } from './user-feed.ts';

/** For the editor. */
const SAMPLES: UserSource = {
  clock: {},
  listing: {
    users: [
      { name: 'admin', level: 9, enabled: true, lastLogin: Date.UTC(2026, 0, 1, 8, 30) },
      { name: 'operator', level: 1, enabled: true, lastLogin: Date.UTC(2026, 0, 1, 6) },
      { name: 'service', level: 5, enabled: false },
    ],
    levels: [],
  },
  note: undefined,
  selected: undefined,
};

const QUESTIONS = {
  role: 'Give %1 the role "%2"?',
  enable: 'Enable the user %1?',
  disable: 'Disable the user %1?',
} as const;

const feedOf = ({ follower }: Live): UserFeed | undefined => (follower instanceof UserFeed ? follower : undefined);

function ask(operation: Operation, key: UserKey, { name, level: present }: ListedUser): void {
  const { live } = operation;
  const feed = feedOf(live);
  if (!feed) return;
  if (key !== 'role') {
    operation.confirm(phrase(live, QUESTIONS[key], name), () => feed.change(name, { enabled: key === 'enable' }));
    return;
  }
  const { levels } = feed.listing;
  const roles = levels.map((level) => roleName(level, live));
  operation.choose(roles, levels.includes(present) ? levels.indexOf(present) : undefined, (chosen, index) => {
    const level = levels[index];
    if (level === undefined || level === present) return;
    chosen.confirm(phrase(live, QUESTIONS.role, name, roleName(level, live)), () => feed.change(name, { level }));
  });
}

export const userList = defineObject({
  name: 'UserList',
  help: "The server's users, for a user with the right UserAdmin, who can also change their roles and disable them.",
  words: [
    ...DIALOG_WORDS,
    ...Object.values(TITLES),
    ...Object.values(NOTES),
    ...Object.values(QUESTIONS),
    'No role',
    'Level %1',
    'Users: %1',
    'Change role',
    'Enable',
    'Disable',
  ],
  template: PLAIN_LIST_CELLS,
  properties,
  role: () => 'document',
  follow: (link) => new UserFeed(link),
  show: (props, live) => showTable(tableOf(props, live, feedOf(live) ?? SAMPLES), common.showFrame(props, live), live),
  paint: paintTable,
  input: (props) =>
    tableInput<ListedUser, UserKey>({
      tableOf(live) {
        const feed = feedOf(live);
        return feed && tableOf(props, live, feed);
      },
      select: ({ live }, user) => feedOf(live)?.select(user),
      press: (operation, key, { selectedItem }) => selectedItem && ask(operation, key, selectedItem),
      shortcut: (key) => (({ r: 'role', e: 'enable', d: 'disable' }) as const)[key.toLowerCase()],
    }),
});
