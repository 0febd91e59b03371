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
export const copyLoop = define('action-loop', '{{name}} was not written again: something else keeps changing it back.');
export const actionUndecided = define(
  'action-undecided',
  'Nothing was done: the action depends on {{name}}, which has no good value.',
);
export const noSuchPage = define('no-such-page', 'There is no page "{{name}}".');
export const noSuchFaceplate = define('no-such-faceplate', 'The faceplate "{{name}}" cannot be opened from here.');
export const noAddressee = define('no-addressee', 'Nothing was done: no {{type}} is open.');
export const noNamedAddressee = define('no-addressee', 'Nothing was done: no {{type}} named "{{name}}" is open.');
export const addresseeLocked = define(
  'addressee-locked',
  'Nothing was done: the {{type}} is locked, disabled or hidden.',
);
export const scriptStopped = define('script-stopped', 'A script has stopped. {{reason}}');

// Dialogs and files.
export const dialogLocked = define('dialog-lapsed', 'Nothing more was done: the object can no longer be operated.');
export const dialogTooLate = define('dialog-lapsed', 'A dialog was not shown, because its page has closed.');
export const dialogInTheWay = define('dialog-lapsed', 'A dialog was not shown, because another one is open.');
export const fileTooLarge = define('file-refused', '{{name}} was not read: it has more than {{limit}} bytes.');
export const fileNotText = define('file-refused', '{{name}} was not read: it is not a text file.');
export const fileNotRead = define('file-refused', '{{name}} could not be read.');

// Exports of trends and data logs.
export const exportRunning = define('not-exported', 'An export is already running.');
export const exportOffline = define('not-exported', 'Nothing was exported: there is no connection to the server.');
export const exportDenied = define('not-exported', 'Nothing was exported: you may not read {{name}}.');
export const exportFailed = define('not-exported', 'Nothing was exported: {{name}} could not be read ({{reason}}).');
export const exportUserChanged = define('not-exported', 'Nothing was exported: the user has changed.');
export const exportEmpty = define('not-exported', 'Nothing was exported: there are no values for this time.');
export const exportTooLarge = define(
  'not-exported',
  'Nothing was exported: there are too many values. Choose a shorter time.',
);

// Recipes.
export const recipeNotLoaded = define(
  'recipe-not-loaded',
  'The recipe {{name}} is not completely loaded: {{written}} of {{count}} values are known to be written.',
);
export const recipeNotRestored = define('recipe-not-loaded', 'The values of {{type}} were not restored. {{reason}}');
export const restoreNeedsOurServer = define(
  'recipe-not-loaded',
  'The values of {{type}} were not restored: this server cannot keep them.',
);
export const recipeNotKept = define(
  'recipe-not-kept',
  'The values of {{type}} are not kept for the next start. {{reason}}',
);

// Alarms.
export const alarmsNotCurrent = define('not-acknowledged', 'Nothing was acknowledged: the alarm list is not current.');
export const noAlarmSelected = define('no-alarm', 'Select an alarm first.');
export const noAlarmInfo = define('no-alarm', 'This alarm has no info action {{number}}.');
export const noAlarmNumbered = define('no-alarm', 'The alarm sheet has no alarm {{number}}.');
export const alarmNotRecorded = define('no-alarm', 'Alarm {{number}} was not put into the history: {{reason}}');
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
export const userKept = define('login-refused', 'The login was refused. {{user}} is still logged in.');
export const userNeedsAdmin = define(
  'user-not-changed',
  '{{user}} was not changed: only an administrator can do that.',
);
export const userUnknown = define('user-not-changed', '{{user}} was not changed: the server has no such user.');
export const userAboveOwn = define(
  'user-not-changed',
  '{{user}} was not changed: that takes a higher level than yours.',
);
export const userLastAdmin = define(
  'user-not-changed',
  '{{user}} was not changed: no other administrator has this level.',
);
export const userChangeFailed = define('user-not-changed', 'Changing {{user}} failed: {{reason}}');
export const logLinkLost = define('log', 'The connection to the server was lost.');
export const logLinkBack = define('log', 'The connection to the server is back.');
export const logLoggedIn = define('log', '{{user}} has logged in.');
export const logLoggedOut = define('log', '{{user}} is no longer logged in.');
export const logLoginRefused = define('log', 'A login was refused.');
export const logScriptFault = define('log', 'A script has stopped at {{place}}.');
export const licenceExceeded = define(
  'licence-exceeded',
  "The server's licence allows no more variables at one time, so some values may be missing.",
);
