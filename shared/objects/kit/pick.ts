import type { Value } from '../../values/value.ts';
import type { ActionList } from './actions.ts';
import type { Operation } from './object-type.ts';

/** Writes the value that the operator picked, then runs the Action. A bare `SetVar` there is that very write. */
export function writePicked(operation: Operation, value: Value, after: ActionList): void {
  if (!operation.change(value) || after.length === 0) return;
  const entry = after[after.length > 1 ? Number(value) : 0] ?? [];
  operation.run([entry.filter(({ kind }) => kind !== 'entry')]);
}
