import type { Runtime } from '#shared/runtime/runtime.ts';
import { createEntryDialog } from './entry-dialog.ts';
import type { PopupView } from './popup-view.ts';
import { keypadField } from './touch-keys.ts';

/** Asks for a user of the server and the password. */
export function createLogin({ data, popups }: Runtime): PopupView {
  const popup = popups.current;
  const user = Object.assign(keypadField('User', false), { placeholder: 'User' });
  const password = Object.assign(keypadField('Password', true), { placeholder: 'Password' });
  const { username } = data.clientVariables;
  let isWaiting = false;

  const dialog = createEntryDialog({
    name: 'Log in',
    title: 'Log in',
    hint: username ? `${username} is logged in.` : '',
    keys: 'text',
    fields: [user, password],
    commitText: 'Log in',
    cancel: () => popups.close(),
    commit() {
      if (isWaiting) return;
      if (user.value.trim() === '') {
        dialog.say('Enter a user name.', true);
        user.focus();
        return;
      }
      isWaiting = true;
      dialog.say('Logging in…', false);
      data.login(user.value.trim(), password.value, ({ '': { error, errorstring } }) => {
        isWaiting = false;
        password.value = '';
        if (popups.current !== popup) return;
        if (!error) return popups.close();
        dialog.say(`Not logged in: ${errorstring ?? `error ${error}`}.`, true);
        password.focus();
      });
    },
  });
  return { element: dialog.element, isAnchored: false, focus: () => user.focus() };
}
