import type { X509Certificate } from 'node:crypto';
import type { Certificate } from '#shared/host/certificate.ts';

const line = (name = ''): string => name.replaceAll('\n', ', ');

/** All is empty for a peer that showed none. */
export function describeCertificate(shown: X509Certificate | undefined): Certificate {
  const { subject, issuer, validFrom = '', validTo = '', fingerprint256 = '' } = shown ?? {};
  return { subject: line(subject), issuer: line(issuer), validFrom, validTo, fingerprint: fingerprint256 };
}
