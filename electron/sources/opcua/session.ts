import { randomUUID, X509Certificate } from 'node:crypto';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { OPCUACertificateManager } from 'node-opcua-certificate-manager';
import {
  type ClientSession,
  type EndpointDescription,
  MessageSecurityMode,
  OPCUAClient,
  type OPCUAClientOptions,
  SecurityPolicy,
  setErrorLogger,
  setWarningLogger,
  type UserIdentityInfo,
  UserTokenType,
} from 'node-opcua-client';
import { takingTurns } from '#shared/base/turns.ts';
import { endpointOf, type OpcUaConnection } from '#shared/values/connection.ts';
import { readStored, updateStored } from '../../files/disk/stored-file.ts';
import { describeCertificate } from '../../system/certificate.ts';
import { ConnectFault, type DriverContext, unreachable, withDeadline } from '../driver.ts';
import { resetSocket } from '../reset-socket.ts';
import { describeClock } from './clock-difference.ts';
import { withoutExitOnSignal } from './exit-on-signal.ts';
import { ownCertificatePath, trustedFingerprint } from './trust.ts';

/** A small PLC takes seconds for the keys of a secure channel. */
const CONNECT_TIME = 15_000;
/** A PLC has few sessions, and one that a crash has left behind counts until then. */
const SESSION_TIMEOUT = 15_000;
const CLOSE_TIME = 1000;

const MODES = {
  none: MessageSecurityMode.None,
  sign: MessageSecurityMode.Sign,
  encrypt: MessageSecurityMode.SignAndEncrypt,
};
/** The best comes first. */
const POLICIES: readonly string[] = [
  SecurityPolicy.Aes256_Sha256_RsaPss,
  SecurityPolicy.Aes128_Sha256_RsaOaep,
  SecurityPolicy.Basic256Sha256,
  SecurityPolicy.Basic256,
  SecurityPolicy.Basic128Rsa15,
  SecurityPolicy.None,
];

export interface OpenSession {
  readonly client: OPCUAClient;
  readonly session: ClientSession;
  close(): Promise<void>;
  /** Resets the socket. After a plain close the system would still deliver what is stuck on the way. */
  cut(): void;
}

// The library prints to standard output, where programs read our URL. What matters reaches the user as a fault.
setWarningLogger(() => undefined);
setErrorLogger(() => undefined);

/** Two clients must not both make the first certificate. */
const takeTurn = takingTurns();

/** It stays when the computer is renamed, so the certificate does too. */
function applicationUriIn(folder: string): string {
  const path = join(folder, 'client.json');
  if (typeof readStored(path)?.uri !== 'string') updateStored(path, () => ({ uri: `urn:panelwright:${randomUUID()}` }));
  return String(readStored(path)?.uri);
}

function newClient(folder: string, options: OPCUAClientOptions): Promise<OPCUAClient> {
  return takeTurn(async () => {
    const certificates = new OPCUACertificateManager({
      rootFolder: join(folder, 'pki'),
      automaticallyAcceptUnknownCertificate: false,
      disableFileWatchers: true,
    });
    // This makes the folders and the private key.
    await withoutExitOnSignal(() => certificates.initialize());
    const client = OPCUAClient.create({
      applicationName: 'Panelwright',
      applicationUri: applicationUriIn(folder),
      clientCertificateManager: certificates,
      certificateFile: ownCertificatePath(folder),
      // The caller retries, with a new client each time.
      connectionStrategy: { maxRetry: 0 },
      // A PLC often advertises a host name that only it knows.
      endpointMustExist: false,
      keepSessionAlive: true,
      requestedSessionTimeout: SESSION_TIMEOUT,
      defaultTransactionTimeout: CONNECT_TIME,
      ...options,
    });
    await client.createDefaultCertificate();
    return client;
  });
}

async function leave(client: OPCUAClient): Promise<void> {
  await withDeadline(CLOSE_TIME, client.disconnect()).catch(() => undefined);
  // A client only gives up its share of the manager, which the library would then keep for ever.
  const certificates = client.clientCertificateManager;
  certificates.referenceCounter = 0;
  await withDeadline(CLOSE_TIME, certificates.dispose()).catch(() => undefined);
}

/** The library has no public way to it. */
function socketOf(client: OPCUAClient): Socket | undefined {
  type Inside = { _secureChannel?: { getTransport(): { _socket?: Socket } | undefined } };
  return (client as unknown as Inside)._secureChannel?.getTransport()?._socket;
}

function addressOf({ url }: OpcUaConnection): { place: string; url: string } {
  const { host = '', port } = endpointOf('opcua', url) ?? {};
  const place = `${host.includes(':') ? `[${host}]` : host}:${port}`;
  return { place, url: `opc.tcp://${place}${/^[^/]*\/\/[^/]*(.*)$/.exec(url)?.[1] ?? ''}` };
}

/** What a PLC tells anybody. `ahead` is how many milliseconds its clock is ahead of ours. */
async function discover(
  settings: OpcUaConnection,
  folder: string,
): Promise<{ endpoints: EndpointDescription[]; ahead: number | undefined }> {
  const { place, url } = addressOf(settings);
  const client = await newClient(folder, { transportTimeout: settings.timeout });
  let ahead: number | undefined;
  client.on('receive_response', ({ responseHeader: { timestamp } }) => {
    if (timestamp && timestamp.getTime() > 0) ahead = timestamp.getTime() - Date.now();
  });
  try {
    const endpoints = await withDeadline(
      settings.timeout,
      client.connect(url).then(() => client.getEndpoints()),
    );
    return { endpoints, ahead };
  } catch (error) {
    throw unreachable(place, error);
  } finally {
    await leave(client);
  }
}

