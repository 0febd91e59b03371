import { STATUS } from '../../sources/status.ts';
import type { Plant } from '../core/service.ts';

const FIRST_VALUE_TIME = 3000;
const LOOK_INTERVAL = 20;

/**
 * A script reads without waiting, and a PLC is asked only for what is watched. So this watches the variables that the text names
 * in quotes, and waits for their first values. Gives the function that ends the watching.
 */
export async function watchNamedVariables({ variables, clock }: Plant, text: string): Promise<() => void> {
  const quoted = Array.from(text.matchAll(/(?=(['"`])(.{1,300}?)\1)/g), ([, , name = '']) => name);
  const named = [...new Set(quoted)].filter((address) => variables.find(address));
  const stops = named.map((address) => variables.watch(address, () => undefined));
  const isWaiting = (address: string): boolean =>
    variables.inputsOf(address).some(({ status }) => status === STATUS.waitingForInitialData);
  for (let waited = 0; waited < FIRST_VALUE_TIME && named.some(isWaiting); waited += LOOK_INTERVAL)
    await new Promise<void>((resolve) => clock.after(LOOK_INTERVAL, resolve));
  return () => {
    for (const stop of stops) stop();
  };
}
