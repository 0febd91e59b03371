import { EventEmitter } from 'node:events';
import type { WebSocket } from 'ws';
import type { Clock } from '#shared/base/clock.ts';
import type { OwedRelease, ReleaseMemory } from '#shared/runtime/stage/momentary.ts';
import type { Exchange, SocketFactory, Transport, WireReply, WireRequest } from '#shared/webmi/transport.ts';
import type { WebMIServer } from '../../../server/server.ts';
import { serveSocket } from '../../../server/websocket.ts';
import type { Connection, Network } from './network.ts';
import type { Mishap, Target } from './scenario.ts';

/** How long a proxy may sit on a request before it closes the connection. */
const LATE_RESEND = 6000;

/** What one page has of the browser. */
export interface Tab {
  readonly transport: Transport;
  readonly sockets: SocketFactory;
  /** Only the requests that are marked as lasting outlive the page, and no reply reaches it. */
  close(): void;
}

/** HTTP and WebSockets as Chromium carries them: a request whose connection closes unanswered is sent once more. */
export class Browser {
  readonly #stored = new Map<string, OwedRelease>();
  readonly releaseMemory: ReleaseMemory = {
    load: () => [...this.#stored.values()],
    keep: (owed) => this.#stored.set(owed.address, owed),
    forget: (address) => this.#stored.delete(address),
  };
  readonly #network: Network;
  readonly #clock: Clock;
  readonly #server: () => WebMIServer;
  #mishaps: { readonly mishap: Mishap; readonly target: Target }[] = [];

  constructor(network: Network, clock: Clock, server: () => WebMIServer) {
    this.#network = network;
    this.#clock = clock;
    this.#server = server;
  }

  /** It strikes the next exchange of that kind. */
  expect(mishap: Mishap, target: Target): void {
    this.#mishaps.push({ mishap, target });
  }

  clearMishaps(): void {
    this.#mishaps = [];
  }

  openTab(): Tab {
    const onClose = new Set<() => void>();
    let isOpen = true;
    return {
      transport: (request) => {
        if (!isOpen) return { reply: new Promise(() => {}), cancel() {} };
        const { reply, cancel } = this.#fetch(request);
        if (!request.lasting) onClose.add(cancel);
        const heard = new Promise<WireReply>((resolve, reject) => {
          reply
            .then(
              (value) => isOpen && resolve(value),
              (error) => isOpen && reject(error),
            )
            .finally(() => onClose.delete(cancel));
        });
        return { reply: heard, cancel };
      },
      sockets: (events) => {
        const socket = this.#openSocket({
          onOpen: () => isOpen && events.onOpen(),
          onMessage: (text) => isOpen && events.onMessage(text),
          onClose: () => isOpen && events.onClose(),
        });
        onClose.add(socket.close);
        return socket;
      },
      close: () => {
        isOpen = false;
        for (const close of onClose) close();
      },
    };
  }

  #takeMishap(command: string): Mishap | undefined {
    const index = this.#mishaps.findIndex(({ target }) => target === 'any' || target === command);
    return index < 0 ? undefined : this.#mishaps.splice(index, 1)[0]?.mishap;
  }

  #fetch(request: WireRequest): Exchange {
    let cancelled = false;
    let hangUp = (): void => {};
    const reply = new Promise<WireReply>((resolve, reject) => {
      const attempt = (mayResend: boolean): void => {
        let exchange: Exchange | undefined;
        const connection = this.#network.connect(() => {
          exchange?.cancel();
          if (mayResend && !cancelled) attempt(false);
          else reject(new Error('The connection is closed.'));
        });
        const answer = (value: WireReply): void => {
          const mishap = cancelled ? undefined : (early ?? this.#takeMishap(request.command));
          // A reply that breaks off halfway is not asked for again.
          if (mishap === 'reset') mayResend = false;
          if (mishap) this.#strike(connection, mishap);
          else {
            connection.sendTo('client', () => {
              connection.forget();
              resolve(value);
            });
          }
        };
        // A publish waits at the server, so its mishap is chosen when the reply leaves.
        const early = request.command === 'publish' ? undefined : this.#takeMishap(request.command);
        if (early === 'lost request') connection.silence();
        connection.sendTo('server', () => {
          exchange = this.#server().handle(request);
          exchange.reply.then(answer, connection.reset);
        });
        hangUp = () => connection.sendTo('server', () => exchange?.cancel());
      };
      attempt(true);
    });
    return {
      reply,
      cancel() {
        cancelled = true;
        hangUp();
      },
    };
  }

  #strike(connection: Connection, mishap: Mishap): void {
    if (mishap === 'lost request' || mishap === 'lost reply') connection.silence();
    else if (mishap === 'resent late') this.#clock.after(LATE_RESEND, connection.reset);
    else connection.sendTo('client', connection.reset);
  }

  readonly #openSocket: SocketFactory = ({ onOpen, onMessage, onClose }) => {
    const serverEnd = Object.assign(new EventEmitter(), {
      OPEN: 1,
      readyState: 1,
      bufferedAmount: 0,
      send: (text: string, done?: () => void) => {
        const { cmd } = JSON.parse(text) as { cmd: string };
        const mishap = this.#takeMishap(cmd === 'data' ? 'publish' : cmd);
        if (mishap) this.#strike(connection, mishap);
        if (mishap === 'resent late') isStuck = true;
        if (!mishap && !isStuck) connection.sendTo('client', () => onMessage(text));
        this.#clock.after(0, () => done?.());
      },
      ping: () => connection.sendTo('client', () => connection.sendTo('server', () => serverEnd.emit('pong'))),
      close: () => {
        connection.sendTo('client', onClose);
        closeServerEnd();
      },
      terminate: () => serverEnd.close(),
    });
    let isStuck = false;
    const closeServerEnd = (): void => {
      if (serverEnd.readyState !== serverEnd.OPEN) return;
      serverEnd.readyState = 3;
      serverEnd.emit('close');
    };
    const connection = this.#network.connect(() => {
      closeServerEnd();
      onClose();
    });
    connection.sendTo('server', () => {
      // The server uses no more of a socket than this stand-in has.
      serveSocket(this.#server(), serverEnd as unknown as WebSocket);
      connection.sendTo('client', onOpen);
    });
    return {
      send: (text) => connection.sendTo('server', () => serverEnd.emit('message', Buffer.from(text), false)),
      close: () => connection.sendTo('server', closeServerEnd),
    };
  };
}
