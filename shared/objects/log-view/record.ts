import type { Message } from '../../base/message.ts';
import * as refusals from '../../base/refusals.ts';
import { describePlace } from '../../scripts/message.ts';
import { HIDDEN, SECRET_ADDRESS } from '../../values/secrets.ts';
import type { WebMIData } from '../../webmi/api.ts';
import type { Panel } from '../kit/panel.ts';
import { PanelLog } from './panel-log.ts';

const OTHER_REFUSAL = 400;
const REFUSAL_NUMBERS: ReadonlyMap<string, number> = new Map([
  ['not-written', 401],
  ['write-failed', 402],
  ['release-failed', 403],
  ['not-acknowledged', 404],
  ['user-not-changed', 405],
]);

const logs = new WeakMap<WebMIData, PanelLog>();

/** The log of the panel that has this link. */
export function logOf(data: WebMIData): PanelLog | undefined {
  return logs.get(data);
}

/** Keeps what happens on the panel, whichever page is open. Returns its end. */
export function record(panel: Panel): () => void {
  const { data } = panel;
  const log = new PanelLog(panel.clock, panel.storage);
  logs.set(data, log);
  let user = data.clientVariables.username;
  let isLost = false;
  const stops = [
    data.onLinkChange((state) => {
      if (state === 'connecting' || isLost === (state === 'lost')) return;
      isLost = !isLost;
      log.add('Connection', isLost ? 101 : 102, isLost ? refusals.logLinkLost() : refusals.logLinkBack());
    }),
    data.addEventListener('clientvariableschange', () => {
      const before = user;
      user = data.clientVariables.username;
      if (before && before !== user) log.add('Login', 202, refusals.logLoggedOut({ user: before }));
      if (user && before !== user) log.add('Login', 201, refusals.logLoggedIn({ user }));
    }),
    // The name is left out: it may be a password typed into the wrong field.
    data.onLogin(({ isRefused }) => isRefused && log.add('Login', 203, refusals.logLoginRefused())),
    // A script's own words can hold anything that it has read.
    panel.onScriptMessage.add((message) => {
      if (message.level === 'fault') log.add('Script', 301, refusals.logScriptFault({ place: describePlace(message) }));
    }),
    panel.onRefusal.add(({ message }) => {
      if (message.code === 'script-stopped') return;
      log.add('Operation', REFUSAL_NUMBERS.get(message.code) ?? OTHER_REFUSAL, withoutSecret(message, panel));
    }),
    data.onLeave(() => log.flush()),
  ];
  return () => {
    for (const stop of stops) stop();
    log.flush();
    if (logs.get(data) === log) logs.delete(data);
  };
}

/** The reason for a refusal may quote the value, so it goes wherever a password's variable is named. */
function withoutSecret(message: Message, panel: Panel): Message {
  const said = Object.values(message.params).join(' ').toLowerCase();
  const isSecret = SECRET_ADDRESS.test(said) || panel.secretNames().some((name) => said.includes(name.toLowerCase()));
  if (!isSecret || message.code === 'password-not-changed') return message;
  const params = Object.entries(message.params).map(([key, text]) => [key, /^(name|user)$/.test(key) ? text : HIDDEN]);
  return { ...message, params: Object.fromEntries(params) };
}
