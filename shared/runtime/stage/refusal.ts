import type { Listeners } from '../../base/listeners.ts';
import type { Message } from '../../base/message.ts';

/** Something that was not done. It is urgent when a machine may be left moving. */
export interface Refusal {
  readonly message: Message;
  readonly urgent: boolean;
  /** Tells when an urgent one no longer holds. */
  readonly onResolved?: Listeners;
}
