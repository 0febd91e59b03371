import { isImageName, isSvgName } from '#shared/paint/painter.ts';

/** A display, or an image that one may name. */
export interface DisplayFile {
  /** From the folder of the import, with forward slashes. */
  readonly path: string;
  read(): Promise<Buffer>;
}

/** An export ends the name of each file, and of the folder that it has to itself, in seven hex digits. */
const SUFFIX = /_[\da-f]{7}(?=[./]|$)/gi;

/** The path as references spell it. */
export function barePath(path: string): string {
  return path
    .replace(/(\/[^/]+)?\.display(?=[./])/i, '')
    .replace(/(?<=^|\/)([^/]+)\/(?=\1(\.\w+)?$)/, (folder, name: string) => (name.search(SUFFIX) < 0 ? folder : ''))
    .replace(SUFFIX, '')
    .replace(/(\.\w{3,4})\1$/, '$1');
}

export function decoded(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url.replace(/%2F/gi, '/');
  }
}

/** From the whole path down to the name with its ending. A file's name may have lost the signs of its address. */
function endingsOf(path: string): string[] {
  const parts = path
    .normalize()
    .toLowerCase()
    .split(/[./\\]/)
    .slice(-20)
    .map((part) => part.replace(/[^\p{L}\p{N}]/gu, '_'));
  return parts.slice(0, -1).map((_, index) => parts.slice(index).join('/'));
}

const isInLibrary = (path: string): boolean => /(^|[./])objectdisplays[./]/i.test(path);

/** In capitals, as atvise has it. A folder of the user's may be called `resources` too. */
export function isResource(path: string): boolean {
  return /(^|[./])RESOURCES([./]|%2[Ff])/.test(path);
}

/** Finds the file whose path ends most like a node address or a URL. Nothing is ever looked for outside the files. */
export class FileIndex {
  /** By an ending, and by that with the kind of folder, the first file that has it. */
  readonly #files = new Map<string, DisplayFile>();

  constructor(files: readonly DisplayFile[]) {
    const note = (spelt: (path: string) => string): void => {
      for (const file of files.filter(({ path }) => isImageName(path))) {
        for (const ending of endingsOf(spelt(file.path)))
          for (const key of [ending, `${kindOf(file.path)} ${ending}`])
            if (!this.#files.has(key)) this.#files.set(key, file);
      }
    };
    note((path) => decoded(path).replace(/(\/[^/]+)?\.display(?=[./])/i, ''));
    note((path) => barePath(decoded(path)));
  }

  find(target: string, isDisplay: boolean): DisplayFile | undefined {
    const address = decoded(target.trim().replace(/^ns=\d+;s=/, ''));
    for (const ending of endingsOf(isDisplay ? `${address}.svg` : address.replace(/[?#].*/s, ''))) {
      const file = this.#files.get(`${kindOf(address)} ${ending}`) ?? this.#files.get(ending);
      if (file && (!isDisplay || isSvgName(file.path))) return file;
    }
    return undefined;
  }
}

function kindOf(path: string): string {
  return isResource(path) ? 'resource' : isInLibrary(path) ? 'object' : 'page';
}
