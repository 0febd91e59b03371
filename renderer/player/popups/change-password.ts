import * as refusals from '#shared/base/refusals.ts';
import type { Runtime } from '#shared/runtime/runtime.ts';
import { blamesOldPassword, passwordRefusalInWords, policyInWords } from '#shared/webmi/account-words.ts';
import { createEntryDialog } from './entry-dialog.ts';
import type { PopupView } from './popup-view.ts';
import { namedField } from './touch-keys.ts';

/** Changes a user's password on the server. */
export function createPasswordChange(
  { data, popups, onRefusal, locale }: Runtime,
  expiredFor: string | undefined,
): PopupView {
  const { t } = locale;
  const popup = popups.current;
  const user = namedField(t('User'), false, expiredFor ?? data.clientVariables.username);
  const old = namedField(t('Old password'), true);
  const [next, again] = [namedField(t('New password'), true), namedField(t('New password again'), true)];
  let isWaiting = false;

  /** An empty field shows its name again. */
  function refuse(text: string, ...fields: HTMLInputElement[]): void {
    dialog.say(text, true);
    for (const field of fields) field.value = '';
    fields[0]?.focus();
  }

  const dialog = createEntryDialog({
    locale,
    name: t('Change password'),
    title: t('Change password'),
    hint: `${expiredFor === undefined ? '' : t('The password has expired.')} ${policyInWords(data.serverInfo, t)}`.trim(),
    keys: 'text',
    fields: [user, old, next, again],
    commitText: t('Change'),
    cancel: () => popups.close(),
    commit() {
      const username = user.value.trim();
      if (isWaiting) return;
      if (username === '') return refuse(t('Enter a user name.'), user);
      if (next.value === '') return refuse(t('Enter a new password.'), next);
      if (next.value !== again.value) return refuse(t('The two new passwords differ.'), next, again);
      isWaiting = true;
      dialog.say(t('Changing…'), false);
      data.changepassword(username, old.value, next.value, (reply) => {
        isWaiting = false;
        const message = reply.error
          ? refusals.passwordNotChanged({ reason: passwordRefusalInWords(reply, data.serverInfo, t) })
          : refusals.passwordChanged({ user: username });
        const isOpen = popups.current === popup;
        if (isOpen && reply.error)
          return refuse(locale.sentence(message), ...(blamesOldPassword(reply) ? [old] : [next, again]));
        if (isOpen) popups.close();
        onRefusal.emit({ message, urgent: false });
        if (isOpen && expiredFor !== undefined && !data.clientVariables.username) popups.open({ kind: 'login' });
      });
    },
  });
  return { element: dialog.element, isAnchored: false, focus: () => (user.value === '' ? user : old).focus() };
}
