import type { Certificate } from '#shared/host/certificate.ts';

/** The server gave no usable answer. The message says what to do. */
export class LinkFault extends Error {
  /** The request has left, so the server may have carried it out. */
  wasSent = false;
}

export class CertificateFault extends LinkFault {
  readonly certificate: Certificate;
  readonly isChanged: boolean;

  constructor(host: string, certificate: Certificate, isChanged: boolean) {
    super(
      isChanged
        ? `The certificate of ${host} is not the one that you trusted, so nothing was sent. Another device may be posing as the PLC. If the certificate was renewed, forget the old one in the connection's settings.`
        : `The certificate of ${host} is not trusted, so nothing was sent. Compare its fingerprint with the one on the device before you trust it.`,
    );
    this.certificate = certificate;
    this.isChanged = isChanged;
  }
}

export function timeoutFault(host: string, milliseconds: number): LinkFault {
  return new LinkFault(
    `${host} did not answer within ${milliseconds / 1000} s. Check the address and the network, or raise the connection's timeout.`,
  );
}

export function faultOf(error: NodeJS.ErrnoException, { host, hostname }: URL): LinkFault {
  if (error instanceof LinkFault) return error;
  const code = error.code ?? '';
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') {
    return new LinkFault(`The name ${hostname} is not known. Check its spelling, or use the IP address.`);
  }
  if (code === 'ECONNREFUSED') {
    return new LinkFault(`Nothing answers at ${host}. Check the address and the port, and that the server runs.`);
  }
  if (/^E(HOSTUNREACH|NETUNREACH|HOSTDOWN|TIMEDOUT)$/.test(code)) {
    return new LinkFault(`${host} cannot be reached. Check the address, and that this computer is on its network.`);
  }
  // Electron's TLS library is stricter about this than browsers and Node are.
  if (`${code} ${error.message}`.includes('KEY_USAGE_BIT_INCORRECT')) {
    return new LinkFault(
      `The certificate of ${host} may not be used for signing, so the desktop app cannot connect with it. Give the device a certificate with the key usage "Digital Signature", or run "panelwright studio" with Node.js.`,
    );
  }
  if (code === 'EPROTO' || code.startsWith('ERR_SSL')) {
    return new LinkFault(`${host} does not speak HTTPS with TLS 1.2 or later. Check the port, or try http://.`);
  }
  if (code.startsWith('HPE_')) {
    return new LinkFault(`${host} is not a webMI server: it does not speak HTTP. Check the port, or try https://.`);
  }
  return new LinkFault(`${host} dropped the connection. Check that the server runs, and whether it needs https://.`);
}
