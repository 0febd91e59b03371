// Our server's audit trail. Its `info` says `audittrail: true`.
import { isFields } from './replies.ts';

/** Takes `before` and `after` (ids), `until` (a time) and `count`, and gives an `AuditPage`. */
export const AUDIT_COMMAND = 'audit-list';

export const AUDIT_PAGE = 2000;

/** Each kind of entry, with its name for a reader. */
export const AUDIT_KINDS = {
  write: 'Write',
  release: 'Released by the server',
  acknowledge: 'Acknowledgement',
  confirm: 'Confirmation',
  comment: 'Comment',
  recipe: 'Recipe',
  login: 'Login',
  logout: 'Logout',
  lock: 'Account locked',
  password: 'Password change',
  account: 'Account change',
  start: 'Server started',
  stop: 'Server stopped',
  update: 'Project update',
  gap: 'Gap in the trail',
  repeats: 'Similar entries left out',
} as const;

export const AUDIT_OUTCOMES = { done: 'Done', refused: 'Refused', unknown: 'Outcome unknown' } as const;

export const AUDIT_TITLES = {
  time: 'Time',
  user: 'User',
  from: 'Computer',
  kind: 'Event',
  subject: 'Subject',
  old: 'Old value',
  value: 'New value',
  outcome: 'Result',
  reason: 'Reason',
} as const;

export interface AuditEntry {
  /** Rises with each entry, whatever the clock says. */
  readonly id: number;
  /** ISO 8601, in UTC. */
  readonly time: string;
  readonly kind: keyof typeof AUDIT_KINDS;
  readonly outcome: keyof typeof AUDIT_OUTCOMES;
  readonly user?: string | undefined;
  /** The client's network address. What the server does by itself has none. */
  readonly from?: string | undefined;
  /** A variable, an alarm, a recipe, a user or a project. */
  readonly subject?: string | undefined;
  /** Absent where the variable had no good value. */
  readonly old?: string | undefined;
  readonly value?: string | undefined;
  readonly reason?: string | undefined;
}

export interface AuditPage {
  /** Newest first. */
  readonly entries: readonly AuditEntry[];
  readonly hasMore: boolean;
}

export function isAuditEntry(entry: unknown): entry is AuditEntry {
  if (!isFields(entry)) return false;
  const { id, time, kind, outcome } = entry;
  const isKnown =
    Object.keys(AUDIT_KINDS).includes(String(kind)) && Object.keys(AUDIT_OUTCOMES).includes(String(outcome));
  return typeof id === 'number' && typeof time === 'string' && isKnown;
}
