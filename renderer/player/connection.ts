import { systemClock } from '#shared/base/clock.ts';
import { type ClientOptions, WebMIClient } from '#shared/webmi/client.ts';
import { httpTransport, webSockets } from '#shared/webmi/http-transport.ts';

export interface ConnectOptions extends Pick<ClientOptions, 'timeout' | 'tap' | 'guard' | 'admit'> {
  /** Aborting it closes the client for good. */
  readonly signal?: AbortSignal;
}

/** A client of the webMI server at `${baseUrl}/webMI/`. Its session ends with the page. */
export function connectTo(baseUrl: string, { signal, ...options }: ConnectOptions = {}): WebMIClient {
  const client = new WebMIClient({
    ...options,
    transport: httpTransport(baseUrl),
    sockets: webSockets(new URL(baseUrl || '/', location.href).href, WebSocket),
    clock: systemClock,
  });
  let wasOpen = false;
  const hide = (): void => {
    wasOpen = client.linkProblem?.kind !== 'closed';
    client.leave();
  };
  window.addEventListener('pagehide', hide, { signal });
  window.addEventListener('pageshow', () => wasOpen && client.connect(), { signal });
  signal?.addEventListener('abort', () => void client.close());
  client.connect();
  return client;
}
