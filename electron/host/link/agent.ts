import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import type { Duplex } from 'node:stream';
import tls from 'node:tls';
import { describeCertificate } from '../../system/certificate.ts';
import { CertificateFault, type LinkFault, timeoutFault } from './faults.ts';

/** Below the 5 s after which many servers close an idle connection: a write must not meet one that is closing. */
const IDLE_TIME = 4500;

const wires = new WeakMap<Duplex, net.Socket>();

/** After an ordinary close the system keeps trying to deliver, so a write would arrive when the cable is back. */
export function cutOff(socket: Duplex | null | undefined): void {
  const wire = socket && wires.get(socket);
  if (wire && !wire.destroyed && !wire.writableEnded) wire.resetAndDestroy();
  socket?.destroy();
}

/** Gives a request its socket only once that is connected and its certificate accepted, so no byte leaves before. */
export function checkingAgent(url: URL, timeout: number, fingerprint: string | undefined): http.Agent {
  const isSecure = url.protocol === 'https:';
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port || (isSecure ? 443 : 80));
  const agent = new (isSecure ? https : http).Agent({ keepAlive: true, timeout: IDLE_TIME });

  agent.createConnection = (_options, done?: (error: Error | null, socket: Duplex) => void): undefined => {
    const wire = net.connect({ host, port, noDelay: true });
    const socket = isSecure
      ? tls.connect({ socket: wire, host, rejectUnauthorized: false, ...(!net.isIP(host) && { servername: host }) })
      : wire;
    wires.set(socket, wire);
    const timer = setTimeout(() => socket.destroy(timeoutFault(url.host, timeout)), timeout).unref();
    const fail = (error: Error): void => {
      clearTimeout(timer);
      done?.(error, socket);
    };
    socket.once('error', fail);
    socket.once(isSecure ? 'secureConnect' : 'connect', () => {
      const fault = socket instanceof tls.TLSSocket ? certificateFault(socket, url.host, fingerprint) : undefined;
      if (fault) return void socket.destroy(fault);
      clearTimeout(timer);
      socket.off('error', fail);
      done?.(null, socket);
    });
  };
  return agent;
}

/** With a trusted fingerprint only that certificate will do; without one, any that an authority vouches for. */
function certificateFault(socket: tls.TLSSocket, host: string, trusted: string | undefined): LinkFault | undefined {
  const shown = socket.getPeerX509Certificate();
  if (trusted === undefined ? socket.authorized : shown?.fingerprint256 === trusted) return undefined;
  return new CertificateFault(host, describeCertificate(shown), trusted !== undefined);
}
