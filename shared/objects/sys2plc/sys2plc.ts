import * as common from '../kit/common-properties.ts';
import { defineObject } from '../kit/object-type.ts';
import { paintTag } from '../kit/paint-tag.ts';
import { Couplings } from './couplings.ts';
import { PAIR_HEADERS } from './pair-sheet.ts';
import { pairs } from './pairs.ts';

export const sys2PLC = defineObject({
  name: 'Sys2PLC',
  help: 'Keeps pairs of variables equal, and so writes by itself. It is never shown; put it on the Init page.',
  template: { DX: '104', DY: '32', Comment: 'Writes to the PLC by itself.' },
  // Without a pair, since a new object must not write anything.
  sheetTemplate: [PAIR_HEADERS],
  properties: { pairs, comment: common.comment },
  role: () => 'none',
  follow: (link) => new Couplings(link),
  copiesTo: ({ pairs }) => pairs.flat().flatMap(({ variable, isWritten }) => (isWritten ? [variable] : [])),
  show: (_, live) => ({ hidden: !live.editing }),
  paint: (painter, size) => paintTag(painter, size, 'Sys2PLC'),
});
