import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Clock } from '#shared/base/clock.ts';
import { anyFields, readStored, updateStored } from '../files/disk/stored-file.ts';
import { valueSchema } from '../files/value-schema.ts';
import { attempt } from '../sources/refusal.ts';
import type { WebMIServer } from './server.ts';

const SAVE_EVERY_MS = 2000;
const storedValues = anyFields.catch({});

interface KeepOptions {
  readonly folder: string;
  readonly clock: Clock;
  readonly warn: (message: string) => void;
}

/**
 * Gives the variables the values of the last run, and stores them as they change.
 * Returns the function that stores them once more and stops.
 */
export function keepValues(server: WebMIServer, { folder, clock, warn }: KeepOptions): () => void {
  const path = join(folder, 'values.json');
  const stored = readStored(path);
  if (!stored && existsSync(path)) warn(`${path} is damaged, so the variables start from their initial values.`);
  const lastValues = storedValues.parse(stored?.values);
  // One that the project no longer has stays in the file.
  for (const [address, value] of Object.entries(lastValues)) {
    const { data } = valueSchema.safeParse(value);
    const refused = data !== undefined && attempt(() => server.restore(address, data));
    if (refused) warn(`${path}: ${refused.errorstring} It starts from its initial value.`);
  }
  server.restartAlarms();

  let written = '';
  function store(): void {
    const values = Object.fromEntries(server.kept().map(({ address, value }) => [address, value]));
    const text = JSON.stringify(values);
    if (text === written) return;
    updateStored(path, (fields) => ({ values: { ...storedValues.parse(fields.values), ...values } }));
    written = text;
  }

  let failing = false;
  function storeRegularly(): void {
    try {
      store();
      failing = false;
    } catch (error) {
      if (!failing) warn((error as Error).message);
      failing = true;
    }
    cancel = clock.after(SAVE_EVERY_MS, storeRegularly);
  }

  // At once, so that a folder which cannot be written is refused at the start.
  store();
  let cancel = clock.after(SAVE_EVERY_MS, storeRegularly);
  return () => {
    cancel();
    store();
  };
}
