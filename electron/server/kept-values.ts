import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Clock } from '#shared/base/clock.ts';
import { FileError } from '#shared/project/file-error.ts';
import { addressKey } from '#shared/values/address.ts';
import type { Value } from '#shared/values/value.ts';
import { anyFields, readStored } from '../files/disk/stored-file.ts';
import { valueSchema } from '../files/value-schema.ts';
import { notWritten } from '../sources/driver.ts';
import { attempt } from '../sources/refusal.ts';
import { causeOf, isDiskFull, writeDurably } from './data/durable.ts';
import { PlantServer } from './plant-server.ts';
import type { WebMIServer } from './server.ts';

const SAVE_EVERY_MS = 2000;
const storedValues = anyFields.catch({});

interface KeepOptions {
  readonly folder: string;
  readonly clock: Clock;
  readonly warn: (message: string) => void;
}

/** Names ignore case, so a value that was stored under another spelling must not live on beside the new one. */
function byKey(entries: readonly [string, unknown][]): Map<string, [string, unknown]> {
  return new Map(entries.map((entry) => [addressKey(entry[0]), entry]));
}

/**
 * Gives the variables the values of the last run, and stores them as they change: on a plant, before a client's write
 * is answered. Call it right after the server is made. Returns the function that stores them once more and stops.
 */
export function keepValues(server: WebMIServer, { folder, clock, warn }: KeepOptions): () => void {
  const path = join(folder, 'values.json');
  const stored = readStored(path);
  let isDamaged = !stored && existsSync(path);
  if (isDamaged) warn(`${path} is damaged, so the variables start from their initial values.`);
  // One that the project no longer has stays in the file.
  let written = storedValues.parse(stored?.values);
  for (const [address, value] of Object.entries(written)) {
    const { data } = valueSchema.safeParse(value);
    const refused = data !== undefined && attempt(() => server.restore(address, data));
    if (refused) warn(`${path}: ${refused.errorstring} It starts from its initial value.`);
  }
  if (Object.keys(written).length > 0) server.restartAlarms();

  let writtenByKey = byKey(Object.entries(written));
  let failure: unknown;
  function save(): void {
    const present = server.kept().map(({ address, value }): [string, unknown] => [address, value]);
    const all = byKey([...Object.entries(written), ...present]);
    const values = Object.fromEntries(all.values());
    if (JSON.stringify(values) === JSON.stringify(written)) return;
    try {
      if (isDamaged) copyFileSync(path, `${path}.damaged`);
      isDamaged = false;
      writeDurably(path, `${JSON.stringify({ version: 1, ...stored, values }, null, 2)}\n`);
      [written, writtenByKey, failure] = [values, all, undefined];
    } catch (error) {
      const fault = new FileError(path, `cannot be written (${causeOf(error)}).`);
      // A machine must start on a full disk too.
      if (!cancel && !isDiskFull(error)) throw fault;
      if (!failure) warn(fault.message);
      failure = error;
      throw notWritten(`it cannot be stored (${causeOf(error)})`);
    }
  }

  const recall = (key: string): Value | undefined => valueSchema.safeParse(writtenByKey.get(key)?.[1]).data;
  const store = server instanceof PlantServer ? server.plcs.memory.keepWith(save, recall) : save;
  let cancel: (() => void) | undefined;
  function storeRegularly(): void {
    attempt(store);
    cancel = clock.after(SAVE_EVERY_MS, storeRegularly);
  }

  storeRegularly();
  return () => {
    cancel?.();
    attempt(store);
  };
}
