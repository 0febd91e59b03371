import { paintPlate } from '../../paint/caption.ts';
import { numberOf } from '../../values/value.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject } from '../kit/object-type.ts';
import { showState, stateLooks } from '../signal/states.ts';

export const diagSig = defineObject({
  name: 'DiagSig',
  help: 'A signal that is shown only while its value is not 0.',
  template: {
    Text: ',Fault',
    DX: '120',
    DY: '32',
    Font: 'Arial14F.FNT',
    Color: 'white',
    Backcolor: '#c62828',
    Format: 'Border=Standard',
    VarValue: '/PLC/Main/fault{n}',
    VarType: 'INT',
  },
  properties: {
    ...stateLooks,
    value: common.value('0 hides it. Any other value picks the text, counting from 0.', 'DiagSig'),
    ...common.limits,
    ...common.access,
    ...common.lifecycle,
  },
  show(props, live) {
    const isQuiet = live.value === '' || numberOf(live.value) === 0;
    // The editor shows what a fault will look like.
    const look = showState(props, live, 'first', live.editing && isQuiet ? 1 : live.value);
    return { ...look, hidden: isQuiet && !live.editing };
  },
  paint: paintPlate,
});
