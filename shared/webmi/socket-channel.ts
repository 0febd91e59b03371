import { isFields, parseJson } from './replies.ts';
import type { Exchange, Socket, SocketFactory, WireReply, WireRequest } from './transport.ts';

/** All other commands stay on HTTP. */
const COMMANDS = /^(read|write|(un)?subscribe(data|filter)|deletesubscription|acceptalarm|getRights|connectionstatus)$/;

interface ChannelHooks {
  onOpen(): void;
  /** What a `publish` would have brought. */
  onData(body: string): void;
  onClose(): void;
}

/** Requests and replies as frames on one WebSocket. */
export class SocketChannel {
  readonly #hooks: ChannelHooks;
  readonly #socket: Socket;
  readonly #waiting = new Map<string, { resolve(reply: WireReply): void; reject(error: Error): void }>();
  #state: 'opening' | 'open' | 'closed' = 'opening';
  #lastId = 0;

  constructor(factory: SocketFactory, hooks: ChannelHooks) {
    this.#hooks = hooks;
    this.#socket = factory({
      onOpen: () => {
        if (this.#state !== 'opening') return;
        this.#state = 'open';
        hooks.onOpen();
      },
      onMessage: (text) => this.#receive(text),
      onClose: () => this.close(),
    });
  }

  carries({ command, custom }: WireRequest): boolean {
    return this.#state === 'open' && !custom && COMMANDS.test(command);
  }

  send({ command, body, signature }: WireRequest): Exchange {
    const id = ++this.#lastId;
    const reply = new Promise<WireReply>((resolve, reject) => {
      this.#waiting.set(String(id), { resolve, reject });
      const xwebmi = signature?.replaceAll('", ', '",');
      this.#socket.send(JSON.stringify({ id, cmd: command, data: body ? body.split('&') : {}, xwebmi }));
    });
    return { reply, cancel: () => this.#waiting.delete(String(id)) };
  }

  /** What is under way fails, and is not sent again. */
  close(): void {
    if (this.#state === 'closed') return;
    this.#state = 'closed';
    this.#socket.close();
    for (const { reject } of this.#waiting.values()) reject(new Error('The socket is closed.'));
    this.#hooks.onClose();
  }

  #receive(text: string): void {
    const frame = parseJson(text);
    if (this.#state !== 'open' || !isFields(frame)) return;
    const { id, cmd, status = 200, responseText = '' } = frame;
    const body = typeof responseText === 'string' ? responseText : JSON.stringify(responseText);
    const date = typeof frame.date === 'number' ? frame.date : Date.parse(String(frame.date));
    if (cmd === 'data') this.#hooks.onData(body);
    else this.#waiting.get(String(id))?.resolve({ status: Number(status), body, ...(date > 0 && { date }) });
    this.#waiting.delete(String(id));
  }
}
