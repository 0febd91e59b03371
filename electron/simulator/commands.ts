import { decodeText, decodeValue, type Form } from './form.ts';
import { LIMITS } from './limits.ts';
import { describeVariable } from './publisher.ts';
import { attempt, Refusal } from './refusal.ts';
import { publicKey } from './server-key.ts';
import type { ServerSession, Sessions } from './sessions.ts';
import type { Variables } from './variables.ts';

export interface Call {
  readonly form: Form;
  readonly variables: Variables;
  readonly sessions: Sessions;
  /** The caller's session. Refuses the call when there is none. */
  session(): ServerSession;
  /** Takes what is to be done if the caller stops waiting. */
  onCancel(task: () => void): void;
}

type Command = (call: Call) => object | Promise<object>;

/** All that the simulator answers, by lower-case name. */
export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries<Command>({
    info,
    createsession: ({ form, sessions }) => ({ sessionid: sessions.create(form.text('cipher') ?? '') }),
    deletesession({ sessions, session }) {
      sessions.delete(session());
      return { error: 0 };
    },
    read({ form, variables, session }) {
      session();
      return { result: form.texts('address[]').map((address) => describeVariable(variables, address)) };
    },
    write,
    createsubscription: ({ session }) => ({ subscriptionid: session().publisher.createSubscription() }),
    deletesubscription({ form, session }) {
      session().publisher.deleteSubscription(subscriptionIn(form));
      return { error: 0 };
    },
    subscribedata: ({ form, session }) => ({
      result: session().publisher.subscribe(subscriptionIn(form), form.texts('address[]')),
    }),
    unsubscribedata: ({ form, session }) => ({
      result: session().publisher.unsubscribe(subscriptionIn(form), form.texts('address[]')),
    }),
    publish,
  }),
);

function subscriptionIn(form: Form): string {
  return form.text('subscriptionid') ?? '';
}

function info(): object {
  const { modulus, exponent } = publicKey();
  return {
    vendorinfo: 'Panelwright simulator',
    // This level stands for read, write, sessions and subscriptions, and no more.
    certificationlevel: 'advanced',
    encryptionmodulus: modulus,
    encryptionexponent: exponent,
    securitysupport: false,
    loginrequired: false,
    websocketsupport: false,
    filtersupport: false,
    methodsupport: [],
  };
}

function write({ form, variables, session }: Call): object {
  session();
  const addresses = form.texts('address[]');
  const values = form.encoded('value[]');
  if (addresses.length !== values.length) throw new Refusal('malformed', 'Each address[] needs exactly one value[]');
  return { result: addresses.map((address, i) => attempt(() => writeOne(variables, address, values[i] ?? ''))) };
}

function writeOne(variables: Variables, address: string, encoded: string): object {
  const variable = variables.require(address);
  if (variable.held) throw new Refusal('denied', `${address}: it is forced, and takes no writes until it is released`);
  if (encoded.length > LIMITS.valueLength) {
    throw new Refusal('limit', `${address}: a value may have ${LIMITS.valueLength} encoded characters at most`);
  }
  // The wire has no types, so only the variable can tell that `[1,2]` is meant as a text.
  variables.assign(variable, variable.type?.kind === 'text' ? decodeText(encoded) : decodeValue(encoded));
  return { error: 0 };
}

function publish({ form, session, onCancel }: Call): Promise<object> {
  const { publisher } = session();
  const requested = Number(form.text('maxresults'));
  const hold = form.text('longpoll') !== 'false';
  return new Promise((resolve) => {
    onCancel(publisher.publish(requested >= 1 ? requested : Infinity, hold, (result) => resolve({ result })));
  });
}
