import { cutShort } from '../fault.ts';

const HEADER_BYTES = 512;
const LISTED_TABLES = 109;
/** Higher numbers mark a sector as free, or as the last of its chain. */
const LAST_SECTOR = 0xfffffffa;
const END_OF_SHEET = '0a000000';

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
  // Some writers do not fill up the sector in which the last sheet ends.
  const round = bytes.toString('hex', bytes.length - 4) === END_OF_SHEET ? Math.ceil : Math.floor;
  const present = round(bytes.length / size) - 1;
  const isMissing = (sector: number): boolean => sector >= present && sector <= LAST_SECTOR;
  if (isMissing(bytes.readUInt32LE(48))) throw cutShort();
  for (const [number, table] of tables.entries()) {
    for (let at = 0; at < entries && number * entries + at < present; at++) {
      if (isMissing(entry(table, at))) throw cutShort();
    }
  }
}
