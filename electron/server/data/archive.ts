// A backup is a .tar.gz, so any system can look into it. gzip's checksum tells a damaged one.
import { Header, type HeaderData } from 'tar/header';
import { Pax } from 'tar/pax';

const BLOCK = 512;
const PIECE = 1 << 20;
const LONGEST_PAX = 65_536;

export const END_OF_ARCHIVE = Buffer.alloc(2 * BLOCK);

export const paddingFor = (size: number): Buffer => Buffer.alloc((BLOCK - (size % BLOCK)) % BLOCK);

/** What stands before a file's bytes. */
export function headerFor(file: Pick<HeaderData, 'path' | 'size' | 'mode' | 'mtime'>): Buffer {
  const [header, block] = [new Header({ ...file, type: 'File' }), Buffer.alloc(BLOCK)];
  const needsPax = header.encode(block);
  return needsPax ? Buffer.concat([new Pax({ path: file.path, size: file.size }).encode(), block]) : block;
}

export interface ArchivedFile {
  readonly path: string;
  readonly mode: number | undefined;
  readonly mtime: Date | undefined;
  /** It must be read to its end before the next file is asked for. */
  readonly content: AsyncIterable<Buffer>;
}

/** Throws for anything but ordinary files and folders, and for an archive that is cut short. */
export async function* filesIn(stream: AsyncIterable<Buffer>): AsyncGenerator<ArchivedFile> {
  const source = stream[Symbol.asyncIterator]();
  let rest: Buffer = Buffer.alloc(0);
  async function* pieces(size: number): AsyncGenerator<Buffer> {
    for (let left = size; left > 0; ) {
      if (rest.length === 0) rest = (await source.next()).value ?? cutShort();
      const piece = rest.subarray(0, Math.min(left, PIECE));
      [rest, left] = [rest.subarray(piece.length), left - piece.length];
      yield piece;
    }
  }
  async function take(size: number): Promise<Buffer> {
    const all: Buffer[] = [];
    for await (const piece of pieces(size)) all.push(piece);
    return Buffer.concat(all);
  }

  for (let pax: Pax | undefined; ; ) {
    const header: Header = new Header(await take(BLOCK), 0, pax);
    if (header.nullBlock) break;
    if (!header.cksumValid) throw new Error('a header is wrong');
    const { type, size = 0, mode, mtime } = header;
    const path = pax?.path ?? header.path ?? '';
    pax = undefined;
    if (type === 'ExtendedHeader' && size <= LONGEST_PAX) pax = Pax.parse(String(await take(size)));
    else if (type === 'File') yield { path, mode, mtime, content: pieces(size) };
    else if (type !== 'Directory') throw new Error(`${path} is no ordinary file`);
    await take(paddingFor(size).length);
  }
  // The checksum is at the very end.
  while (!(await source.next()).done);
}

function cutShort(): never {
  throw new Error('its end is missing');
}