function chooseEndpoint(
  { name, security }: OpcUaConnection,
  endpoints: readonly EndpointDescription[],
): EndpointDescription {
  const rankOf = ({ securityPolicyUri }: EndpointDescription): number => POLICIES.indexOf(securityPolicyUri ?? '');
  const usable = endpoints.filter((one) => rankOf(one) >= 0).sort((a, b) => rankOf(a) - rankOf(b));
  const chosen = usable.find(({ securityMode }) => securityMode === MODES[security]);
  if (chosen) return chosen;
  const offered = Object.entries(MODES).flatMap(([word, mode]) =>
    usable.some((one) => one.securityMode === mode) ? `Security=${word}` : [],
  );
  throw new ConnectFault(
    `${name} does not offer Security=${security}. ${offered.length > 0 ? `Choose ${offered.join(' or ')}.` : 'It offers no security policy that is supported.'}`,
  );
}

function checkTrust({ name, url }: OpcUaConnection, der: Buffer, folder: string): void {
  // Of a chain, the first one counts.
  const [certificate, trusted] = [describeCertificate(new X509Certificate(der)), trustedFingerprint(folder, url)];
  if (certificate.fingerprint === trusted) return;
  throw trusted === undefined
    ? new ConnectFault(
        `The certificate of ${name} is not trusted yet. Compare its fingerprint with the one on the PLC.`,
        { kind: 'untrusted', certificate },
      )
    : new ConnectFault(
        `${name} has another certificate than the one that is trusted. Trust the new one only if it was renewed on the PLC.`,
        { kind: 'changed', certificate },
      );
}

function identityFor(
  { name, user }: OpcUaConnection,
  endpoint: EndpointDescription,
  password: string | undefined,
): UserIdentityInfo {
  const offers = (type: UserTokenType): boolean =>
    endpoint.userIdentityTokens?.some(({ tokenType }) => tokenType === type) ?? false;
  const [anonymous, named] = [offers(UserTokenType.Anonymous), offers(UserTokenType.UserName)];
  if (user === '' ? !anonymous : !named) {
    const advice = named
      ? 'needs a login. Give the option User'
      : anonymous
        ? 'takes no user. Remove the option User'
        : 'takes only logins by certificate, which are not supported';
    throw new ConnectFault(`${name} ${advice}.`);
  }
  if (user === '') return { type: UserTokenType.Anonymous };
  if (password === undefined) throw new ConnectFault(`${name} needs the password of ${user}.`, { kind: 'login' });
  return { type: UserTokenType.UserName, userName: user, password };
}

/** It has no time of day, since `run` prints a failure anew when its text changes. */
function datesOf(client: OPCUAClient, ahead: number | undefined): string {
  const { validFrom, validTo } = new X509Certificate(client.getCertificate());
  const validity = `The certificate is valid from ${validFrom} to ${validTo}.`;
  return ahead === undefined ? validity : `${validity} ${describeClock(ahead)}`;
}

/** The library gives a status only as a word in its message. */
function explain(
  error: unknown,
  { name, user, security }: OpcUaConnection,
  folder: string,
  hasChannel: boolean,
  dates: string,
): ConnectFault {
  const { message } = error as Error;
  const [status = message.split('\n')[0]] = /\bBad[A-Z]\w+/.exec(message) ?? [];
  if (/^Bad(UserAccessDenied|IdentityToken)/.test(status ?? ''))
    return user
      ? new ConnectFault(`${name} has refused the password of ${user}.`, { kind: 'login' })
      : new ConnectFault(`${name} needs a login. Give the option User.`);
  if (status === 'BadTooManySessions')
    return new ConnectFault(
      `${name} has no session left. Close another client, or wait until an old session has timed out.`,
    );
  if (/TimeInvalid|InvalidTimestamp/.test(status ?? ''))
    return new ConnectFault(
      `${name} has refused this computer's certificate because of its dates (${status}). Set the PLC's clock. ${dates}`,
    );
  if (security !== 'none' && (!hasChannel || /Certificate|Security/.test(status ?? '')))
    return new ConnectFault(
      `${name} has refused this computer's certificate (${status}). Trust ${ownCertificatePath(folder)} on the PLC, and check the PLC's clock. ${dates}`,
    );
  return new ConnectFault(`${name} has refused the session (${status}).`);
}

export async function openSession(
  settings: OpcUaConnection,
  { folder, password }: DriverContext,
): Promise<OpenSession> {
  const { endpoints, ahead } = await discover(settings, folder);
  const endpoint = chooseEndpoint(settings, endpoints);
  const isSecure = settings.security !== 'none';
  if (isSecure) checkTrust(settings, endpoint.serverCertificate, folder);
  const identity = identityFor(settings, endpoint, password);
  const client = await newClient(folder, {
    securityMode: endpoint.securityMode,
    securityPolicy: endpoint.securityPolicyUri ?? SecurityPolicy.None,
    // The channel is then made with the very key that was checked.
    ...(isSecure && { serverCertificate: endpoint.serverCertificate }),
  });
  let hasChannel = false;
  try {
    await withDeadline(CONNECT_TIME, client.connect(addressOf(settings).url));
    hasChannel = true;
    const session = await withDeadline(CONNECT_TIME, client.createSession(identity));
    const close = async (): Promise<void> => {
      await withDeadline(CLOSE_TIME, session.close(true)).catch(() => undefined);
      await leave(client);
    };
    return { client, session, close, cut: () => resetSocket(socketOf(client)) };
  } catch (error) {
    await leave(client);
    throw explain(error, settings, folder, hasChannel, datesOf(client, ahead));
  }
}
