import type { Locale } from '#shared/locale/locale.ts';
import type { LoginReply, WebMIData } from '#shared/webmi/api.ts';
import { clauseOf } from '#shared/webmi/replies.ts';
import type { SecondStep } from '#shared/webmi/two-factor.ts';
import { button, element } from '../surface/dom.ts';
import { createEntryDialog, dialogFrame, type EntryDialog, hintLine } from './entry-dialog.ts';
import { keypadField, namedField, row } from './touch-keys.ts';

/** One face of the login popup. */
export interface Step extends EntryDialog {
  focus(): void;
}

export interface Flow {
  readonly data: WebMIData;
  readonly locale: Locale;
  show(step: Step): void;
  /** Makes one request at a time. `done` takes a login's reply, or nothing after any other request. */
  send(notice: string, request: (done: (reply?: LoginReply) => void) => void): void;
  cancel(): void;
}

export function secondStep(kind: SecondStep, flow: Flow): Step {
  const { t } = flow.locale;
  if (kind === 'set-up-app') return setUpStep(flow);
  if (kind === 'enter-email') return emailStep(flow);
  if (kind === 'app-code') return codeStep(flow, t('Enter the code that your authenticator app shows.'));
  const sendAgain = button('player-key', t('Send again'), () =>
    flow.send(t('Sending…'), (done) =>
      flow.data.twofactorSendMail((reply) => {
        step.say(
          reply.error ? t('Not sent: {{reason}}.', { reason: clauseOf(reply) }) : t('A new code is on its way.'),
          Boolean(reply.error),
        );
        done();
      }),
    ),
  );
  const step = codeStep(flow, t('Enter the code that was sent to you by e-mail.'), sendAgain);
  return step;
}

function codeStep(flow: Flow, hint: string, extraKey?: HTMLElement): Step {
  const { t } = flow.locale;
  const code = keypadField(t('Code'), false);
  const dialog = createEntryDialog({
    locale: flow.locale,
    name: t('Two-factor code'),
    title: t('Two-factor code'),
    hint,
    keys: 'code',
    fields: [code],
    commitText: t('Log in'),
    extraKey,
    cancel: flow.cancel,
    commit() {
      // Apps show a code in two groups. An empty one would cost a try.
      const digits = code.value.replace(/\s/g, '');
      if (digits === '') return dialog.say(hint, true);
      flow.send(t('Checking…'), (done) => {
        code.value = '';
        flow.data.twofactorLogin(digits, done);
      });
    },
  });
  return { ...dialog, focus: () => code.focus() };
}

function emailStep(flow: Flow): Step {
  const { t } = flow.locale;
  const address = namedField(t('E-mail address'), false);
  const dialog = createEntryDialog({
    locale: flow.locale,
    name: t('E-mail address'),
    title: t('Where shall the code go?'),
    hint: t('This user gets a code by e-mail, but has no usable address.'),
    keys: 'text',
    fields: [address],
    commitText: t('Save'),
    cancel: flow.cancel,
    commit: () =>
      flow.send(t('Saving…'), (done) =>
        flow.data.changeemail(address.value.trim(), (reply) => {
          if (reply.error) dialog.say(t('Not saved: {{reason}}.', { reason: clauseOf(reply) }), true);
          else flow.show(secondStep('mail-code', flow));
          done();
        }),
      ),
  });
  return { ...dialog, focus: () => address.focus() };
}

function setUpStep(flow: Flow): Step {
  const { t } = flow.locale;
  // As an image, the server's SVG can neither run a script nor load anything.
  const image = Object.assign(element('img', 'player-qr'), { alt: t('QR code for the authenticator app') });
  const seed = element('div', 'player-seed');
  const hint = hintLine(t('Scan this with your authenticator app, or type the key into it.'));
  const back = button('player-key', t('Back'), () => flow.show(step));
  const next = button('player-key player-key-commit', t('Next'), () =>
    flow.show(codeStep(flow, t('Enter the code that the app now shows.'), back)),
  );
  const title = t('Set up two-factor login');
  const keys = row(button('player-key', t('Cancel'), flow.cancel), next);
  const step: Step = {
    element: dialogFrame({ name: title, title }, 'player-keypad-set-up', hint.element, image, seed, keys),
    say: hint.say,
    focus: () => next.focus(),
  };
  flow.data.twofactorGetOTPAuth(0, (reply) => {
    if (reply.error) return step.say(t('No QR code: {{reason}}.', { reason: clauseOf(reply) }), true);
    image.src = `data:image/svg+xml;base64,${String(reply.result?.[0]?.data).replace(/^data:[^,]*,/, '')}`;
    flow.data.twofactorGetOTPAuth(1, ({ result }) => {
      seed.textContent = String(result?.[0]?.data ?? '').replace(/.{4}(?!$)/g, '$& ');
    });
  });
  return step;
}
