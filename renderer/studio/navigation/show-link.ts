import type { Link } from '#shared/analysis/navigation.ts';
import { showObject } from '../usages/actions.ts';

/** Selects the button on its page, or the instance that holds it. */
export function showLink({ from, node, enclosing }: Link): void {
  showObject(from.root.rowId, (enclosing[1] ?? node).rowId);
}
