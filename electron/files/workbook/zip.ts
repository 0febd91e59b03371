import { promisify } from 'node:util';
import { constants, crc32, deflateRawSync, inflateRaw, inflateRawSync, type ZlibOptions } from 'node:zlib';
import { finish, type Steps } from '#shared/project/steps.ts';
import { cutShort, damaged, FileFault } from '../disk/fault.ts';
import { checkBytes, MAX_UNZIPPED_BYTES } from '../disk/limits.ts';

/** An entry stays compressed until it is needed, and is copied so when it was not changed. */
export interface ZipEntry {
  readonly name: string;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly data: Buffer;
}

const LOCAL_HEADER = 0x04034b50;
const DIRECTORY_HEADER = 0x02014b50;
const DIRECTORY_END = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const IN_ZIP64_FIELD = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const ENCRYPTED_FLAG = 1;
const UTF8_FLAG = 0x800;
/** 1 January 1980, as Excel writes it: the same content always gives the same bytes. */
const FIXED_DATE = 0x21;
const MAX_ENTRIES = 0xffff;
const BYTES_PER_STEP = 512 * 1024;

export function readZip(bytes: Buffer): ZipEntry[] {
  const end = bytes.lastIndexOf('504b0506', -22, 'hex');
  if (end < 0) throw cutShort();
  try {
    const entries = readDirectory(bytes, end);
    const size = entries.reduce((sum, entry) => sum + entry.size, 0);
    checkBytes(size, MAX_UNZIPPED_BYTES, 'unpacked, the workbook has');
    return entries;
  } catch (error) {
    throw error instanceof RangeError ? damaged('its list of parts points outside the file') : error;
  }
}

function readDirectory(bytes: Buffer, end: number): ZipEntry[] {
  const readUInt64 = (offset: number): number => Number(bytes.readBigUInt64LE(offset));
  const end64 = end >= 20 && bytes.readUInt32LE(end - 20) === ZIP64_LOCATOR ? readUInt64(end - 12) : undefined;
  const count = end64 === undefined ? bytes.readUInt16LE(end + 10) : readUInt64(end64 + 32);
  if (count > MAX_ENTRIES) throw new FileFault(`too large: a workbook holds at most ${MAX_ENTRIES} parts.`);
  let at = end64 === undefined ? bytes.readUInt32LE(end + 16) : readUInt64(end64 + 48);

  return Array.from({ length: count }, (): ZipEntry => {
    if (bytes.readUInt32LE(at) !== DIRECTORY_HEADER) throw damaged('its list of parts cannot be read');
    if (bytes.readUInt16LE(at + 8) & ENCRYPTED_FLAG) throw new FileFault('the file is encrypted with a password.');
    const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
    const extraEnd = nameEnd + bytes.readUInt16LE(at + 30);
    const name = bytes.toString('utf8', at + 46, nameEnd);

    let zip64 = nameEnd;
    while (zip64 < extraEnd && bytes.readUInt16LE(zip64) !== 1) zip64 += 4 + bytes.readUInt16LE(zip64 + 2);
    let wideFields = 0;
    const field = (offset: number): number => {
      const value = bytes.readUInt32LE(at + offset);
      return value === IN_ZIP64_FIELD ? readUInt64(zip64 + 4 + 8 * wideFields++) : value;
    };
    const [size, packedSize, local] = [field(24), field(20), field(42)];
    if (bytes.readUInt32LE(local) !== LOCAL_HEADER) throw damaged(`its part ${JSON.stringify(name)} is missing`);
    const start = local + 30 + bytes.readUInt16LE(local + 26) + bytes.readUInt16LE(local + 28);
    const data = bytes.subarray(start, start + packedSize);
    const entry = { name, method: bytes.readUInt16LE(at + 10), crc: bytes.readUInt32LE(at + 16), size, data };
    at = extraEnd + bytes.readUInt16LE(at + 32);
    return entry;
  });
}

function inflateLimits({ size }: ZipEntry): ZlibOptions {
  return { maxOutputLength: size + 1, chunkSize: size + 64 };
}

export function unpack(entry: ZipEntry): Buffer {
  const { name, method, crc, size, data } = entry;
  try {
    const content = method === STORED ? data : inflateRawSync(data, inflateLimits(entry));
    if (content.length === size && crc32(content) === crc) return content;
  } catch {
    // Reported below, as a wrong checksum is.
  }
  throw damaged(`its part ${JSON.stringify(name)} cannot be unpacked`);
}

/** The same entry, inflated on another thread. A damaged one stays as it is, for `unpack` to report. */
export async function inflated(entry: ZipEntry): Promise<ZipEntry> {
  if (entry.method === STORED) return entry;
  const data = await promisify(inflateRaw)(entry.data, inflateLimits(entry)).catch(() => undefined);
  return data ? { ...entry, method: STORED, data } : entry;
}

export function pack(name: string, content: Buffer): ZipEntry {
  return finish(packInSteps(name, content));
}

export function* packInSteps(name: string, content: Buffer): Steps<ZipEntry> {
  const pieces: Buffer[] = [];
  for (let at = 0; at === 0 || at < content.length; at += BYTES_PER_STEP) {
    const end = at + BYTES_PER_STEP;
    // Pieces that end in a flush join up to one stream.
    const finishFlush = end < content.length ? constants.Z_SYNC_FLUSH : constants.Z_FINISH;
    // On sheet XML level 3 is about three times as fast as the default, for a slightly larger file.
    pieces.push(deflateRawSync(content.subarray(at, end), { level: 3, finishFlush }));
    yield Math.min(1, end / content.length);
  }
  return { name, method: DEFLATED, crc: crc32(content), size: content.length, data: Buffer.concat(pieces) };
}

export function writeZip(entries: readonly ZipEntry[]): Buffer {
  const body: Buffer[] = [];
  const directory: Buffer[] = [];
  let offset = 0;
  for (const entry of entries) {
    const name = Buffer.from(entry.name);
    const local = Buffer.alloc(30);
    local.writeUInt32LE(LOCAL_HEADER, 0);
    local.writeUInt16LE(20, 4);
    local.writeUInt16LE(name.length === entry.name.length ? 0 : UTF8_FLAG, 6);
    local.writeUInt16LE(entry.method, 8);
    local.writeUInt16LE(FIXED_DATE, 12);
    local.writeUInt32LE(entry.crc, 14);
    local.writeUInt32LE(entry.data.length, 18);
    local.writeUInt32LE(entry.size, 22);
    local.writeUInt16LE(name.length, 26);
    body.push(local, name, entry.data);

    const listed = Buffer.alloc(46);
    listed.writeUInt32LE(DIRECTORY_HEADER, 0);
    listed.writeUInt16LE(20, 4);
    local.copy(listed, 6, 4);
    listed.writeUInt32LE(offset, 42);
    directory.push(listed, name);
    offset += local.length + name.length + entry.data.length;
  }
  const listing = Buffer.concat(directory);
  const end = Buffer.alloc(22);
  end.writeUInt32LE(DIRECTORY_END, 0);
  end.writeUInt16LE(entries.length, 8);
  end.writeUInt16LE(entries.length, 10);
  end.writeUInt32LE(listing.length, 12);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...body, listing, end]);
}
