import * as messages from '../base/messages.ts';
import type { Column } from '../project/columns.ts';
import { splitList, splitOutsideBraces } from '../text/lists.ts';
import { placeholdersIn } from './arguments.ts';
import type { RowReading } from './cell-context.ts';
import type { Container, ObjectRow } from './structure.ts';

export const PROTECTION_COLUMNS = ['VarState', 'Option'] as const satisfies readonly Column[];

const LOCK_OPTION = /(^|[,{])\s*(pwl|right|activationaddress)\s*=/i;

/** Whether this argument of a `#Group` row is meant to lock or hide something. */
export function isProtection(column: Column, argument: string): boolean {
  return column === 'VarState' ? argument.trim() !== '' : column === 'Option' && LOCK_OPTION.test(argument);
}

/** A lock on a `#Group` row is only an argument, and protects nothing unless the definition takes it. */
export function checkProtection(reading: RowReading, definition: Container): void {
  for (const column of PROTECTION_COLUMNS) {
    if (reading.entry.cells[column] === '') continue;
    for (const [index, argument] of splitList(reading.entry.cells[column]).entries()) {
      if (!isProtection(column, argument)) continue;
      const number = index + 1;
      const rows = reading.scope.groups.withFaceplates(definition).flatMap(({ head, members }) => [head, ...members]);
      const users = rows.filter(({ cells }) => placeholdersIn(cells[column]).includes(number));
      if (users.some((user) => column === 'VarState' || takesAsOption(user, number))) continue;
      const why =
        users.length === 0
          ? `has no {%${number}} in its ${column} column`
          : `takes {%${number}} as the value of an option, not as an option`;
      const subject = users.length === 0 ? { name: definition.name, numbers: [number] } : undefined;
      const message = messages.unusedProtection({ argument: argument.trim(), definition: definition.name, why });
      reading.cell(column).error(message, subject);
    }
  }
}

/** In `Pos={%1}`, `PWL=2` would be an alignment. Braces around several options keep them one argument of an inner group. */
function takesAsOption({ cells }: ObjectRow, number: number): boolean {
  const alone = new RegExp(String.raw`(^|[,{])\s*\{%0*${number}\}`);
  return splitOutsideBraces(cells.Option, ',').some((entry) => alone.test(entry));
}
