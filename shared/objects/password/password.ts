import * as messages from '../../base/messages.ts';
import { guessFont } from '../../paint/font.ts';
import { atOrigin } from '../../paint/geometry.ts';
import { paintLock } from '../../paint/marks.ts';
import { nameKey } from '../../project/document.ts';
import type { VariableRef } from '../../values/operand.ts';
import { numberOf } from '../../values/value.ts';
import { parseActions } from '../actions.ts';
import * as common from '../common-properties.ts';
import { defineObject, type PasswordRules } from '../object-type.ts';
import type { Property, ReadContext } from '../property.ts';
import { choiceProperty, flagProperty, noteProperty, oneOf, operandProperty } from '../property-kinds.ts';

const LABEL_FONT = guessFont('Arial12');

function pageIn(text: string, context: ReadContext, expected: string): string | undefined {
  const [action, ...others] = parseActions(text, context).flat();
  if (action?.kind === 'page' && others.length === 0) return action.name;
  if (text.trim() !== '') context.error(messages.badPasswordAction({ expected, text }));
  return undefined;
}

const value: Property<VariableRef | undefined> = {
  label: 'Variable',
  column: 'VarValue',
  category: 'Data',
  help: 'The text variable into which passwords are entered. It is emptied after each.',
  editor: { kind: 'variable' },
  read(text, context) {
    if (text.trim() !== '') return context.secret(text);
    context.error(messages.passwordWithoutVariable());
    return undefined;
  },
};

const whenLocked: Property<PasswordRules['whenLocked']> = {
  label: 'Locked objects',
  column: 'Action',
  category: 'Security',
  help: 'Empty: they are disabled. Off: they are hidden. #Page=<name>: pressing one opens that page.',
  editor: { kind: 'pageLink', others: ['Off'] },
  read(text, context) {
    if (nameKey(text) === 'off') return 'hidden';
    const page = pageIn(text, context, 'empty, Off or #Page=<name>');
    return page === undefined ? 'disabled' : { page };
  },
};

const wrongPasswordPage: Property<string | undefined> = {
  label: 'Wrong password',
  column: 'ActionLimit1',
  category: 'Security',
  help: 'The page that opens after a wrong password, when locked objects open a page too.',
  editor: { kind: 'pageLink', others: [] },
  read: (text, context) => pageIn(text, context, 'empty or #Page=<name>'),
};

export const passwordSettings = {
  whenLocked,
  wrongPasswordPage,
  master: noteProperty({
    label: 'Master password',
    column: 'Option',
    option: 'Master_PW',
    category: 'Security',
    help: 'Gives the highest level, 32767.',
  }),
  bitwise: choiceProperty(
    {
      label: 'Bitwise',
      column: 'Option',
      option: 'Bitwise',
      category: 'Security',
      help: 'With AND, password n gives bit n-1, and an object needs one bit in common.',
    },
    ['AND'],
    oneOf(['AND']),
  ),
  timeout: operandProperty(
    {
      label: 'Timeout',
      column: 'Option',
      option: 'Timeout',
      default: '0',
      category: 'Security',
      help: 'Minutes without operator input until the level is 0 again. 0: never.',
    },
    false,
  ),
  keepLevel: flagProperty({
    label: 'Keep level',
    column: 'Option',
    option: 'Keep_PWL',
    category: 'Security',
    help: 'A wrong password leaves the level as it is.',
  }),
};

export const password = defineObject({
  name: 'Password',
  help: 'Turns passwords into levels for PWL=. It is never shown; put it on the Init page.',
  template: { DX: '104', DY: '32', VarValue: '/S/APP/entry', VarType: 'WSTRING' },
  properties: {
    value,
    dataType: common.limits.dataType,
    ...passwordSettings,
    comment: common.comment,
  },
  role: () => 'none',
  check(props, context) {
    if (props.dataType && props.dataType.kind !== 'text') {
      context('dataType').error(messages.passwordNotText({ dataType: props.dataType.name }));
    }
    if (props.wrongPasswordPage !== undefined && typeof props.whenLocked === 'string') {
      context('wrongPasswordPage').warn(messages.idleWrongPasswordPage());
    }
    if (props.timeout && 'constant' in props.timeout && (numberOf(props.timeout.constant) ?? 0) < 0) {
      context('timeout').error(messages.negativeTimeout());
    }
  },
  show: (_, live) => ({ hidden: !live.editing }),
  paint(painter, size) {
    painter.rect(atOrigin(size), { fill: '#f2f2f2b3', stroke: '#7a7a7a', dash: 4, radius: 4 });
    paintLock(painter, { x: 8, y: size.height / 2 - 8 });
    painter.text('Password', { x: 30, y: size.height / 2 }, { font: LABEL_FONT, color: '#4d4d4d', align: 'left' });
  },
  passwordRules: ({ whenLocked, wrongPasswordPage, master, bitwise, keepLevel, timeout }) => ({
    whenLocked,
    wrongPasswordPage: typeof whenLocked === 'string' ? undefined : wrongPasswordPage,
    master,
    bitwise: bitwise !== undefined,
    keepLevel,
    timeout,
  }),
});
