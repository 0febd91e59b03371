import type { Runtime } from '#shared/runtime/runtime.ts';
import { isPasswordExpired, loginDetailsInWords } from '#shared/webmi/account-words.ts';
import type { LoginReply } from '#shared/webmi/api.ts';
import { clauseOf } from '#shared/webmi/replies.ts';
import { type SecondStep, secondStepOf } from '#shared/webmi/two-factor.ts';
import { element } from '../surface/dom.ts';
import { createEntryDialog } from './entry-dialog.ts';
import type { PopupView } from './popup-view.ts';
import { namedField } from './touch-keys.ts';
import { type Flow, type Step, secondStep } from './two-factor-steps.ts';

/** Asks for a user of the server and the password, and then for whatever second step the server names. */
export function createLogin({ data, popups, locale }: Runtime, suggestedUser = ''): PopupView {
  const { t } = locale;
  const popup = popups.current;
  const holder = element('div', 'player-steps');
  let username = data.lostLogin ?? suggestedUser;
  let kind: SecondStep | undefined;
  let isWaiting = false;
  let isClosed = false;

  const flow: Flow = {
    data,
    locale,
    cancel: () => popups.close(),
    show(next) {
      step = next;
      holder.replaceChildren(next.element);
      next.focus();
    },
    send(notice, request) {
      if (isWaiting) return;
      isWaiting = true;
      step.say(notice, false);
      request((reply) => {
        isWaiting = false;
        if (reply) conclude(reply['']);
        else if (!isClosed) followServer();
      });
    },
  };

  function passwordStep(): Step {
    const [user, password] = [namedField(t('User'), false, username), namedField(t('Password'), true)];
    const present = data.clientVariables.username;
    const lost = data.lostLogin ? t('The login ended with the connection.') : '';
    const focus = (): void => (user.value.trim() === '' ? user : password).focus();
    const dialog = createEntryDialog({
      locale,
      name: t('Log in'),
      title: t('Log in'),
      hint: present ? t('{{user}} is logged in.', { user: present }) : lost,
      keys: 'text',
      fields: [user, password],
      commitText: t('Log in'),
      cancel: flow.cancel,
      commit() {
        if (user.value.trim() === '') {
          dialog.say(t('Enter a user name.'), true);
          return user.focus();
        }
        flow.send(t('Logging in…'), (done) => {
          username = user.value.trim();
          data.login(username, password.value, done);
          password.value = '';
        });
      },
    });
    return { ...dialog, focus };
  }

  /** Says whether it went to another step. */
  function followServer(): boolean {
    const next = secondStepOf(data.clientVariables);
    if (next === kind || data.clientVariables.username) return false;
    kind = next;
    flow.show(next ? secondStep(next, flow) : passwordStep());
    if (!next) step.say(t('The login has run out. Enter the password again.'), true);
    return true;
  }

  function conclude({ error, errorstring }: LoginReply['']): void {
    const variables = data.clientVariables;
    const isOurs = popups.current === popup;
    // The runtime closes this popup as soon as it hears of the user.
    if (isPasswordExpired(variables) && !secondStepOf(variables) && (isOurs || (!error && !popups.current))) {
      popups.open({ kind: 'changePassword', expiredFor: username });
    } else if (isClosed) leaveNothingHalfDone();
    else if (!error) popups.close();
    else if (!followServer()) {
      const reason = clauseOf({ error, errorstring });
      step.say(`${t('Not logged in: {{reason}}.', { reason })} ${loginDetailsInWords(variables, t)}`.trim(), true);
      step.focus();
    }
  }

  function leaveNothingHalfDone(): void {
    if (secondStepOf(data.clientVariables) && popups.current?.kind !== 'login') data.logout();
  }

  // A script may have begun the login.
  kind = secondStepOf(data.clientVariables);
  let step = kind ? secondStep(kind, flow) : passwordStep();
  holder.append(step.element);
  const stop = data.addEventListener('clientvariableschange', () => isWaiting || followServer());
  return {
    element: holder,
    isAnchored: false,
    focus: () => step.focus(),
    dispose() {
      isClosed = true;
      stop();
      leaveNothingHalfDone();
    },
  };
}
