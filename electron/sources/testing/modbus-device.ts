import { createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { listening } from './python-plc.ts';

/** Holding registers and coils, with the habits that a test gives them. Each request is taken to come in one piece. */
export async function modbusDevice(registers = [], habits = {}) {
  const device = { registers, writes: [], silentUnit: undefined, refuses: {}, port: 0, sockets: 0, ...habits };
  function answer(request) {
    const [code, at, number] = [request[7], request.readUInt16BE(8), request.readUInt16BE(10)];
    if (device.refuses[code]) return Buffer.from([code | 0x80, device.refuses[code]]);
    if (code === 1) return Buffer.from([1, 1, 0]);
    if (code === 3) {
      const words = Uint16Array.from({ length: number }, (_, index) => registers[at + index] ?? 0);
      return Buffer.concat([Buffer.from([3, 2 * number]), Buffer.from(words.buffer).swap16()]);
    }
    if (code === 16) registers[at] = request.readUInt16BE(13);
    else if (code !== 5) registers[at] = code === 6 ? number : (registers[at] & number) | request.readUInt16BE(12);
    device.writes.push(code === 5 ? `co${at}=${Number(number > 0)}` : `hr${at}=${registers[at]}`);
    return request.subarray(7, code === 16 ? 12 : undefined);
  }
  const server = createServer((socket) =>
    socket
      .on('error', () => undefined)
      .on('data', (request) => {
        if (request[6] === device.silentUnit) return;
        const reply = Buffer.concat([request.subarray(0, 7), answer(request)]);
        reply.writeUInt16BE(reply.length - 6, 4);
        socket.write(reply);
      }),
  );
  server.on('connection', () => device.sockets++);
  device.port = await listening(server);
  onTestFinished(() => void server.close());
  return device;
}
