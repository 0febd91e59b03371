import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** A way to a server that can be cut. */
export interface Cable {
  readonly url: string;
  unplug(): void;
  /** Without WebSockets a client falls back to long polling. */
  plug(withWebSockets: boolean): void;
  close(): void;
}

export async function cableTo(serverUrl: string): Promise<Cable> {
  const ends = new Set<Socket>();
  let carries: 'all' | 'requests' | 'nothing' = 'all';
  const server = createServer((near) => {
    if (carries === 'nothing') return void near.destroy();
    const far = connect(Number(new URL(serverUrl).port), '127.0.0.1');
    const cut = (): void => {
      for (const end of [near, far]) ends.delete(end.destroy());
    };
    for (const end of [near, far]) ends.add(end.on('error', cut).on('close', cut));
    near.once('data', (head) => carries === 'requests' && head.includes('Upgrade: websocket') && cut());
    near.pipe(far).pipe(near);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const unplug = (): void => {
    carries = 'nothing';
    for (const end of ends) end.destroy();
  };
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    unplug,
    plug(withWebSockets) {
      carries = withWebSockets ? 'all' : 'requests';
    },
    close() {
      unplug();
      server.close();
    },
  };
}
