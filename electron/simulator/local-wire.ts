import type { Clock } from '#shared/base/clock.ts';
import type { Transport, WireReply } from '#shared/webmi/transport.ts';
import type { Simulator } from './simulator.ts';

interface LocalWire {
  readonly transport: Transport;
  /** While it is cut, the requests under way and all new ones fail. */
  setConnected(connected: boolean): void;
}

/** Each request is a task on the clock, so that an endless exchange can be counted and stopped. */
export function localWire(simulator: Simulator, clock: Clock): LocalWire {
  const underWay = new Set<() => void>();
  let cut = false;

  const transport: Transport = (request) => {
    let abort = (): void => {};
    const reply = new Promise<WireReply>((resolve, reject) => {
      let withdraw = clock.after(0, () => {
        const exchange = simulator.handle(request);
        withdraw = exchange.cancel;
        exchange.reply.then(resolve, reject).finally(() => underWay.delete(abort));
      });
      abort = () => {
        underWay.delete(abort);
        reject(new Error('The connection is closed.'));
        withdraw();
      };
    });
    if (cut) abort();
    else underWay.add(abort);
    return { reply, cancel: abort };
  };

  return {
    transport,
    setConnected(connected) {
      cut = !connected;
      if (cut) for (const abort of underWay) abort();
    },
  };
}
