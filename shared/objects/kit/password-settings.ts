import * as messages from '../../base/messages.ts';
import { nameKey } from '../../base/name-key.ts';
import { parseActions } from './actions.ts';
import type { PasswordRules } from './object-type.ts';
import type { Property, ReadContext } from './property.ts';
import { choiceProperty, flagProperty, noteProperty, oneOf, operandProperty } from './property-kinds.ts';

function pageIn(text: string, context: ReadContext, expected: string): string | undefined {
  const [action, ...others] = parseActions(text, context).flat();
  if (action?.kind === 'page' && others.length === 0) return action.name;
  if (text.trim() !== '') context.error(messages.badPasswordAction({ expected, text }));
  return undefined;
}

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
