import { cutShort } from '../disk/fault.ts';

const HEADER_BYTES = 512;
const LISTED_TABLES = 109;
/** Higher numbers mark a sector as free, or as the last of its chain. */
const LAST_SECTOR = 0xfffffffa;
const DIRECTORY_ENTRY_BYTES = 128;
const SMALLEST_OWN_STREAM = 4096;
const END_OF_SHEET = '0a000000';
const NO_RECORDS = Buffer.alloc(0);

/**
 * The records of an .xls file, or none if they are so few that they have no sectors of their own. Throws if the
 * container has sectors in use beyond its end.
 */
export function workbookStreamOf(bytes: Buffer): Buffer {
  if (bytes[0] !== 0xd0) return bytes;
  const chainFrom = checkedChainsOf(bytes);
  const directory = chainFrom(bytes.readUInt32LE(48));
  const streams: number[] = [];
  for (let at = 0; at + DIRECTORY_ENTRY_BYTES <= directory.length; at += DIRECTORY_ENTRY_BYTES) {
    if (directory.toString('utf16le', at, at + 18) === 'Workbook\0') streams.push(at);
  }
  // An embedded workbook has the same name.
  const [at] = streams;
  if (at === undefined || streams.length > 1) return NO_RECORDS;
  const length = directory.readUInt32LE(at + 120);
  return length < SMALLEST_OWN_STREAM ? NO_RECORDS : chainFrom(directory.readUInt32LE(at + 116)).subarray(0, length);
}

/** Checks the allocation table, and gives what reads the chain that starts at a sector. */
function checkedChainsOf(bytes: Buffer): (first: number) => Buffer {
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

  return (first) => {
    const chain = Buffer.alloc(bytes.length);
    let filled = 0;
    // Damage can close a chain to a ring.
    for (let sector = first, left = present; sector < present && left > 0; left--) {
      filled += bytes.copy(chain, filled, (sector + 1) * size, (sector + 2) * size);
      const table = tables[Math.floor(sector / entries)];
      sector = table === undefined ? present : entry(table, sector % entries);
    }
    return chain.subarray(0, filled);
  };
}
