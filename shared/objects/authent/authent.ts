import { paintLock } from '../../paint/marks.ts';
import { checkTimeout } from '../kit/check-timeout.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject, type Verb } from '../kit/object-type.ts';
import { paintTag } from '../kit/paint-tag.ts';
import { passwordSettings } from '../kit/password-settings.ts';
import { noteProperty } from '../kit/property-kinds.ts';
import { followLogins } from './logins.ts';

const { whenLocked, wrongPasswordPage, bitwise, timeout, keepLevel } = passwordSettings;

function verb(kind: 'login' | 'logout' | 'changePassword', label: string): Verb<unknown> {
  return { label, run: (_, operation) => operation.run([[{ kind }]]) };
}

export const authent = defineObject({
  name: 'Authent',
  help: "Gives the server's users their levels for PWL=, by their right PWL<n>. It is never shown; put it on the Init page.",
  template: { DX: '104', DY: '32' },
  properties: {
    whenLocked,
    wrongPasswordPage: { ...wrongPasswordPage, help: 'The page that opens after a refused login.' },
    changePasswordPage: {
      ...wrongPasswordPage,
      label: 'Change password',
      column: 'ActionLimit2',
      help: "The page that opens after a user's first login, and when the password has expired.",
    },
    bitwise: { ...bitwise, help: 'With AND, the n of PWL<n> is a set of bits, and an object needs one in common.' },
    timeout: { ...timeout, help: 'Minutes without operator input until the user is logged out. 0: never.' },
    keepLevel: { ...keepLevel, help: 'After a refused login, the previous user is logged in again.' },
    definition: noteProperty({
      label: 'Definition',
      column: 'Text',
      category: 'Advanced',
      help: "EPAM's sheet of users and roles. It is kept, and changes nothing here.",
    }),
    comment: common.comment,
  },
  role: () => 'none',
  check: (props, context) => checkTimeout(props, context),
  show: (_, live) => ({ hidden: !live.editing }),
  paint(painter, size) {
    paintTag(painter, size, 'Authent', 30);
    paintLock(painter, { x: 8, y: size.height / 2 - 8 });
  },
  verbs: {
    login: verb('login', 'Log a user in through Authent'),
    logout: verb('logout', 'Log the user out through Authent'),
    changePassword: verb('changePassword', 'Change a password through Authent'),
  },
  passwordRules: (props) => ({
    whenLocked: props.whenLocked,
    wrongPasswordPage: props.wrongPasswordPage,
    changePasswordPage: props.changePasswordPage,
    master: '',
    bitwise: props.bitwise !== undefined,
    keepLevel: props.keepLevel,
    timeout: props.timeout,
  }),
  followLogins,
});
