import { posix } from 'node:path';
import type { Steps } from '#shared/project/steps.ts';
import { damaged } from '../disk/fault.ts';
import { decodeText } from '../disk/text-encoding.ts';
import { editElements, findElements, plainXml, type XmlElement } from './xml.ts';
import { inflated, pack, packInSteps, readZip, unpack, writeZip, type ZipEntry } from './zip.ts';

export interface Relationship {
  readonly id: string;
  /** The last word of the type, which the strict and the usual namespace share: `worksheet`. */
  readonly kind: string;
  readonly type: string;
  /** The part that it points at. */
  readonly part: string;
}

export const CONTENT_TYPES = '[Content_Types].xml';

const PRELOAD_BYTES = 1_000_000;

/** Part names ignore case, and writers differ on slashes and percent signs. */
function partKey(name: string): string {
  const plain = name.replace(/(%[\da-f]{2})+/gi, (code) => Buffer.from(code.replaceAll('%', ''), 'hex').toString());
  return plain.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();
}

export function relationshipsPart(part: string): string {
  return posix.join(posix.dirname(part), '_rels', `${posix.basename(part)}.rels`);
}

/** The parts of a workbook's zip file, and the changes made to them. The part `''` is the file itself. */
export class Parts {
  /** As they were read. */
  readonly bytes: Buffer;
  private readonly entries: Map<string, ZipEntry>;
  private readonly preloaded = new Map<ZipEntry, ZipEntry>();
  private readonly texts = new Map<string, string>();
  private readonly changed = new Set<string>();

  constructor(bytes: Buffer) {
    this.bytes = bytes;
    this.entries = new Map(readZip(bytes).map((entry) => [partKey(entry.name), entry]));
  }

  has(part: string): boolean {
    return this.entries.has(partKey(part));
  }

  names(): string[] {
    return [...this.entries.keys()];
  }

  /** Unpacks the XML ahead of reading, without holding up the event loop. */
  async preload(): Promise<this> {
    for (const [key, entry] of this.entries) {
      if (key.endsWith('.xml') && entry.size > PRELOAD_BYTES) this.preloaded.set(entry, await inflated(entry));
    }
    return this;
  }

  text(part: string): string {
    const key = partKey(part);
    const entry = this.entries.get(key);
    if (!entry) throw damaged(`its part ${JSON.stringify(part)} is missing`);
    const text = this.texts.get(key) ?? plainXml(decodeText(this.unpack(entry)));
    this.texts.set(key, text);
    return text;
  }

  /** Does the work of `text` in steps, for a part that may be large, and does not keep it. */
  *load(part: string): Steps<string> {
    const entry = this.entries.get(partKey(part));
    if (!entry || entry.size <= PRELOAD_BYTES || this.texts.has(partKey(part))) return this.text(part);
    const bytes = this.unpack(entry);
    yield 0;
    const text = decodeText(bytes);
    yield 0;
    return plainXml(text);
  }

  private unpack(entry: ZipEntry): Buffer {
    const bytes = unpack(this.preloaded.get(entry) ?? entry);
    this.preloaded.delete(entry);
    return bytes;
  }

  edit(part: string, change: (xml: string) => string): void {
    const before = this.text(part);
    const after = change(before);
    if (after !== before) this.replace(part, after);
  }

  replace(part: string, xml: string): void {
    this.texts.set(partKey(part), xml);
    this.changed.add(partKey(part));
  }

  editElements(part: string, name: string, change: (element: XmlElement) => void): void {
    this.edit(part, (xml) => editElements(xml, name, change));
  }

  add(part: string, xml: string, contentType: string): void {
    this.entries.set(partKey(part), pack(part, Buffer.from(xml)));
    this.texts.set(partKey(part), xml);
    this.setContentType(part, contentType);
  }

  setContentType(part: string, contentType: string): void {
    this.editElements(CONTENT_TYPES, 'Types', (types) => {
      let listed = false;
      types.edit('Override', (override) => {
        if (partKey(override.get('PartName') ?? '') !== partKey(part)) return;
        override.set('ContentType', contentType);
        listed = true;
      });
      if (!listed)
        types.content += types.create('Override').set('PartName', `/${part}`).set('ContentType', contentType);
    });
  }

  /** The relationships from a part to other parts that exist; of all kinds, or of one. */
  related(source: string, kind?: string): Relationship[] {
    const listing = relationshipsPart(source);
    if (!this.has(listing)) return [];
    return [...findElements(this.text(listing), 'Relationship')].flatMap((element) => {
      const type = element.get('Type') ?? '';
      const target = (element.get('Target') ?? '').replaceAll('\\', '/');
      const part = posix.join(target.startsWith('/') ? '/' : `/${posix.dirname(source)}`, target).slice(1);
      const found = { id: element.get('Id') ?? '', kind: posix.basename(type), type, part };
      return element.get('TargetMode') !== 'External' && this.has(part) && found.kind === (kind ?? found.kind)
        ? [found]
        : [];
    });
  }

  /** Returns the new relationship's id. */
  relate(source: string, type: string, part: string): string {
    const listing = relationshipsPart(source);
    const taken = new Set([...findElements(this.text(listing), 'Relationship')].map((element) => element.get('Id')));
    let number = taken.size + 1;
    while (taken.has(`rId${number}`)) number++;
    const target = posix.relative(`/${posix.dirname(source)}`, `/${part}`);
    this.editElements(listing, 'Relationships', (list) => {
      list.content += list.create('Relationship').set('Id', `rId${number}`).set('Type', type).set('Target', target);
    });
    return `rId${number}`;
  }

  /** Removes a relationship, and with it the parts that nothing else leads to. */
  unrelate(source: string, id: string): void {
    const before = this.reachable();
    this.editElements(relationshipsPart(source), 'Relationship', (element) => {
      if (element.get('Id') === id) element.remove();
    });
    const after = this.reachable();
    const dropped = [...before].filter((key) => !after.has(key));
    for (const key of dropped) {
      this.entries.delete(key);
      this.entries.delete(relationshipsPart(key));
    }
    this.editElements(CONTENT_TYPES, 'Override', (override) => {
      if (dropped.includes(partKey(override.get('PartName') ?? ''))) override.remove();
    });
  }

  private reachable(): Set<string> {
    const found = new Set(['']);
    for (const source of found) for (const { part } of this.related(source)) found.add(partKey(part));
    return found;
  }

  *toBytes(): Steps<Buffer> {
    if (this.changed.size === 0) return this.bytes;
    const entries: ZipEntry[] = [];
    for (const [key, entry] of this.entries) {
      if (!this.changed.has(key)) {
        entries.push(entry);
        continue;
      }
      const xml = this.text(key).replace(/^(\uFEFF?<\?xml[^>]*encoding=["'])(?!utf-8)[^"']*/i, '$1UTF-8');
      yield 0;
      entries.push(yield* packInSteps(entry.name, Buffer.from(xml)));
    }
    return writeZip(entries);
  }
}
