import type { Socket } from 'node:net';

/** After a plain close the system keeps sending what is unacknowledged, so a write could arrive minutes late. */
export function resetSocket(socket: Socket | undefined): void {
  if (socket?.readyState === 'open') socket.resetAndDestroy();
  else socket?.destroy();
}
