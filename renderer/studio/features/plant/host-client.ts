import { ARMING_KEY, CUSTOM_KEY, isHarmless, plcPath, SIMULATOR_PATH } from '#shared/host/link-api.ts';
import type { Submission } from '#shared/webmi/api.ts';
import type { WebMIClient } from '#shared/webmi/client.ts';
import { encodeWrite } from '#shared/webmi/encode.ts';
import type { Verdict, WireRequest } from '#shared/webmi/transport.ts';
import { connectTo } from '../../../player/connection.ts';
import type { Session } from '../../core/project/session.ts';
import type { ArmingGate } from './arming-gate.ts';
import { isOnPlc } from './link-state.ts';
import { trafficOf } from './traffic.ts';

interface PlcOptions {
  readonly id: string;
  readonly name: string;
  /** In milliseconds. */
  readonly timeout: number;
  readonly gate: ArmingGate;
  readonly signal: AbortSignal;
  /** The client has refused a write by itself, so the host has not seen it. */
  onUnsent(form: string, reason: string): void;
}

function verdictFor({ custom }: WireRequest, token?: string): Verdict | undefined {
  if (!custom && token === undefined) return undefined;
  return { headers: { ...(custom && { [CUSTOM_KEY]: '1' }), ...(token && { [ARMING_KEY]: token }) } };
}

export function connectToSimulator(session: Session, signal: AbortSignal): WebMIClient {
  return connectTo(SIMULATOR_PATH, {
    signal,
    guard: (request) => verdictFor(request),
    tap: trafficOf(session).tapFor('Simulator', () => !isOnPlc(session)),
  });
}

export function connectToPlc(session: Session, { id, name, timeout, gate, signal, onUnsent }: PlcOptions): WebMIClient {
  // The client's own writes are the only requests that wait their turn. They are lasting, unlike a call named `write`.
  const tokenFor = ({ command, body, custom, lasting }: WireRequest): string | undefined => {
    if (custom) return gate.token;
    if (command === 'write' && lasting) return gate.tokenForWrite(body);
    return isHarmless(command) ? undefined : gate.token;
  };
  const client = connectTo(plcPath(id), {
    timeout,
    signal,
    guard: (request) => verdictFor(request, tokenFor(request)),
    tap: trafficOf(session).tapFor(name),
  });
  const send = client.submit.bind(client);
  const submit = (submission: Submission): void => {
    const form = encodeWrite(submission.addresses, submission.values);
    const settle = gate.issue(form, submission.isRelease);
    send({
      ...submission,
      callback(results) {
        if (settle() === 'unsent') onUnsent(form, results[0]?.errorstring ?? '');
        submission.callback(results);
      },
    });
  };
  return Object.assign(client, { submit });
}
