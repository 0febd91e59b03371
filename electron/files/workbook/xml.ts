// A scanner that edits XML as text, so that all it does not touch stays as it was written. Elements are found by
// their local name under any prefix, and must not nest within one of the same name.
import { damaged } from '../disk/fault.ts';

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const QUOTED = `(?:"[^"]*"|'[^']*')`;

export function escapeXml(text: string): string {
  if (!/[&<>]/.test(text)) return text;
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

function escapeAttribute(text: string): string {
  if (/^\w*$/.test(text)) return text;
  return escapeXml(text)
    .replaceAll('"', '&quot;')
    .replace(/[\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function unescapeXml(xml: string): string {
  if (!/[&\r]/.test(xml)) return xml;
  return xml.replace(/\r\n?/g, '\n').replace(/&(?:#(\d+|x[\da-f]+)|(amp|lt|gt|quot|apos));/gi, (all, code, name) => {
    if (name) return ENTITIES[name] ?? all;
    const point = Number(`0${code}`);
    return point <= 0x10ffff ? String.fromCodePoint(point) : all;
  });
}

/** The same XML without comments and CDATA sections, in which the scanner would mistake text for tags. */
export function plainXml(xml: string): string {
  // Searching from the rare character is several times as fast as from the `<`.
  if (!xml.includes('!--') && !xml.includes('![CDATA[')) return xml;
  return xml.replace(/<!--.*?(?:-->|$)|<!\[CDATA\[(.*?)(?:\]\]>|$)/gs, (_, text = '') => escapeXml(text));
}

function cached(build: (name: string) => RegExp): (name: string) => RegExp {
  const patterns = new Map<string, RegExp>();
  return (name) => {
    const pattern = patterns.get(name) ?? build(name);
    patterns.set(name, pattern);
    return pattern;
  };
}

const openTagPattern = cached(
  (name) => new RegExp(`<((?:[\\w.-]+:)?)(${name})(?=[\\s/>])[^<>"']*(?:${QUOTED}[^<>"']*)*>`, 'g'),
);
const attributePattern = cached(
  (name) => new RegExp(`^(<[^\\s>]+(?:\\s+[^\\s=]+\\s*=\\s*${QUOTED})*?)\\s+${name}\\s*=\\s*(${QUOTED})`),
);

/** The name of the attribute that points at a relationship, whatever its prefix. For `get` only. */
export const RELATIONSHIP_ID = '[\\w.-]+:id';

export class XmlElement {
  /** With its colon, or empty. */
  readonly prefix: string;
  readonly name: string;
  /** The XML between the tags. */
  content: string;
  /** Where it stood in the XML that it was found in. */
  start = 0;
  end = 0;
  private openTag: string;
  private removed = false;

  constructor(prefix: string, name: string, openTag = `<${prefix}${name}/>`, content = '') {
    this.prefix = prefix;
    this.name = name;
    this.openTag = openTag;
    this.content = content;
  }

  get text(): string {
    return unescapeXml(this.content);
  }

  set text(text: string) {
    if (text !== this.text) this.content = escapeXml(text);
  }

  get(attribute: string): string | undefined {
    const quoted = attributePattern(attribute).exec(this.openTag)?.[2];
    return quoted && unescapeXml(quoted.slice(1, -1));
  }

  getInAnyNamespace(attribute: string): string | undefined {
    return this.openTag.includes(attribute) ? this.get(`[\\w.-]+:${attribute}`) : undefined;
  }

  isOn(attribute: string): boolean {
    return ['1', 'true'].includes(this.get(attribute) ?? '');
  }

  /** `undefined` takes the attribute away. */
  set(attribute: string, value: string | number | undefined): this {
    const old = this.openTag.includes(attribute) ? this.get(attribute) : undefined;
    if (old === value?.toString()) return this;
    const written = value === undefined ? '' : ` ${attribute}="${escapeAttribute(String(value))}"`;
    const end = this.openTag.endsWith('/>') ? '/>' : '>';
    this.openTag =
      old === undefined
        ? this.openTag.slice(0, -end.length) + written + end
        : this.openTag.replace(attributePattern(attribute), (_, before) => before + written);
    return this;
  }

  /** Changes an attribute if it is there. */
  update(attribute: string, change: (value: string) => string | number | undefined): this {
    const value = this.get(attribute);
    return value === undefined ? this : this.set(attribute, change(value));
  }

  /** Changes the descendants of this name, as `editElements` does. */
  edit(name: string, change: (element: XmlElement) => void): this {
    this.content = editElements(this.content, name, change);
    return this;
  }

  /** A new element under the same prefix. */
  create(name: string, content = ''): XmlElement {
    return new XmlElement(this.prefix, name, undefined, content);
  }

  emptyCopy(): XmlElement {
    return new XmlElement(this.prefix, this.name, this.openTag.replace(/\/?>$/, '/>'));
  }

  remove(): void {
    this.removed = true;
  }

  toString(): string {
    if (this.removed) return '';
    const closeTag = `</${this.prefix}${this.name}>`;
    if (!this.openTag.endsWith('/>')) return this.openTag + this.content + closeTag;
    return this.content ? `${this.openTag.slice(0, -2)}>${this.content}${closeTag}` : this.openTag;
  }
}

/** The first element at or after `from`. `name` may list several: `row|col`. */
export function findElement(xml: string, name: string, from = 0): XmlElement | undefined {
  const pattern = openTagPattern(name);
  pattern.lastIndex = from;
  const match = pattern.exec(xml);
  if (!match) return undefined;
  const openTag = match[0];
  const element = new XmlElement(match[1] ?? '', match[2] ?? '', openTag);
  element.start = match.index;
  element.end = match.index + openTag.length;
  if (openTag.endsWith('/>')) return element;

  const closeTag = `</${element.prefix}${element.name}`;
  for (let close = xml.indexOf(closeTag, element.end); close >= 0; close = xml.indexOf(closeTag, close + 1)) {
    const end = xml.indexOf('>', close) + 1;
    if (end === 0) break;
    if (xml.slice(close + closeTag.length, end - 1).trim()) continue;
    element.content = xml.slice(element.end, close);
    element.end = end;
    return element;
  }
  throw damaged(`an XML element <${element.name}> is never closed`);
}

export function* findElements(xml: string, name: string): Generator<XmlElement> {
  for (let element = findElement(xml, name); element; element = findElement(xml, name, element.end)) yield element;
}

/** The XML after `change` has altered or removed each element of this name. */
export function editElements(xml: string, name: string, change: (element: XmlElement) => void): string {
  let result = '';
  let copied = 0;
  for (const element of findElements(xml, name)) {
    change(element);
    result += xml.slice(copied, element.start) + element.toString();
    copied = element.end;
  }
  return result + xml.slice(copied);
}

/** Edits the items of a list, keeps its count right, and removes it with its last item: Excel refuses an empty one. */
export function editList(xml: string, name: string, item: string, change: (element: XmlElement) => void): string {
  return editElements(xml, name, (list) => {
    const before = list.content;
    if (list.edit(item, change).content === before) return;
    const { length } = [...findElements(list.content, item)];
    if (length === 0) list.remove();
    else list.update('count', () => length);
  });
}
