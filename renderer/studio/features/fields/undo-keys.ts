import type { KeyboardEvent } from 'react';
import type { Session } from '../../core/project/session.ts';
import { redoNext, undoLast } from '../../core/project/transactions.ts';

/** For a field in which nothing is typed: there is no typing to undo, so the keys mean the document. */
export function documentUndoFor(
  session: Session,
  { key, ctrlKey, metaKey, shiftKey }: KeyboardEvent,
): (() => void) | undefined {
  if (!(ctrlKey || metaKey) || !/^[zy]$/i.test(key)) return undefined;
  return shiftKey || /y/i.test(key) ? () => redoNext(session) : () => undoLast(session);
}
