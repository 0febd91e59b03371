import type { Link } from '#shared/analysis/navigation.ts';
import type { Session } from '../../core/project/session.ts';
import { showObject } from '../usages/actions.ts';

/** Selects the button on its page, or the instance that holds it. */
export function showLink(session: Session, { from, node, enclosing }: Link): void {
  showObject(session, from.root.rowId, (enclosing[1] ?? node).rowId);
}
