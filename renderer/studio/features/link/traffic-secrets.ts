import { secretAddresses } from '#shared/analysis/security/password-variables.ts';
import { Secrets } from '#shared/values/secrets.ts';
import { definePart, type Session } from '../../core/project/session.ts';
import type { StudioState } from '../../core/project/studio-state.ts';

export const secretsOf = definePart(() => new Secrets());

/** Also while the panel is hidden: a password variable that is deleted later is still in the record. */
export function followSecrets(session: Session): void {
  // The preview runs only versions that have been settled.
  const note = ({ settled }: StudioState): void => secretsOf(session).add(secretAddresses(settled));
  note(session.state);
  session.subscribe((state, previous) => state.settled !== previous.settled && note(state));
}
