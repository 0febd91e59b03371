import { ALARM_ITEM, VALUE_ITEM } from '#shared/webmi/filter/parse.ts';
import { attempt, failureOf, Refusal } from '../sources/refusal.ts';
import type { Access } from './core/access.ts';
import type { Call, Command } from './core/call.ts';
import { decodeText, decodeValue, type Form } from './core/form.ts';
import { LIMITS } from './core/limits.ts';
import type { WatchType } from './core/watch.ts';
import { actOnAlarms } from './methods.ts';
import { getRights } from './rights.ts';

/** The commands for sessions and data. */
export const COMMANDS: Readonly<Record<string, Command>> = {
  createsession: ({ form, sessions, peer }) => ({ sessionid: sessions.create(form.text('cipher') ?? '', peer) }),
  deletesession({ sessions, session }) {
    sessions.delete(session());
    return { error: 0 };
  },
  connectionstatus({ session }) {
    session();
    return { error: 0 };
  },
  getRights,
  read({ form, session, source }) {
    const { access } = session();
    const addresses = form.texts('address[]');
    const reply = (): object => ({ result: addresses.map((address) => access.describeVariable(address)) });
    const readable = addresses.filter((address) => source.refresh && access.mayRead(address));
    return source.refresh?.(readable.flatMap((address) => access.variables.inputsOf(address)))?.then(reply) ?? reply();
  },
  write: writeAll,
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

function writeAll({ form, session, write }: Call): object | Promise<object> {
  const { access } = session();
  const addresses = form.texts('address[]');
  const values = form.encoded('value[]');
  if (addresses.length !== values.length) throw new Refusal('malformed', 'Each address[] needs exactly one value[]');
  const result = addresses.map((address, i) => attempt(() => writeOne(access, write, address, values[i] ?? '')));
  // A source that answers at once costs no turn of the event loop, which keeps tests on a virtual clock exact.
  return result.some((one) => one instanceof Promise)
    ? Promise.all(result).then((all) => ({ result: all }))
    : { result };
}

function writeOne(access: Access, write: Call['write'], address: string, encoded: string): object | Promise<object> {
  const variable = access.targetFor(address);
  if (encoded.length > LIMITS.valueLength) {
    throw new Refusal('limit', `${address}: a value may have ${LIMITS.valueLength} encoded characters at most`);
  }
  // The wire has no types, so only the variable can tell that `[1,2]` is meant as a text.
  const value = variable.type?.kind === 'text' ? decodeText(encoded) : decodeValue(encoded);
  const written = (): object => {
    access.variables.onWrite.emit(variable);
    return { error: 0 };
  };
  const answer = write(variable, value, (passed) => access.variableFor('writing', passed.address));
  return answer ? answer.then(written, failureOf) : written();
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
