import type { HostApi } from '#shared/host/api.ts';

/** The host refused a call, or could not be reached. The message is for the user. */
export class HostError extends Error {}

export class HostGone extends HostError {}

export async function callHost<Name extends keyof HostApi>(
  name: Name,
  request: Parameters<HostApi[Name]>[0],
): Promise<ReturnType<HostApi[Name]>> {
  const response = await fetch(`/api/${name}`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(request),
  }).catch(() => {
    throw new HostGone('The Panelwright process behind this window no longer answers.');
  });
  if (response.ok) return response.json();
  const body: { error?: string } = await response.json().catch(() => ({}));
  throw new HostError(body.error ?? `The host answered with status ${response.status}.`);
}
