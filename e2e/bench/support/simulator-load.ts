import { openSession, openSocket } from '../../support/webmi.ts';

export const TRANSPORTS = ['WebSocket', 'long polling'] as const;
export type Transport = (typeof TRANSPORTS)[number];

export interface Update {
  readonly address: string;
  readonly value: number;
  readonly timestamp: number;
}

export const STEPS_A_SECOND = 10;

export const movingAddress = (index: number): string => `/PLC/Unit${Math.floor(index / 100)}/value${index}`;

/** Which of the simulator's steps made the value. Its timer can fire up to a tenth of a step early. */
export const stepOf = ({ value }: Update): number => Math.floor(value + 0.1);

/** Variables that count the simulator's steps, so that a missing update shows. One in a hundred has history. */
export function movingScene(count: number): string {
  const variable = (index: number): string =>
    `${movingAddress(index)} Type=REAL Simulate=ramp(0,36000,1h) History=${index % 100 === 0 ? 'yes' : 'no'}`;
  return [
    '[Project]',
    '#Page=start X=0 Y=0 DX=640 DY=480',
    '[UserVar] Name Type Simulate History',
    ...Array.from({ length: count }, (_, index) => variable(index)),
    '',
  ].join('\n');
}

/** A client that reads all it is sent. Gives the function that ends its session. */
export async function follow(
  url: string,
  transport: Transport,
  addresses: readonly string[],
  onUpdates: (updates: Update[]) => void,
): Promise<() => Promise<unknown>> {
  const call = await openSession(url);
  const subscriptionid = String((await call('createsubscription')).subscriptionid);
  let isOpen = true;
  let polling: Promise<void> | undefined;
  if (transport === 'WebSocket') {
    (await openSocket(url, call)).on('message', (data) => {
      const { cmd, responseText } = JSON.parse(String(data));
      if (cmd === 'data') onUpdates(JSON.parse(responseText).result);
    });
  } else {
    polling = (async () => {
      while (isOpen) onUpdates((await call('publish')).result as Update[]);
    })();
  }
  await call('subscribedata', { subscriptionid, 'address[]': addresses });
  return async () => {
    isOpen = false;
    await polling;
    return call('deletesession');
  };
}
