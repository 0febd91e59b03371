import { once } from 'node:events';
import { connect } from 'node:net';
import ModbusSerial from 'modbus-serial';
import { resetSocket } from '../reset-socket.ts';

export type Client = ModbusSerial;

/** One socket, with the library's client on it. */
export interface Wire {
  readonly client: Client;
  readonly opened: Promise<void>;
  /** Rejects as soon as the socket closes. The library would wait for its timeout. */
  untilClosed<Result>(task: Promise<Result>): Promise<Result>;
  /** What has not arrived by now never does. */
  cut(): void;
}

export function dial(host: string, port: number, onClose: () => void): Wire {
  const socket = connect({ host, port, noDelay: true })
    .on('error', () => undefined)
    .once('close', onClose);
  const client = new ModbusSerial().on('error', () => undefined);
  const untilClosed: Wire['untilClosed'] = (task) =>
    new Promise((resolve, reject) => {
      const fail = (): void => reject(new Error('the device has closed the connection'));
      socket.once('close', fail);
      task.then(resolve, reject).finally(() => socket.off('close', fail));
    });
  return {
    client,
    opened: untilClosed(once(socket, 'connect')).then(() => client.linkTCP(socket, { port })),
    untilClosed,
    cut: () => resetSocket(socket),
  };
}
