import { ALARM_ITEM, VALUE_ITEM } from '#shared/webmi/filter/parse.ts';
import type { Access } from './access.ts';
import { decodeText, decodeValue, type Form } from './form.ts';
import { LIMITS } from './limits.ts';
import { actOnAlarms } from './methods.ts';
import { attempt, Refusal } from './refusal.ts';
import { getRights } from './rights.ts';
import type { HttpAnswer } from './scripts/http-api.ts';
import type { ServerSession, Sessions } from './sessions.ts';
import type { WatchType } from './watch.ts';

export interface Call {
  readonly form: Form;
  readonly sessions: Sessions;
  /** The caller's session. Refuses the call when there is none. */
  session(): ServerSession;
  /** Where a method that was called by GET may write its reply. */
  readonly answer?: HttpAnswer | undefined;
  /** Takes what is to be done if the caller stops waiting. */
  onCancel(task: () => void): void;
}

export type Command = (call: Call) => object | Promise<object>;

/** The commands for sessions and data. */
export const COMMANDS: Readonly<Record<string, Command>> = {
  createsession: ({ form, sessions }) => ({ sessionid: sessions.create(form.text('cipher') ?? '') }),
  deletesession({ sessions, session }) {
    sessions.delete(session());
    return { error: 0 };
  },
  connectionstatus({ session }) {
    session();
    return { error: 0 };
  },
  getRights,
  read({ form, session }) {
    const { access } = session();
    return { result: form.texts('address[]').map((address) => access.describeVariable(address)) };
  },
  write,
  createsubscription: ({ session }) => ({ subscriptionid: session().publisher.createSubscription() }),
  deletesubscription({ form, session }) {
    session().publisher.deleteSubscription(subscriptionIn(form));
    return { error: 0 };
  },
  subscribedata: changeSubscription('subscribe', VALUE_ITEM),
  unsubscribedata: changeSubscription('unsubscribe', VALUE_ITEM),
  subscribealarm: changeSubscription('subscribe', ALARM_ITEM),
  unsubscribealarm: changeSubscription('unsubscribe', ALARM_ITEM),
  publish,
  acceptalarm: (call) => actOnAlarms(call, 'acknowledge', call.form.texts('address[]')),
};

function changeSubscription(change: 'subscribe' | 'unsubscribe', type: WatchType): Command {
  return ({ form, session }) => ({
    result: session().publisher[change](subscriptionIn(form), type, form.texts('address[]')),
  });
}

function subscriptionIn(form: Form): string {
  return form.text('subscriptionid') ?? '';
}

function write({ form, session }: Call): object {
  const { access } = session();
  const addresses = form.texts('address[]');
  const values = form.encoded('value[]');
  if (addresses.length !== values.length) throw new Refusal('malformed', 'Each address[] needs exactly one value[]');
  return { result: addresses.map((address, i) => attempt(() => writeOne(access, address, values[i] ?? ''))) };
}

function writeOne(access: Access, address: string, encoded: string): object {
  const variable = access.variableFor('writing', address);
  if (variable.held) throw new Refusal('denied', `${address}: it is forced, and takes no writes until it is released`);
  if (encoded.length > LIMITS.valueLength) {
    throw new Refusal('limit', `${address}: a value may have ${LIMITS.valueLength} encoded characters at most`);
  }
  // The wire has no types, so only the variable can tell that `[1,2]` is meant as a text.
  access.variables.assign(variable, variable.type?.kind === 'text' ? decodeText(encoded) : decodeValue(encoded));
  access.variables.onWrite.emit(variable);
  return { error: 0 };
}

function publish({ form, session, onCancel }: Call): Promise<object> {
  const { delivery } = session();
  const requested = Number(form.text('maxresults'));
  const longest = Number(form.text('maxhold'));
  const hold = form.text('longpoll') === 'false' ? 0 : longest >= 1 ? longest : Infinity;
  return new Promise((resolve) => {
    onCancel(delivery.poll(requested >= 1 ? requested : Infinity, hold, (result) => resolve({ result })));
  });
}
