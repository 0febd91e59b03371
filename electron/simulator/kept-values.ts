import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Clock } from '#shared/base/clock.ts';
import { anyFields, readStored, updateStored } from '../files/disk/stored-file.ts';
import { valueSchema } from '../files/value-schema.ts';
import { attempt } from '../sources/refusal.ts';
import type { Simulator } from './simulator.ts';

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
export function keepValues(simulator: Simulator, { folder, clock, warn }: KeepOptions): () => void {
  const path = join(folder, 'values.json');
  // A wave makes its own values, and would have the file rewritten for ever.
  const kept = (): ReturnType<Simulator['variables']> =>
    simulator.variables().filter(({ motion }) => !motion || motion.kind === 'follow');

  const stored = readStored(path);
  if (!stored && existsSync(path)) warn(`${path} is damaged, so the variables start from their initial values.`);
  const lastValues = storedValues.parse(stored?.values);
  // Asking for a variable of a %...% address makes it. One that the project no longer has stays in the file.
  for (const address of Object.keys(lastValues)) simulator.get(address);
  for (const { address } of kept()) {
    const { data } = valueSchema.safeParse(lastValues[address]);
    const refused = data !== undefined && attempt(() => simulator.set(address, data));
    if (refused) warn(`${path}: ${refused.errorstring} It starts from its initial value.`);
  }
  simulator.restartAlarms();

  let written = '';
  function store(): void {
    const values = Object.fromEntries(kept().map(({ address, value }) => [address, value]));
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
