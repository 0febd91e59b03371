import * as messages from '../../base/messages.ts';
import { paintLock } from '../../paint/marks.ts';
import type { VariableRef } from '../../values/operand.ts';
import { checkTimeout } from '../kit/check-timeout.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject } from '../kit/object-type.ts';
import { paintTag } from '../kit/paint-tag.ts';
import { passwordSettings } from '../kit/password-settings.ts';
import type { Property } from '../kit/property.ts';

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
    checkTimeout(props, context);
  },
  show: (_, live) => ({ hidden: !live.editing }),
  paint(painter, size) {
    paintTag(painter, size, 'Password', 30);
    paintLock(painter, { x: 8, y: size.height / 2 - 8 });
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
