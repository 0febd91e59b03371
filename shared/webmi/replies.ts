import { isValue } from '../values/value.ts';
import type { AlarmItem, ClientVariables, DataItem, Fields, WriteResult } from './data.ts';
import type { WireReply } from './transport.ts';

/** Our server's code for a write that it sent on to a PLC without getting an answer. It is OPC UA's BadRequestTimeout. */
export const IN_DOUBT = 0x8085_0000;

/** The server's code for a missing right. */
export const DENIED = -4;
/** The server's code for a session that it does not know. Some also give it for other refusals. */
export const REFUSED_SESSION = -1;
export const PASSIVE_SERVER = -2;

// The client's own error codes. They are never on the wire.
export const NO_LINK = -1000;
export const TIMED_OUT = -1001;
export const BAD_REPLY = -1002;
export const NOT_SENT = -1003;
/** The server said no without a code. */
export const REFUSED = -1004;

export const NOT_CONNECTED = 'there is no connection to the server';
export const NO_CONNECTION: Fields = { error: NOT_SENT, errorstring: NOT_CONNECTED };

/** Whatever comes back becomes fields: a failure is in `error` and `errorstring`. */
export function parseReply({ status, body }: WireReply): Fields {
  const parsed = parseJson(body);
  // Some controllers have no body for a reply that says nothing.
  const fields = isFields(parsed) ? parsed : body.trim() === '' ? {} : undefined;
  if (status === 200) return fields ?? { error: BAD_REPLY, errorstring: 'the reply is not webMI' };
  const reason = [fields?.errorstring, fields?.error].find((text) => typeof text === 'string');
  const errorstring = reason ?? `the server answered with HTTP ${status}`;
  return { error: NO_LINK - status, errorstring, httpstatus: status };
}

/** Nothing when it is not JSON. */
export function parseJson(json: string): unknown {
  try {
    return JSON.parse(quoteLongIntegers(json));
  } catch {
    return undefined;
  }
}

const LONG_DIGITS = new RegExp('\\d'.repeat(16));

