import * as losses from '../../base/losses.ts';
import { defineForm, ownRow } from '../kit/epam-form.ts';

export const alarmForm = defineForm<{ readonly hasHandshake: boolean }>((object) => {
  if (object.props.hasHandshake) return [ownRow(object, {}, ['Handshake'])];
  object.lose('Option', losses.handshake({ name: object.cells.VarValue }));
  return [];
});
