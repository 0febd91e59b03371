import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { createSecureContext } from 'node:tls';
import { FileError } from '#shared/project/file-error.ts';
import { codeOf } from '../files/disk/retry.ts';
import { type HostCheck, hostCheck, isLoopbackAddress, isLoopbackName } from '../http/host-check.ts';
import { causeOf } from '../server/data/durable.ts';

export interface Tls {
  readonly cert: string;
  readonly key: string;
  readonly certificate: X509Certificate;
}

function readPem(path: string): string {
  try {
    return readFileSync(path, 'utf8').replace(/^\uFEFF/, '');
  } catch (error) {
    const cause = codeOf(error) === 'ENOENT' ? 'there is no such file' : causeOf(error);
    throw new FileError(path, `cannot be read (${cause}).`);
  }
}

function orRefuse<T>(path: string, reason: string, make: () => T): T {
  try {
    return make();
  } catch {
    throw new FileError(path, reason);
  }
}

/** Throws a `FileError` that names the file which cannot be used. */
export function readTls(certPath: string, keyPath: string): Tls {
  const [cert, key] = [readPem(certPath), readPem(keyPath)];
  const certificate = orRefuse(certPath, 'is not a certificate in PEM form.', () => new X509Certificate(cert));
  if (key.includes('ENCRYPTED')) throw new FileError(keyPath, 'has a passphrase. Store the key without one.');
  const privateKey = orRefuse(keyPath, 'is not a private key in PEM form.', () => createPrivateKey(key));
  if (!certificate.checkPrivateKey(privateKey)) throw new FileError(keyPath, `is not the key of ${certPath}.`);
  orRefuse(certPath, 'is too weak for TLS. Use a key of 2,048 bits or more.', () => createSecureContext({ cert, key }));
  return { cert, key, certificate };
}

export interface Network {
  readonly address?: string | undefined;
  readonly port?: number | undefined;
  /** Further names under which panels call the server. */
  readonly names?: readonly string[] | undefined;
  readonly tls?: Tls | undefined;
}

export const isOpenToOthers = ({ address = '127.0.0.1' }: Network): boolean => !isLoopbackAddress(address);

/** A foreign page can point a name of its own at the server, but not an address, nor a name that is the server's. */
export function checkFor(network: Network): HostCheck {
  const { names = [], tls } = network;
  const machine = hostname().toLowerCase();
  const [short] = machine.split('.');
  const own = new Set([
    ...names.map((name) => name.toLowerCase()),
    ...(isOpenToOthers(network) ? [machine, short, `${short}.local`] : []),
  ]);
  const isCertified = (name: string): boolean =>
    /^[\w.-]+$/.test(name) && tls?.certificate.checkHost(name) !== undefined;
  return hostCheck({
    scheme: tls ? 'https' : 'http',
    isOwnName: (name) => isLoopbackName(name) || isIP(name) !== 0 || own.has(name) || isCertified(name),
    refusal: 'This server is not known by that name. Use its address, or start it with --host-name.',
  });
}
