import * as refusals from '../../base/refusals.ts';
import { levelOfRights } from '../../values/user-level.ts';
import { isPasswordExpired } from '../../webmi/account-words.ts';
import type { LoginAttempt } from '../../webmi/api.ts';
import { isFields } from '../../webmi/replies.ts';
import { USER_COMMANDS } from '../../webmi/user-admin.ts';
import type { LevelHolder } from '../kit/panel.ts';

/** Gives the panel the level of whoever is logged in, and opens the pages that follow a login. Returns its end. */
export function followLogins(holder: LevelHolder): () => void {
  const { data } = holder;
  let known = JSON.stringify(['', 0]);
  let isStopped = false;

  function takeUser(): void {
    const { username = '', right = [] } = data.clientVariables;
    const level = username ? levelOfRights(right, holder.rules().bitwise) : 0;
    const now = JSON.stringify([username, level]);
    if (now === known) return;
    known = now;
    // The login comes back with the link, unless the timeout has passed meanwhile.
    holder.setUser(level, username !== '' || data.linkState === 'lost');
  }

  function conclude({ isRefused, user }: LoginAttempt): void {
    const { wrongPasswordPage, changePasswordPage: page } = holder.rules();
    holder.noteInput();
    if (page !== undefined && isPasswordExpired(data.clientVariables)) holder.openPage(page);
    else if (isRefused) {
      if (user) holder.report(refusals.userKept({ user }));
      if (wrongPasswordPage !== undefined) holder.openPage(wrongPasswordPage);
    } else if (page !== undefined && data.serverInfo.useradmin === true) {
      data.call(USER_COMMANDS.firstLogin, {}, (reply) => {
        const isFirst = isFields(reply) && reply.result === true;
        if (isFirst && !isStopped && data.clientVariables.username === user) holder.openPage(page);
      });
    }
  }

  const stops = [data.addEventListener('clientvariableschange', takeUser), data.onLogin(conclude)];
  takeUser();
  return () => {
    isStopped = true;
    for (const stop of stops) stop();
  };
}
