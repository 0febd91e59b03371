import { about } from '../../base/message.ts';

import * as messages from '../../base/messages.ts';
import { guessFont } from '../../paint/font.ts';
import { atOrigin } from '../../paint/geometry.ts';
import { paintLock } from '../../paint/marks.ts';
import type { VariableRef } from '../../values/operand.ts';
import { numberOf } from '../../values/value.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject } from '../kit/object-type.ts';
import { passwordSettings } from '../kit/password-settings.ts';
import type { Property } from '../kit/property.ts';

const LABEL_FONT = guessFont('Arial12');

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
    if (props.timeout && 'constant' in props.timeout && (numberOf(props.timeout.constant) ?? 0) < 0) {
      context('timeout').error(about(messages.negativeTimeout(), { option: 'Timeout' }));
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
