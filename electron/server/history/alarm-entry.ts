// An alarm's change as it is stored: a list of values, which takes a fifth of the room of all its properties.

import type { Fields } from '#shared/webmi/data.ts';
import type { Item } from '#shared/webmi/filter/match.ts';
import { ALARM_ITEM } from '#shared/webmi/filter/parse.ts';
import { type AlarmFacts, impliedProperties } from '../core/alarm-properties.ts';

/** Their places are part of the file's format, so new ones go at the end. */
const PLACED = [
  'state',
  'base',
  'confirmed',
  'acktime',
  'activetime',
  'AlarmId',
  'EventId',
  'eventtext',
  'priority',
  'value',
  'valuestatus',
  'valuetimestamp',
  'valueservertimestamp',
  'inactivetime',
  'username',
];

const impliedBy = (item: Fields): Fields => impliedProperties(item as unknown as AlarmFacts);

/** What has no place and is not implied comes first. The help is left out: it is long, and no part of what happened. */
export function packAlarm(item: Item): unknown[] {
  const { type: _type, address: _address, timestamp: _timestamp, help: _help, ...content } = item;
  const implied = impliedBy(item);
  const rest = Object.entries(content).filter(
    ([key, value]) => !PLACED.includes(key) && JSON.stringify(value) !== JSON.stringify(implied[key]),
  );
  return [Object.fromEntries(rest), ...PLACED.map((key) => content[key])];
}

/** Older files have all the properties in an object. */
export function unpackAlarm(address: string, timestamp: number, stored: Fields | [Fields, ...unknown[]]): Item {
  const head = { type: ALARM_ITEM, address, timestamp } as const;
  if (!Array.isArray(stored)) return { ...head, ...stored };
  const item: Item & Record<string, unknown> = head;
  for (const [index, key] of PLACED.entries()) if (stored[index + 1] !== null) item[key] = stored[index + 1];
  return Object.assign(item, impliedBy(item), stored[0]);
}
