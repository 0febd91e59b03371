import type { HostApi } from '#shared/host/api.ts';

/** The host refused a call, or could not be reached. The message is for the user. */
export class HostError extends Error {}

export class HostGone extends HostError {}

/** The browser copies a longer text several times before `fetch` returns, which it does not do with a blob. */
const LONG_BODY = 500_000;

export async function callHost<Name extends keyof HostApi>(
  name: Name,
  request: Parameters<HostApi[Name]>[0],
): Promise<ReturnType<HostApi[Name]>> {
  const text = JSON.stringify(request);
  const response = await fetch(`/api/${name}`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: text.length > LONG_BODY ? new Blob([text]) : text,
  }).catch(() => {
    throw new HostGone('The Panelwright process behind this window no longer answers.');
  });
  if (response.ok) return response.json();
  const body: { error?: string } = await response.json().catch(() => ({}));
  throw new HostError(body.error ?? `The host answered with status ${response.status}.`);
}
