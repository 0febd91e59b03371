import { join } from 'node:path';
import { endpointOf } from '#shared/values/connection.ts';
import { anyFields, readStored, updateStored } from '../../files/disk/stored-file.ts';
import { configFolder } from '../../system/config-folder.ts';

// The one certificate that the engineer trusts for each OPC UA server.

/** The studio and `run` share what is trusted, and this computer's certificate. */
export const opcuaFolder = (): string => join(configFolder(), 'opcua');

const fileIn = (folder: string): string => join(folder, 'trusted.json');
const pins = anyFields.catch({});

function keyOf(url: string): string {
  const { host = '', port } = endpointOf('opcua', url) ?? {};
  return `${host.toLowerCase()}:${port}`;
}

export function trustedFingerprint(folder: string, url: string): string | undefined {
  const pin = pins.parse(readStored(fileIn(folder))?.servers)[keyOf(url)];
  return typeof pin === 'string' ? pin : undefined;
}

/** Without a fingerprint, it forgets the trusted one. */
export function trust(folder: string, url: string, fingerprint: string | undefined): void {
  updateStored(fileIn(folder), ({ servers }) => ({ servers: { ...pins.parse(servers), [keyOf(url)]: fingerprint } }));
}

/** The file to give to a PLC that must trust this computer. It is made at the first connection. */
export function ownCertificatePath(folder: string): string {
  return join(folder, 'pki', 'own', 'certs', 'client_certificate.pem');
}