/** JSON.parse would round a 64-bit integer. */
function quoteLongIntegers(json: string): string {
  // Written out, the digits are found much sooner: the search can skip ahead.
  if (!LONG_DIGITS.test(json)) return json;
  if (!/[:,[]\s*-?\d{16}/.test(json)) return json;
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|[-\d][-+.\deE]*/g, (token) =>
    /^-?\d{16,}$/.test(token) && String(Number(token)) !== token ? `"${token}"` : token,
  );
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Some servers write 0 as text, and what is not a number at all is not good. */
function codeOf(field: unknown): number {
  const code = Number(field ?? 0);
  return Number.isNaN(code) ? BAD_REPLY : code;
}

export function errorOf(fields: Fields): number {
  return codeOf(fields.error);
}

/** Nothing at all has come back. */
export function isSilence(reply: Fields): boolean {
  return [NO_LINK, TIMED_OUT].includes(errorOf(reply));
}

/** No webMI server has spoken: the request may have been carried out or not. */
export function isUnanswered(reply: Fields): boolean {
  const error = errorOf(reply);
  const httpStatus = NO_LINK - error;
  return [NO_LINK, TIMED_OUT, BAD_REPLY].includes(error) || (httpStatus >= 500 && httpStatus < 600);
}

export function reasonOf(fields: Fields): string {
  return String(fields.errorstring || `error ${fields.error}`);
}

/** The reason without its full stop, to stand within a sentence. */
export function clauseOf({ error, errorstring }: Partial<WriteResult>): string {
  return errorstring?.replace(/\.$/, '') ?? `error ${error}`;
}

export function itemsOf(reply: Fields): Fields[] {
  return Array.isArray(reply.result) ? reply.result.filter(isFields) : [];
}

/** The answer for the address at this position of the request. */
export function itemAt(reply: Fields, index: number): Fields {
  if (errorOf(reply) || !Array.isArray(reply.result)) return reply;
  const item: unknown = reply.result[index];
  return isFields(item) ? item : { error: BAD_REPLY, errorstring: 'the server gave no answer for it' };
}

/** Success, or the error in words that name the address. */
export function outcomeOf(address: string, fields: Fields): WriteResult {
  const error = errorOf(fields);
  if (!error) return { error: 0 };
  const reason = reasonOf(fields);
  return { error, errorstring: reason.startsWith(`${address}:`) ? reason : `${address}: ${reason}` };
}

/** The reason of a failed `outcomeOf`, without the words that the sentence around it has already. */
export function causeOf(address: string, outcome: WriteResult): string {
  return [`${address}: `, 'not written: ', 'not acknowledged: '].reduce(
    (text, start) => (text.startsWith(start) ? text.slice(start.length) : text),
    outcome.errorstring ?? `error ${outcome.error}`,
  );
}

export function dataItemOf(address: string, fields: Fields): DataItem {
  if (errorOf(fields)) return { address, ...outcomeOf(address, fields) };
  const { value, status, timestamp, description } = fields;
  // The usual item is made in one go, since a field that is added later needs a store of its own.
  if (isValue(value) && typeof timestamp === 'number' && description === undefined)
    return { address, value, type: 1, status: codeOf(status), timestamp };
  const item: { -readonly [Key in keyof DataItem]: DataItem[Key] } = isValue(value)
    ? { address, value, type: 1, status: codeOf(status) }
    : { address, type: 1, status: codeOf(status) };
  if (typeof timestamp === 'number') item.timestamp = timestamp;
  if (typeof description === 'string') item.description = description;
  else if (isFields(description)) item.description = textsIn(description);
  return item;
}

/** A property that is named here is dropped when it has another type. */
const ALARM_FIELDS: Readonly<Record<string, readonly (keyof AlarmItem)[]>> = {
  number: ['priority', 'timestamp', 'activetime', 'inactivetime', 'acktime', 'valuestatus', 'valuetimestamp'],
  boolean: ['acknowledged', 'retain'],
  string: ['eventtext', 'base', 'eventtype', 'username', 'AlarmId'],
};
const CHECKED_ALARM_FIELDS = [...Object.values(ALARM_FIELDS).flat(), 'value', 'status', 'error', 'subscriptionid'];

export function alarmItemOf(address: string, fields: Fields): AlarmItem {
  if (errorOf(fields)) return { address, ...outcomeOf(address, fields) };
  const { AlarmId, eventtext, value } = fields;
  const state = Number(fields.state ?? Number.NaN);
  if (Number.isNaN(state)) return { address, error: BAD_REPLY, errorstring: `${address}: the server gave no state` };
  const typed = Object.entries(fields).filter(
    ([key, field]) =>
      !CHECKED_ALARM_FIELDS.includes(key) || ALARM_FIELDS[typeof field]?.includes(key as keyof AlarmItem),
  );
  return {
    ...Object.fromEntries(typed),
    address,
    state,
    type: 2,
    ...(isValue(AlarmId) && { AlarmId: String(AlarmId) }),
    ...(isFields(eventtext) && { eventtext: textsIn(eventtext) }),
    ...(isValue(value) && { value }),
  };
}

function textsIn(fields: Fields): Record<string, string> {
  return Object.fromEntries(Object.entries(fields).filter((entry): entry is [string, string] => isText(entry[1])));
}

function isText(field: unknown): field is string {
  return typeof field === 'string' && field !== '';
}

export function clientVariablesOf(fields: Fields): ClientVariables {
  const { subscriptionid: _id, event: _event, username, right, preferredlanguage, ...rest } = fields;
  const { tries, locktime, passwordvalidity, ...others } = rest;
  const counts = Object.entries({ tries, locktime, passwordvalidity }).flatMap(([key, field]) => {
    const count = Number.parseFloat(String(field));
    return Number.isNaN(count) ? [] : [[key, count] as const];
  });
  return {
    ...others,
    ...Object.fromEntries(counts),
    ...(isText(username) && { username }),
    ...(Array.isArray(right) && { right: right.filter(isText) }),
    ...(isText(preferredlanguage) && { preferredlanguage }),
  };
}

/** Whether a published item is of this subscription. Servers give one id or a list, as text or as numbers. */
export function belongsTo({ subscriptionid }: Fields, id: string): boolean {
  if (Array.isArray(subscriptionid)) return subscriptionid.some((one) => String(one) === id);
  return subscriptionid !== undefined && subscriptionid !== null && String(subscriptionid) === id;
}

/** For what is sent only once: says so when nobody knows what became of it. */
export function withDoubt(reply: Fields, doubt: string): Fields {
  return isUnanswered(reply) ? { ...reply, errorstring: `${reasonOf(reply)}, so ${doubt}` } : reply;
}
