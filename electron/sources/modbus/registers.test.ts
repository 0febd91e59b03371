import { expect, test } from 'vitest';
import { ORDERS } from '#shared/values/connection.ts';
import { dataTypeNamed } from '#shared/values/data-types.ts';
import { registersOf } from '#shared/values/modbus-item.ts';
import { bitAt, decode, decodeAt, placeOfBit } from './registers.ts';

const REPLY = Buffer.from('0000000080017fc0ffffffff3e99999a00ff80000000c2f6e9790102', 'hex');
const TYPES = ['BOOL', 'SINT', 'BYTE', 'INT', 'WORD', 'DINT', 'UDINT', 'TIME', 'REAL', 'LREAL', 'LINT'];

test.each(ORDERS)('reading in place gives what the registers alone give, in the order %s', (order) => {
  for (let at = 0; at + 8 <= REPLY.length; at += 2) {
    for (const type of TYPES.map(dataTypeNamed)) {
      const size = 2 * registersOf(type);
      const alone = decode(REPLY.subarray(at, at + size), type, order);
      expect(decodeAt(REPLY, at, size, type, order), `${type.name} at ${at}`).toBe(alone);
    }
    for (let bit = 0; bit < 16; bit++)
      expect(bitAt(REPLY, at, bit, order)).toBe((REPLY.readUInt16BE(at) & placeOfBit(bit, 1, order).mask) !== 0);
  }
});
