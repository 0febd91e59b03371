import { about } from '../../base/message.ts';
import * as messages from '../../base/messages.ts';
import { guessFont } from '../../paint/font.ts';
import { atOrigin } from '../../paint/geometry.ts';
import { paintLock } from '../../paint/marks.ts';
import { numberOf } from '../../values/value.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject, type Verb } from '../kit/object-type.ts';
import { passwordSettings } from '../kit/password-settings.ts';
import { noteProperty } from '../kit/property-kinds.ts';
import { followLogins } from './logins.ts';

const LABEL_FONT = guessFont('Arial12');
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
  check(props, context) {
    if (props.timeout && 'constant' in props.timeout && (numberOf(props.timeout.constant) ?? 0) < 0) {
      context('timeout').error(about(messages.negativeTimeout(), { option: 'Timeout' }));
    }
  },
  show: (_, live) => ({ hidden: !live.editing }),
  paint(painter, size) {
    painter.rect(atOrigin(size), { fill: '#f2f2f2b3', stroke: '#7a7a7a', dash: 4, radius: 4 });
    paintLock(painter, { x: 8, y: size.height / 2 - 8 });
    painter.text('Authent', { x: 30, y: size.height / 2 }, { font: LABEL_FONT, color: '#4d4d4d', align: 'left' });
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
