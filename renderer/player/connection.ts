import { systemClock } from '#shared/clock.ts';
import { WebMIClient } from '#shared/webmi/client.ts';
import { httpTransport } from '#shared/webmi/http-transport.ts';

/** A client of the webMI server that this page came from. Its session ends with the page. */
export function connectToOrigin(): WebMIClient {
  const client = new WebMIClient({ transport: httpTransport(''), clock: systemClock });
  // A held button is released by a capturing listener, which runs before this one.
  window.addEventListener('pagehide', () => void client.close());
  window.addEventListener('pageshow', () => client.connect());
  client.connect();
  return client;
}
