import type { Link, LinkCause } from '#shared/analysis/navigation.ts';
import { locksOf } from '#shared/analysis/page-map.ts';
import { showObject } from '../usages/actions.ts';

const CAUSES: Readonly<Record<LinkCause, string>> = {
  press: '',
  limit: 'beyond a limit',
  open: 'on opening',
  close: 'on closing',
  login: 'for a locked object',
  wrongPassword: 'after a wrong password',
};

/** Such as `bar/service, level 2`. */
export function describeLink(link: Link): string {
  return [link.node.address, CAUSES[link.cause], ...locksOf(link)].filter(Boolean).join(', ');
}

/** Selects the button on its page, or the instance that holds it. */
export function showLink({ from, node, enclosing }: Link): void {
  showObject(from.root.rowId, (enclosing[1] ?? node).rowId);
}
