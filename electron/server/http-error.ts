import type { WireReply } from '#shared/webmi/transport.ts';

export function httpError(status: number, errorstring: string): WireReply {
  return { status, body: JSON.stringify({ error: status, errorstring }) };
}
