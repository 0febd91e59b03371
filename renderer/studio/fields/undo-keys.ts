import type { KeyboardEvent } from 'react';
import { redoNext, undoLast } from '../state/transactions.ts';

/** For a field in which nothing is typed: there is no typing to undo, so the keys mean the document. */
export function documentUndoFor({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): (() => void) | undefined {
  if (!(ctrlKey || metaKey) || !/^[zy]$/i.test(key)) return undefined;
  return shiftKey || /y/i.test(key) ? redoNext : undoLast;
}
