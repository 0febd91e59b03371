import type { Order } from '#shared/values/connection.ts';
import type { DataType, ScalarType } from '#shared/values/data-types.ts';
import { registersOf } from '#shared/values/modbus-item.ts';
import { fromInteger, integerOf, isList, numberOf, type Value } from '#shared/values/value.ts';

// Values to registers and back.

const swapsBytesIn = (order: Order): boolean => order === 'BADC' || order === 'DCBA';
const swapsWordsIn = (order: Order): boolean => order === 'CDAB' || order === 'DCBA';

/** Between the wire's order and the highest byte first. Doing it twice changes nothing. */
function ordered(bytes: Buffer, order: Order, isText: boolean): Buffer {
  if (order === 'ABCD' && !isText) return bytes;
  const copy = Buffer.from(bytes);
  const swapsWords = !isText && swapsWordsIn(order);
  if (swapsWords) copy.reverse();
  return swapsWords === swapsBytesIn(order) ? copy : copy.swap16();
}

function decodeScalar(wire: Buffer, type: ScalarType, order: Order): Value | undefined {
  const bytes = ordered(wire, order, type.kind === 'text');
  if (type.kind === 'text') {
    const text = type.name === 'STRING' ? bytes.toString('latin1') : bytes.swap16().toString('utf16le');
    return text.split('\0')[0];
  }
  if (type.kind === 'real') return numberOf(type.name === 'REAL' ? bytes.readFloatBE() : bytes.readDoubleBE());
  if (type.kind === 'boolean') return bytes.some((byte) => byte !== 0);
  if (bytes.length <= 4) return type.min < 0n ? bytes.readIntBE(0, bytes.length) : bytes.readUIntBE(0, bytes.length);
  const bits = bytes.readBigUInt64BE();
  return fromInteger(type.min < 0n ? BigInt.asIntN(bytes.length * 8, bits) : bits);
}

/** Nothing for a REAL that is not a number. */
export function decode(wire: Buffer, type: DataType, order: Order): Value | undefined {
  if (type.kind !== 'array') return decodeScalar(wire, type, order);
  const size = 2 * registersOf(type.element);
  const items = Array.from({ length: wire.length / size }, (_, index) =>
    decodeScalar(wire.subarray(index * size, (index + 1) * size), type.element, order),
  );
  return items.every((item) => item !== undefined) ? items : undefined;
}

function wordAt(wire: Buffer, at: number, order: Order): number {
  return swapsBytesIn(order) ? wire.readUInt16LE(at) : wire.readUInt16BE(at);
}

export function bitAt(wire: Buffer, at: number, bit: number, order: Order): boolean {
  return (wordAt(wire, at, order) & (1 << bit)) !== 0;
}

const BITS = new DataView(new ArrayBuffer(4));

/** `decode` for `size` bytes of a reply. Most of what is polled has one or two registers, and is read in place. */
export function decodeAt(wire: Buffer, at: number, size: number, type: DataType, order: Order): Value | undefined {
  if (type.kind === 'array' || type.kind === 'text' || size > 4 || at + size > wire.length)
    return decode(wire.subarray(at, at + size), type, order);
  const first = wordAt(wire, at, order);
  const second = size === 4 ? wordAt(wire, at + 2, order) : 0;
  const bits = size === 2 ? first : swapsWordsIn(order) ? (second << 16) | first : (first << 16) | second;
  if (type.kind === 'boolean') return bits !== 0;
  if (type.kind === 'integer') return type.min >= 0n ? bits >>> 0 : size === 2 ? (bits << 16) >> 16 : bits;
  BITS.setInt32(0, bits);
  return numberOf(BITS.getFloat32(0));
}

/** The value must have the type. Nothing for a text that these registers cannot hold. */
export function encode(value: Value, type: DataType, order: Order, registers: number): Buffer | undefined {
  if (type.kind === 'array') {
    const items = (isList(value) ? value : []).flatMap(
      (item) => encode(item, type.element, order, registersOf(type.element)) ?? [],
    );
    return Buffer.concat(items);
  }
  const bytes = Buffer.alloc(2 * registers);
  if (type.kind === 'text') {
    const text = String(value);
    const encoded = type.name === 'STRING' ? Buffer.from(text, 'latin1') : Buffer.from(text, 'utf16le').swap16();
    if (encoded.length > bytes.length || (type.name === 'STRING' && encoded.toString('latin1') !== text))
      return undefined;
    encoded.copy(bytes);
  } else if (type.name === 'REAL') bytes.writeFloatBE(numberOf(value) ?? 0);
  else if (type.name === 'LREAL') bytes.writeDoubleBE(numberOf(value) ?? 0);
  else
    bytes.write(
      BigInt.asUintN(bytes.length * 8, integerOf(value) ?? 0n)
        .toString(16)
        .padStart(bytes.length * 2, '0'),
      'hex',
    );
  return ordered(bytes, order, type.kind === 'text');
}

/** Which of a word's registers holds this bit, and where. */
export function placeOfBit(bit: number, registers: number, order: Order): { register: number; mask: number } {
  const bytes = Buffer.from((1n << BigInt(bit)).toString(16).padStart(registers * 4, '0'), 'hex');
  const wire = ordered(bytes, order, false);
  const register = Math.floor(wire.findIndex((byte) => byte !== 0) / 2);
  return { register, mask: wire.readUInt16BE(register * 2) };
}
