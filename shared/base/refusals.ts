// What a running screen tells its operator. The table works as the one in `messages.ts`.
import { define } from './message.ts';

// Writing.
export const notWritten = define('not-written', '{{name}} was not written: {{reason}}.');
export const groupNotWritten = define('not-written', 'The group {{name}} was not written: {{reason}}.');
/** The script's console has put the sentence together, with the place in the script. */
export const scriptNotWritten = define('not-written', '{{sentence}}');
export const writeFailed = define('write-failed', 'Writing {{name}} failed: {{reason}}.');
export const releaseFailed = define('release-failed', '{{name}} may still be on. Its release failed: {{reason}}.');

// Actions.
export const actionLoop = define(
  'action-loop',
  'Actions that set each other off in a loop were stopped at the limit of {{limit}} rounds: {{objects}}.',
);
export const actionUndecided = define(
  'action-undecided',
  'Nothing was done: the action depends on {{name}}, which has no good value.',
);
export const noSuchPage = define('no-such-page', 'There is no page "{{name}}".');
export const noSuchFaceplate = define('no-such-faceplate', 'The faceplate "{{name}}" cannot be opened from here.');
export const scriptStopped = define('script-stopped', 'A script has stopped. {{reason}}');

// Alarms.
export const alarmsNotCurrent = define('not-acknowledged', 'Nothing was acknowledged: the alarm list is not current.');
export const notAcknowledged = define('not-acknowledged', '{{address}} was not acknowledged: {{reason}}');
export const severalNotAcknowledged = define(
  'not-acknowledged',
  '{{address}} was not acknowledged: {{reason}} (and {{others}} more)',
);

// Passwords, logins and the server.
export const passwordNotCleared = define(
  'password-not-cleared',
  'The password could not be taken out of {{name}}: {{reason}}.',
);
export const passwordNotChecked = define('password-not-checked', 'The password could not be checked: {{reason}}');
export const passwordChanged = define('password-changed', 'The password of {{user}} is changed.');
export const passwordNotChanged = define('password-not-changed', '{{reason}}');
export const logoutFailed = define('logout-failed', 'Logging out failed: {{reason}}');
export const loginLost = define('login-lost', 'The connection was lost, and {{user}} must log in again.');
export const licenceExceeded = define(
  'licence-exceeded',
  "The server's licence allows no more variables at one time, so some values may be missing.",
);
