import { nameKey } from '../../base/name-key.ts';
import { ARGUMENT_COLUMNS, Arguments } from '../../compile/arguments.ts';
import type { Container, ObjectRow } from '../../compile/structure.ts';
import type { Cells } from '../../project/columns.ts';
import type { Sheet } from '../../project/document.ts';

// A placeholder means something only in its own definition. A copy notes what each stood for when it was made.

const NOTE = '// arguments ';

export function argumentsNote(definition: Container, shown: ObjectRow | undefined): string {
  const lists = ARGUMENT_COLUMNS.flatMap((column) => (shown?.cells[column] ? [[column, shown.cells[column]]] : []));
  return NOTE + JSON.stringify({ group: definition.name, ...Object.fromEntries(lists) });
}

function notedIn(sheet: Sheet): Readonly<Record<string, unknown>> | undefined {
  const note = sheet.rows.find(({ cells }) => cells[0]?.startsWith(NOTE))?.cells[0];
  try {
    return note === undefined ? undefined : Object(JSON.parse(note.slice(NOTE.length)));
  } catch {
    // It is a comment of someone's own.
    return undefined;
  }
}

/** The copied objects as they looked, unless they go back into their own definition. */
export function withNotedArguments(objects: ObjectRow[], source: Sheet, target: Container): ObjectRow[] {
  const noted = notedIn(source);
  const [first] = objects;
  if (!noted || !first || (target.kind === 'group' && nameKey(target.name) === nameKey(String(noted.group))))
    return objects;
  const lists: Partial<Cells> = Object.fromEntries(
    ARGUMENT_COLUMNS.map((column) => [column, String(noted[column] ?? '')]),
  );
  // Without an instance there is nothing to fill in, and Problems names the placeholders.
  if (Object.values(lists).every((list) => list === '')) return objects;
  const given = new Arguments({ ...first, cells: { ...first.cells, ...lists }, translations: undefined });
  return objects.map((object) => given.fill(object));
}
