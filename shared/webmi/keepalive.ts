import { encodeAddresses } from './encode.ts';
import { errorOf, isSilence } from './replies.ts';
import type { Session } from './session.ts';

const INTERVAL = 4000;
/** A panel server is no small PLC, so its silence need not be borne for as long. */
const PROMPT_REPLY = 5000;

/**
 * Asks something every few seconds until the session ends, since a server that hangs looks just like one with nothing
 * to publish. `anyAddress` gives one that is subscribed.
 */
export async function keepAlive(
  session: Session,
  anyAddress: () => string | undefined,
  onAnswer: () => void,
): Promise<void> {
  let takesEmptyRead = true;
  while (!session.ended) {
    await session.pause(INTERVAL);
    if (takesEmptyRead) {
      const timeout = session.server.info.panelserver === true ? PROMPT_REPLY : session.line.timeout;
      const reply = await session.call('read', '', { mayFail: true, timeout });
      if (isSilence(reply) || Number(reply.httpstatus) > 501) session.fail(reply);
      // Either the session is dead, or the server wants an address. The next request tells which.
      takesEmptyRead = errorOf(reply) === 0;
    }
    if (!takesEmptyRead) {
      const address = anyAddress();
      await (address === undefined ? session.call('info') : session.call('read', encodeAddresses([address])));
    }
    if (!session.ended) onAnswer();
  }
}
