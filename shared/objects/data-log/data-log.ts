import * as messages from '../../base/messages.ts';
import { nameKey } from '../../base/name-key.ts';
import { parseDuration } from '../../text/numbers.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject, type Operation } from '../kit/object-type.ts';
import { paintTag, TAG_INK } from '../kit/paint-tag.ts';
import { nameProperty } from '../kit/property-kinds.ts';
import { definition, type LogDefinition } from './definition.ts';
import { EXPORT_WORDS } from './exporter.ts';
import { LogFollower } from './log-follower.ts';
import { logNameOf } from './log-sheet.ts';

function exportLog(log: LogDefinition, operation: Operation, span?: number): void {
  const { follower } = operation.live;
  if (follower instanceof LogFollower) follower.export(log, operation, span);
}

export const dataLog = defineObject({
  name: 'DataLog',
  help: 'Has the server log variables, for trends and for CSV. It is never shown; put it on the Init page.',
  words: EXPORT_WORDS,
  isUnseen: true,
  template: { DX: '104', DY: '32' },
  sheetTemplate: [['Tag', 'Value'], ['#dt', '0'], ['/PLC/Main/value1']],
  properties: {
    definition,
    arguments: nameProperty({
      label: 'Arguments',
      column: 'VarValue',
      category: 'Data',
      help: 'What {%1}, {%2} and so on stand for in the sheet, with commas between.',
    }),
    logType: nameProperty({
      label: 'Log name',
      column: 'Option',
      option: 'Type',
      category: 'Data',
      help: "By which trends and actions know it. Empty: the sheet's name.",
    }),
    comment: common.comment,
  },
  role: () => 'none',
  check({ definition: { name } }, context) {
    const cell = context('logType');
    const namesakes = cell.rowsOf('DataLog').filter((cells) => nameKey(logNameOf(cells)) === nameKey(name));
    if (new Set(namesakes.map(({ Text, VarValue }) => `${nameKey(Text)}\n${VarValue}`)).size > 1)
      cell.warn(messages.duplicateLog({ name }));
  },
  logged: (props) => props.definition.variables,
  follow: (link) => new LogFollower(link),
  show: (_, live) => ({ hidden: !live.editing }),
  paint(painter, size) {
    paintTag(painter, size, 'Data log', 30);
    for (const offset of [-6, -1, 4])
      painter.rect({ x: 9, y: size.height / 2 + offset, width: 14, height: 2 }, { fill: TAG_INK });
  },
  nameOf: (props) => props.definition.name,
  verbs: {
    export: { label: 'Export a data log as CSV', run: (props, operation) => exportLog(props.definition, operation) },
    exportLast: {
      label: 'Export the last part of a data log, such as 8h',
      argument: 'duration',
      run: (props, operation, text) => exportLog(props.definition, operation, parseDuration(text)),
    },
  },
});
