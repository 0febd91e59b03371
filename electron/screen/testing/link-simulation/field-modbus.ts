import type { ModbusConnection } from '#shared/values/connection.ts';
import { type Connect, withDeadline } from '../../../sources/driver.ts';
import { Gateway } from '../../../sources/modbus/gateway.ts';
import { connectThrough } from '../../../sources/modbus/modbus.ts';
import type { Client, Wire } from '../../../sources/modbus/wire.ts';
import type { FieldDevice, Name } from './field-device.ts';

const DEVICE_FAILURE = 4;

/** Where each variable lies. The readings lie apart, since a broken one fails its whole request. */
export const REGISTERS: Readonly<Record<Name, readonly [offset: number, width: 1 | 2]>> = {
  jogUp: [0, 1],
  jogDown: [1, 1],
  start: [2, 1],
  count: [3, 2],
  pump: [5, 1],
  speed: [6, 1],
  setpoint: [7, 2],
  level: [20, 2],
  pressure: [30, 2],
};
const PLACES = Object.entries(REGISTERS) as [Name, (typeof REGISTERS)[Name]][];

function readRegisters(device: FieldDevice, first: number, count: number): Buffer | typeof DEVICE_FAILURE {
  const image = Buffer.alloc(2 * 32);
  for (const [name, [offset, width]] of PLACES) {
    if (offset < first || offset >= first + count) continue;
    const value = device.read(name);
    if (value === undefined) return DEVICE_FAILURE;
    image.writeIntBE(value, 2 * offset, 2 * width);
  }
  return image.subarray(2 * first, 2 * (first + count));
}

/** The real driver and its gateway. Only the socket and the library's framing are stand-ins. */
export function modbusTo(device: FieldDevice): Connect<ModbusConnection> {
  return (settings, context) => {
    const dial = (onClose: () => void): Wire => {
      const waiting = new Set<(error: Error) => void>();
      const close = (): void => {
        connection.silence();
        onClose();
        for (const reject of waiting) reject(new Error('the device has closed the connection'));
      };
      const connection = device.network.connect(close);
      const untilClosed: Wire['untilClosed'] = (task) =>
        new Promise((resolve, reject) => {
          waiting.add(reject);
          task.then(resolve, reject).finally(() => waiting.delete(reject));
        });
      const ask = <Reply>(serve: () => Reply | undefined): Promise<Reply> =>
        withDeadline(settings.timeout, device.ask(connection, serve), context.clock);
      const write = (first: number, value: number): Promise<true> => {
        const [name] = PLACES.find(([, [offset]]) => offset === first) ?? [];
        return ask(() => (name && device.write(name, value)) || undefined);
      };
      const client = {
        setID() {},
        setTimeout() {},
        writeRegister: write,
        writeRegisters: (first: number, bytes: Buffer) => write(first, bytes.readInt32BE()),
        async readHoldingRegisters(first: number, count: number) {
          const buffer = await ask(() => readRegisters(device, first, count));
          if (buffer === DEVICE_FAILURE) throw Object.assign(new Error('Device failure'), { modbusCode: buffer });
          return { buffer };
        },
      };
      const opened = untilClosed(device.ask(connection, () => true)).then(() => undefined);
      // For these registers the driver uses no more of the library than the stand-in has.
      return { client: client as unknown as Client, opened, untilClosed, cut: close };
    };
    return connectThrough(new Gateway(dial, context.clock), settings, context);
  };
}
