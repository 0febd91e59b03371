import { SaxesParser } from 'saxes';
import { ATVISE_NAMESPACE } from '#shared/atvise/controls.ts';
import { MAX_DISPLAY_MB } from '#shared/host/display-api.ts';
import { FileFault } from '../../disk/fault.ts';
import { checkBytes } from '../../disk/limits.ts';
import { decodeText, encodingOf } from '../../disk/text-encoding.ts';

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
export const XLINK_NAMESPACE = 'http://www.w3.org/1999/xlink';
export const MAX_ELEMENTS = 200_000;
const MAX_DEPTH = 200;

/** Names have the usual prefix, whatever the file uses: none for SVG, `atv:`, `xml:`, and `other:`. `xlink:href` is `href`. */
export interface XmlNode {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly content: (XmlNode | string)[];
  readonly line: number;
}

const PREFIXES: ReadonlyMap<string, string> = new Map([
  ['', ''],
  [SVG_NAMESPACE, ''],
  [ATVISE_NAMESPACE, 'atv:'],
  ['http://www.w3.org/XML/1998/namespace', 'xml:'],
]);

function usualName({ uri, local }: { readonly uri: string; readonly local: string }): string {
  return uri === XLINK_NAMESPACE && local === 'href' ? local : (PREFIXES.get(uri) ?? 'other:') + local;
}

export function childrenOf({ content }: XmlNode): XmlNode[] {
  return content.filter((child) => typeof child !== 'string');
}

export function descendantsOf(node: XmlNode): XmlNode[] {
  return childrenOf(node).flatMap((child) => [child, ...descendantsOf(child)]);
}

function decoded(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  if (encoding !== 'Windows-1252' || !declared || /^(utf-?8|iso-8859-1|windows-1252|us-ascii)$/i.test(declared))
    return decodeText(bytes, encoding);
  try {
    return new TextDecoder(declared, { fatal: true }).decode(bytes);
  } catch {
    throw new FileFault(`the file cannot be read as ${declared}, the encoding that it names. Save it as UTF-8.`);
  }
}

/** Entities of a DOCTYPE are never expanded, and nothing outside the bytes is read. */
export function readSvg(bytes: Buffer): XmlNode {
  checkBytes(bytes.length, MAX_DISPLAY_MB * 2 ** 20, 'the display has');
  const text = decoded(bytes).replace(/^\s+(?=<\?xml)|^\ufeff/, '');
  if (!/^\s*</.test(text)) throw new FileFault(text.trim() ? 'this is not an SVG display.' : 'the file is empty.');
  const parser = new SaxesParser({
    xmlns: true,
    additionalNamespaces: { atv: ATVISE_NAMESPACE, xlink: XLINK_NAMESPACE },
  });
  const open: XmlNode[] = [];
  let root: XmlNode | undefined;
  let count = 0;
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^[\d:]+ /, '').replace(/\.$/, '');
    const hint = cause.includes('entity') ? '. Write & as &amp;; entities of a DOCTYPE are not expanded' : '';
    throw new FileFault(`the display is damaged at line ${parser.line}: ${cause.slice(0, 100)}${hint}.`);
  });
  parser.on('opentag', (tag) => {
    if (++count > MAX_ELEMENTS)
      throw new FileFault(`too large: a display holds at most ${MAX_ELEMENTS.toLocaleString('en')} elements.`);
    if (open.length >= MAX_DEPTH) throw new FileFault(`its elements nest more than ${MAX_DEPTH} deep, the limit.`);
    const attributes = new Map(Object.values(tag.attributes).map((one) => [usualName(one), one.value]));
    const node = { name: usualName(tag), attributes, content: [], line: parser.line };
    if (!root && node.name !== 'svg') throw new FileFault(`this is not an SVG display: it starts with <${tag.name}>.`);
    root ??= node;
    open.at(-1)?.content.push(node);
    open.push(node);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', (own) => open.at(-1)?.content.push(own));
  parser.on('cdata', (own) => open.at(-1)?.content.push(own));
  parser.write(text).close();
  if (!root) throw new FileFault('this is not an SVG display.');
  return root;
}
