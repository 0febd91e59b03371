import { clamp } from '../../text/numbers.ts';
import type { Slot } from '../../values/slot.ts';
import { numeralText, type Value, valueText } from '../../values/value.ts';
import type { ServerLink, WriteFailure } from '../kit/follower.ts';
import { addressOf, holds, mismatchOf, readNow, type Setting } from './machine.ts';
import { type Phrase, Stop } from './words.ts';

const STATUS = { loading: 1, loaded: 2, failed: 3 } as const;
/** Our drivers write one value after the other, and refuse those that have waited for a second. */
const BATCH = { first: 4, growth: 8, milliseconds: 300, values: 250, characters: 50_000 } as const;
/** A server may answer a read from before the PLC's next cycle. */
const PAUSES_BEFORE_READING_AGAIN = [200, 800];

export interface Load {
  readonly link: ServerLink;
  readonly settings: readonly Setting[];
  readonly status: Slot | undefined;
  /** The milliseconds that our server takes to answer without a PLC. Nothing for another maker's. */
  readonly roundTrip: number | undefined;
  /** The connection and the user are still those with which it began. */
  isCurrent(): boolean;
}

export interface FailedLoad {
  readonly written: number;
  readonly lines: readonly Phrase[];
}

/**
 * Each is as large as the PLC can take in time, going by the one before. What the panel computes goes alone, since two
 * bits may share a word. The panel's own variables go last.
 */
function* batchesOf({ link, settings, roundTrip }: Load): Generator<Setting[]> {
  const isAlone = ({ slot }: Setting): boolean => link.store.writesThrough(slot);
  const plain = settings.filter((setting) => !isAlone(setting));
  const remote = plain.filter(({ slot }) => slot.address !== undefined);
  let most: number = roundTrip === undefined ? BATCH.values : BATCH.first;
  while (remote.length > 0) {
    let room: number = BATCH.characters;
    const full = remote.findIndex((setting, index) => {
      room -= addressOf(setting).length + valueText(setting.value).length;
      return index === most || (index > 0 && room < 0);
    });
    const [batch, begun] = [remote.splice(0, full < 0 ? most : full), link.clock.monotonic()];
    yield batch;
    if (roundTrip === undefined) continue;
    const took = Math.max(1, link.clock.monotonic() - begun - roundTrip);
    most = clamp(
      Math.floor((batch.length * BATCH.milliseconds) / took),
      1,
      Math.min(most * BATCH.growth, BATCH.values),
    );
  }
  for (const setting of settings.filter(isAlone)) yield [setting];
  const local = plain.filter(({ slot }) => slot.address === undefined);
  if (local.length > 0) yield local;
}

type Write = { readonly slot: Slot; readonly value: Value };

function send({ link }: Load, writes: readonly Write[]): Promise<Map<Slot, WriteFailure>> {
  return new Promise((resolve) => {
    const failures = new Map<Slot, WriteFailure>();
    const reason = link.store.send(writes, {
      isAbsolute: true,
      // A computed variable fails under the name of its input.
      onFailure: (slot, failure) => failures.set((writes.length === 1 && writes[0]?.slot) || slot, failure),
      onSettled: () => resolve(failures),
    });
    if (reason !== undefined) resolve(new Map(writes.map(({ slot }) => [slot, { reason, isInDoubt: false }])));
  });
}

function causeIn({ reason }: WriteFailure, { address }: Slot): string {
  return reason.replace(`${address}: `, '').replace(/^not written: /, '');
}

async function setStatus(load: Load, value: number): Promise<Phrase[]> {
  const { link, status: slot } = load;
  if (!slot) return [];
  if (!load.isCurrent()) return [['The connection or the user has changed.']];
  const prepared = link.store.prepare(slot, value, undefined);
  if (!prepared.ok) return [['The status %1 was not set: %2', slot.name, prepared.reason]];
  const failure = (await send(load, [{ slot, value: prepared.value }])).get(slot);
  return failure ? [['The status %1 was not set: %2', slot.name, causeIn(failure, slot)]] : [];
}

/** Those that the machine does not hold, with what it holds. */
async function readBack(
  load: Load,
  written: readonly Setting[],
  pauses: readonly number[],
): Promise<Map<Setting, Value | undefined>> {
  const actual = await readNow(load.link, written);
  const wrong = new Map(
    written.flatMap((one, index) => (holds(one, actual[index]) ? [] : [[one, actual[index]] as const])),
  );
  const [pause, ...later] = pauses;
  if (wrong.size === 0 || pause === undefined || !load.isCurrent()) return wrong;
  await new Promise<void>((resolve) => load.link.clock.after(pause, resolve));
  return readBack(load, written, later);
}

/**
 * Writes checked values, one batch after the other, and stops after a batch that fails. Gives nothing when all were
 * read back as written, else what became of each. Throws `Stop` when no value was sent.
 */
export async function writeRecipe(load: Load): Promise<FailedLoad | undefined> {
  const refused = await setStatus(load, STATUS.loading);
  if (refused.length > 0) throw new Stop(...refused);
  const failures = new Map<Slot, WriteFailure>();
  const sent = new Set<Setting>();
  for (const batch of batchesOf(load)) {
    if (failures.size > 0 || !load.isCurrent()) break;
    for (const [slot, failure] of await send(load, batch)) failures.set(slot, failure);
    for (const setting of batch) sent.add(setting);
  }
  const { settings } = load;
  const taken = settings.filter((setting) => sent.has(setting) && !failures.has(setting.slot));
  const isWhole = taken.length === settings.length;
  const wrong = await readBack(load, taken, isWhole ? PAUSES_BEFORE_READING_AGAIN : []);
  const isLoaded = isWhole && wrong.size === 0;
  const ofStatus = await setStatus(load, isLoaded ? STATUS.loaded : STATUS.failed);
  if (isLoaded && ofStatus.length === 0) return undefined;

  const valueLine = ({ slot, value, type }: Setting): Phrase => ['%1: %2', slot.name, numeralText(value, type)];
  const failed = (isInDoubt: boolean): Phrase[] =>
    [...failures].flatMap(([slot, failure]): Phrase[] =>
      failure.isInDoubt === isInDoubt ? [['%1: %2', slot.name, causeIn(failure, slot)]] : [],
    );
  const section = (words: Phrase[0], lines: readonly Phrase[]): Phrase[] =>
    lines.length > 0 ? [[words, lines.length], ...lines] : [];
  const written = taken.filter((setting) => !wrong.has(setting));
  const unsent = settings.filter((setting) => !sent.has(setting));
  return {
    written: written.length,
    lines: [
      ...ofStatus,
      ...section('Not written: %1', [...failed(false), ...unsent.map(valueLine)]),
      ...section('May or may not be written: %1', failed(true)),
      ...section(
        'Written, but not read back as written: %1',
        [...wrong].map(([one, actual]) => mismatchOf(one, actual)),
      ),
      ...section('Written: %1', written.map(valueLine)),
    ],
  };
}
