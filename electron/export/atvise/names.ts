import type { Container } from '#shared/compile/structure.ts';

const LONGEST_NAME = 80;

/** A dot would part a node address, and Windows keeps some names to itself. */
function safeName(name: string): string {
  const plain = [...name.normalize('NFC').replace(/[^\p{L}\p{N}_ -]/gu, '_')].slice(0, LONGEST_NAME).join('');
  return plain.trim().replace(/^(con|prn|aux|nul|com\d|lpt\d|)$/i, '$1_');
}

/** Hands out each name once, with a number behind it if need be. */
class Names {
  readonly #taken: Set<string>;
  readonly #numbers = new Map<string, number>();

  constructor(taken: readonly string[] = []) {
    this.#taken = new Set(taken);
  }

  take(wanted: string, isReserved = (_: string): boolean => false): string {
    let [name, number] = [wanted, this.#numbers.get(wanted) ?? 1];
    while (this.#taken.has(name.toLowerCase()) || isReserved(name.toLowerCase()))
      name = `${wanted.replace(/_$/, '')}_${++number}`;
    this.#numbers.set(wanted, number);
    this.#taken.add(name.toLowerCase());
    return name;
  }
}

/** Pages and object displays have a folder each. Whoever has a safe name of its own keeps it. */
export class DisplayNames {
  readonly #folders = { pages: new Names(), objects: new Names() };
  readonly #reserved: ReadonlySet<string>;

  constructor(containers: readonly Container[]) {
    this.#reserved = new Set(containers.map(({ kind, name }) => `${kind === 'page'} ${name.toLowerCase()}`));
  }

  next({ kind, name }: Pick<Container, 'kind' | 'name'>, hasClaim = true): string {
    const isPage = kind === 'page';
    const isReserved = (one: string): boolean =>
      !(hasClaim && one === name.toLowerCase()) && this.#reserved.has(`${isPage} ${one}`);
    return this.#folders[isPage ? 'pages' : 'objects'].take(safeName(name), isReserved);
  }
}

/** For the objects of one display. None has two underscores in a row, which are for the parts of an object. */
export function elementIds(addresses: readonly string[]): string[] {
  const ids = new Names(['background', 'frame', 'content']);
  return addresses.map((address) => {
    const own = address.slice(address.lastIndexOf('/') + 1).replace(/\[(\d+)\]$/, '_$1');
    const plain = own.replace(/[^\p{L}\p{N}_.-]/gu, '_').replace(/^(?![\p{L}_])/u, '_');
    return ids.take(plain.replace(/_+/g, '_'));
  });
}
