import type { Order } from '#shared/values/connection.ts';
import type { DataType, ScalarType } from '#shared/values/data-types.ts';
import { registersOf } from '#shared/values/modbus-item.ts';
import { fromInteger, integerOf, isList, numberOf, type Value } from '#shared/values/value.ts';

// Values to registers and back.

/** Between the wire's order and the highest byte first. Doing it twice changes nothing. */
function ordered(bytes: Buffer, order: Order, isText: boolean): Buffer {
  if (order === 'ABCD' && !isText) return bytes;
  const copy = Buffer.from(bytes);
  const swapsBytes = order === 'BADC' || order === 'DCBA';
  const swapsWords = !isText && (order === 'CDAB' || order === 'DCBA');
  if (swapsWords) copy.reverse();
  return swapsWords === swapsBytes ? copy : copy.swap16();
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
