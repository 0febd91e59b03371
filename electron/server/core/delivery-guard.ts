import { createHash } from 'node:crypto';
import type { Clock } from '#shared/base/clock.ts';
import type { Exchange } from '#shared/webmi/transport.ts';
import { Refusal } from '../../sources/refusal.ts';
import { LIMITS } from './limits.ts';

/** Asking these again does no harm, and their replies can be large. */
const REPEATABLE = /^(read|readfilter|queryfilter|getrights|browsenodes|connectionstatus|alarmconditions)$/;
/** The quickest request of this long counts as undelayed. A longer stall ends the session, and no clock drifts by much. */
const BASELINE_WINDOW = 30_000;
const KEPT_LEADS = 50;

/** The fields of an `X-WebMI` header. Times are the client's own, and only ours sends them. */
export interface Stamp {
  readonly cnonce: string;
  readonly sent: number | undefined;
  readonly due: number | undefined;
}

/** Keeps what a network does to one session's requests away from the plant: repeats, delays and overtaking. */
export class DeliveryGuard {
  readonly #clock: Clock;
  /** By cnonce, oldest first. */
  readonly #replies = new Map<string, { readonly request: string; readonly exchange: Exchange }>();
  #lastPublish = '';
  /** How far our clock was ahead of the client's at each arrival. The first is the least. */
  #leads: { readonly sent: number; readonly lead: number }[] = [];
  #lastWrite = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Says whether the request is past its time. */
  noteArrival({ sent, due }: Stamp): boolean {
    if (sent === undefined) return false;
    const lead = this.#clock.monotonic() - sent;
    const recent = this.#leads.filter((other) => other.lead < lead && other.sent > sent - BASELINE_WINDOW);
    this.#leads = [...recent.slice(0, KEPT_LEADS), { sent, lead }];
    return due !== undefined && this.#clock.monotonic() - (recent[0]?.lead ?? lead) > due;
  }

  /**
   * A browser silently sends a request again when its connection closes in place of the reply. That gets the first
   * reply, so that no write is done twice and no published change is lost.
   */
  once({ cnonce }: Stamp, command: string, body: string, start: () => Exchange): Exchange {
    if (REPEATABLE.test(command)) return start();
    const request = digestOf(command, body);
    const known = this.#replies.get(cnonce);
    if (known?.request === request) return known.exchange;
    const exchange = start();
    if (command === 'publish') {
      this.#replies.delete(this.#lastPublish);
      this.#lastPublish = cnonce;
    }
    this.#replies.set(cnonce, { request, exchange });
    for (const oldest of this.#replies.keys()) {
      if (this.#replies.size <= LIMITS.keptReplies) break;
      this.#replies.delete(oldest);
    }
    return exchange;
  }

  /** Our client sends one write at a time, but for the releases of a closing page, which the press must not undo. */
  checkWrite({ cnonce, sent, due }: Stamp, isLate: boolean): void {
    if (sent === undefined) return;
    const isOvertaken = Number(cnonce) < this.#lastWrite;
    this.#lastWrite = Math.max(this.#lastWrite, Number(cnonce));
    if (due !== undefined && (isLate || isOvertaken))
      throw new Refusal('late', 'not written: it reached the server too late');
  }
}

function digestOf(command: string, body: string): string {
  return createHash('sha1').update(`${command} ${body}`).digest('base64');
}
