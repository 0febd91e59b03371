// What each command that changes something means for the audit trail.
import { convert } from '#shared/values/convert.ts';
import { ACTUAL, LOADING, RECIPE_COMMANDS } from '#shared/values/recipe-store.ts';
import { type Value, valueText } from '#shared/values/value.ts';
import type { Fields } from '#shared/webmi/data.ts';
import { errorOf, IN_DOUBT, itemAt, reasonOf } from '#shared/webmi/replies.ts';
import { attempt, Refusal } from '../../sources/refusal.ts';
import type { Variable } from '../../sources/variable.ts';
import type { Access } from '../core/access.ts';
import { andThen, type Reply } from '../core/and-then.ts';
import { decodeText, decodeValue, type Form } from '../core/form.ts';
import { type Audit, type Deed, doerOf } from './audit.ts';

type Describe = (form: Form, access: Access) => Deed[];

/** In the variable's own type where it fits that, so that old and new read alike. */
export function writeDeed(variable: Variable, value: Value): Deed {
  const { address, type, status } = variable;
  const conversion = convert(value, type);
  const old = status === 0 ? valueText(variable.value, type) : undefined;
  return {
    kind: 'write',
    subject: address,
    old,
    value: conversion.ok ? valueText(conversion.value, type) : valueText(value),
  };
}

const writes: Describe = (form, { variables }) =>
  form.texts('address[]').map((subject, index) => {
    const [variable, encoded = ''] = [variables.find(subject), form.encoded('value[]')[index]];
    const decoded = attempt(() => ({ value: (variable?.type?.kind === 'text' ? decodeText : decodeValue)(encoded) }));
    const value = 'value' in decoded ? decoded.value : encoded;
    return variable ? writeDeed(variable, value) : { kind: 'write', subject, value: valueText(value) };
  });

const onAlarms =
  (kind: Deed['kind'], field: string): Describe =>
  (form, { alarms }) =>
    form.texts(field).map((name) => {
      const alarm = attempt(() => alarms.identify(name));
      return { kind, subject: 'definition' in alarm ? alarm.definition.address : name, value: form.text('comment') };
    });

const recipeChange: Describe = (form) => {
  const [type, name, kind, to] = ['type', 'name', 'kind', 'to'].map((field) => form.text(field));
  // The panels keep the machine's values, and take the lock of a load, by themselves.
  return name === ACTUAL || name === LOADING
    ? []
    : [{ kind: 'recipe', subject: `${type}/${name}`, value: to ? `${kind}: ${to}` : kind }];
};

const DEEDS = new Map<string, Describe>([
  ['write', writes],
  ['acceptalarm', onAlarms('acknowledge', 'address[]')],
  ['alarmacknowledge', onAlarms('acknowledge', 'address')],
  ['alarmconfirm', onAlarms('confirm', 'address')],
  ['alarmcomment', onAlarms('comment', 'address')],
  [RECIPE_COMMANDS.change, recipeChange],
]);

/** Logins and changes of accounts reach the trail as events. */
const ANNOUNCING = /^(log(in|out)|change(password|email)|twofactor-(login|reset)|useradmin-change)$/;

function outcomeOf(reply: Fields): Pick<Deed, 'outcome' | 'reason'> {
  if (errorOf(reply) === 0) return {};
  return { outcome: errorOf(reply) === IN_DOUBT ? 'unknown' : 'refused', reason: reasonOf(reply) };
}

/** Carries a command out. What it did or was refused is on the disk before the client hears of it. */
export function audited(audit: Audit, name: string, form: Form, access: Access | undefined, run: () => Reply): Reply {
  const describe = access && DEEDS.get(name);
  const whenFlushed = (reply: object): Reply => andThen(audit.flushed(), () => reply);
  if (!describe) return ANNOUNCING.test(name) ? andThen(attempt(run), whenFlushed) : run();
  const deeds = describe(form, access).map((deed) => ({ ...doerOf(access), ...deed }));
  const finish = audit.begin(deeds);
  return andThen(attempt(run), (reply) => {
    const fields = reply as Fields;
    const partFor = (index: number): Fields => (Array.isArray(fields.result) ? itemAt(fields, index) : fields);
    finish(deeds.map((deed, index) => ({ ...deed, ...outcomeOf(partFor(index)) })));
    return whenFlushed(reply);
  });
}

/** A write that the server makes itself. It fails as `send` does. */
export function auditedWrite(
  audit: Audit,
  deed: Deed,
  send: () => Promise<void> | undefined,
): Promise<void> | undefined {
  const finish = audit.begin([deed]);
  const fail = (error: Error): never => {
    const code = error instanceof Refusal ? error.code : IN_DOUBT;
    finish([{ ...deed, ...outcomeOf({ error: code, errorstring: error.message }) }]);
    throw error;
  };
  try {
    const answer = send();
    if (!answer) finish([deed]);
    return answer?.then(() => finish([deed]), fail);
  } catch (error) {
    return fail(error as Error);
  }
}
