import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { isLoopbackAddress } from './host-check.ts';

/** Where a request comes from. */
export interface Peer {
  readonly address: string;
  /** It is the server's own machine. */
  readonly isLocal: boolean;
}

export const IN_PROCESS: Peer = { address: '127.0.0.1', isLocal: true };

const PROXY_HEADERS = ['forwarded', 'x-forwarded-for', 'x-real-ip', 'via'];

/** A socket that listens on IPv6 reports IPv4 addresses with a prefix. */
const plain = (address = ''): string => address.replace(/^::ffff:(?=\d+\.)/i, '');

export function peerOfSocket({ remoteAddress, localAddress }: Socket): Peer {
  const address = plain(remoteAddress);
  return { address, isLocal: isLoopbackAddress(address) || (address !== '' && address === plain(localAddress)) };
}

/** A proxy on this machine must not make the whole network local. */
export function peerOf({ socket, headers }: IncomingMessage): Peer {
  const peer = peerOfSocket(socket);
  if (!peer.isLocal || !PROXY_HEADERS.some((name) => name in headers)) return peer;
  const named = String(headers['x-forwarded-for'] ?? headers['x-real-ip'] ?? '')
    .split(',')
    .at(-1);
  return { address: `${named?.trim().slice(0, 45) || peer.address} (proxy)`, isLocal: false };
}

export const isSamePeer = (a: Peer, b: Peer): boolean => (a.isLocal ? b.isLocal : a.address === b.address);
