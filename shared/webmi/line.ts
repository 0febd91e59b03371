import type { Clock } from '../base/clock.ts';
import type { Fields } from './data.ts';
import { NO_LINK, NOT_SENT, reasonOf, TIMED_OUT } from './replies.ts';
import type { SocketChannel } from './socket-channel.ts';
import type { Exchange, Guard, SocketFactory, Tap, Transport, WireReply, WireRequest } from './transport.ts';
import { Verdicts } from './verdicts.ts';

export interface LineOptions {
  readonly transport: Transport;
  /** Without it the client polls, whatever the server offers. */
  readonly sockets?: SocketFactory;
  readonly clock: Clock;
  /** How long the server may take to answer. 20 s by default, since small PLCs are slow. */
  readonly timeout?: number;
  readonly guard?: Guard;
  readonly tap?: Tap;
}

export type Answer = { readonly reply: WireReply } | { readonly failure: Fields };

/** Gives a request up, with this failure as its answer. */
export type Attempt = (failure: Fields) => void;

/** The server may take its time over these, so their date is old when it arrives. */
const SLOW_COMMANDS = /^(publish|login|changepassword|query.*)$/;
/** A `Date` header has whole seconds. */
const CLOCK_TOLERANCE = 1500;

/** The way to one server, which outlasts its sessions. Each request passes the guard and the tap, and is sent once. */
export class Line {
  readonly options: LineOptions;
  readonly clock: Clock;
  readonly timeout: number;
  readonly verdicts = new Verdicts();
  serverTimeOffset = 0;
  #lastId = 0;

  constructor(options: LineOptions) {
    this.options = options;
    this.clock = options.clock;
    this.timeout = options.timeout ?? 20_000;
  }

  /** `onEnd` is called once, and never before this returns. */
  send(
    request: WireRequest,
    socket: SocketChannel | undefined,
    limit: number,
    onEnd: (answer: Answer) => void,
  ): Attempt {
    const { transport, guard, tap } = this.options;
    const { refuse, ...additions } = guard?.(request) ?? {};
    const framed = !additions.headers && !additions.query && socket?.carries(request) ? socket : undefined;
    const id = ++this.#lastId;
    const sentAt = this.clock.monotonic();
    tap?.({ kind: 'request', id, via: framed ? 'socket' : 'http', request });
    let exchange: Exchange | undefined;
    let open = true;
    const finish = (answer: Answer): void => {
      if (!open) return;
      open = false;
      stopTimer();
      if ('reply' in answer) {
        this.#noteDate(request, sentAt, answer.reply);
        tap?.({ kind: 'reply', id, reply: answer.reply });
      } else tap?.({ kind: 'failure', id, reason: reasonOf(answer.failure) });
      onEnd(answer);
    };
    const giveUp = (failure: Fields): void => {
      if (open) exchange?.cancel();
      finish({ failure });
    };
    const stopTimer = this.clock.after(limit, () =>
      giveUp({ error: TIMED_OUT, errorstring: `the server did not answer within ${limit / 1000} s` }),
    );
    if (refuse !== undefined) void Promise.resolve().then(() => giveUp({ error: NOT_SENT, errorstring: refuse }));
    else exchange = framed ? framed.send(request) : transport({ ...request, ...additions });
    exchange?.reply.then(
      (reply) => finish({ reply }),
      () => finish({ failure: { error: NO_LINK, errorstring: 'the server cannot be reached' } }),
    );
    return giveUp;
  }

  #noteDate({ command, custom }: WireRequest, sentAt: number, { date }: WireReply): void {
    const roundTrip = this.clock.monotonic() - sentAt;
    if (date === undefined || custom || SLOW_COMMANDS.test(command) || roundTrip > CLOCK_TOLERANCE) return;
    const offset = Math.round(date + 500 - (this.clock.now() - roundTrip / 2));
    if (Math.abs(offset - this.serverTimeOffset) > CLOCK_TOLERANCE) this.serverTimeOffset = offset;
  }
}
