import { cutShort } from '../fault.ts';

const HEADER_BYTES = 512;
const LISTED_TABLES = 109;
const FREE = 0xffffffff;

/** Throws if the container of an .xls file has sectors in use beyond its end. */
export function checkCompoundFile(bytes: Buffer): void {
  if (bytes[0] !== 0xd0) return;
  if (bytes.length < HEADER_BYTES) throw cutShort();
  const size = bytes.readUInt16LE(30) === 12 ? 4096 : 512;
  const entries = size / 4;
  const entry = (sector: number, index: number): number => {
    if ((sector + 2) * size > bytes.length) throw cutShort();
    return bytes.readUInt32LE((sector + 1) * size + index * 4);
  };
  const count = bytes.readUInt32LE(44);
  if (count * size > bytes.length) throw cutShort();

  // The header lists the first sectors of the allocation table, and a chain of sectors lists the others.
  const tables = Array.from({ length: Math.min(count, LISTED_TABLES) }, (_, at) => bytes.readUInt32LE(76 + at * 4));
  for (let list = bytes.readUInt32LE(68); tables.length < count; list = entry(list, entries - 1)) {
    for (let at = 0; at < entries - 1 && tables.length < count; at++) tables.push(entry(list, at));
  }
  // Some writers do not fill up the last sector, or leave zeros in the table beyond it.
  const present = Math.ceil(bytes.length / size) - 1;
  for (const [number, table] of tables.entries()) {
    for (let at = 0; at < entries; at++) {
      const next = entry(table, at);
      if (number * entries + at >= present && next !== FREE && next !== 0) throw cutShort();
    }
  }
}
