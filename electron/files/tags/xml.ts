import { SaxesParser } from 'saxes';
import { FileFault } from '../disk/fault.ts';

/** Names have no namespace prefix. */
export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Element[];
  readonly line: number;
  text: string;
}

export const MAX_ELEMENTS = 2_000_000;
const MAX_DEPTH = 200;
/** Program code is most of an export, and declares nothing. */
const CODE = new Set(['Routines', 'body', 'Implementation', 'Method', 'SW.Blocks.CompileUnit']);

/** Entities of a DOCTYPE are never expanded, and nothing outside the text is read. */
export function readXml(text: string): Element {
  const parser = new SaxesParser();
  const top: Element = { name: '', attributes: {}, children: [], line: 1, text: '' };
  const open: (Element | undefined)[] = [top];
  const blank = /^\s*/.exec(text)?.[0] ?? '';
  const linesBefore = blank.split('\n').length - 1;
  let [count, line] = [0, 1];
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^[\d:]+ /, '').replace(/\.$/, '');
    throw new FileFault(`the XML is damaged at line ${parser.line + linesBefore}: ${cause.slice(0, 100)}.`);
  });
  parser.on('opentagstart', () => {
    // The parser has already passed a line break that ends the name.
    line = parser.line + linesBefore - (parser.column === 0 ? 1 : 0);
  });
  parser.on('opentag', (tag) => {
    if (open.length > MAX_DEPTH) throw new FileFault(`line ${line}: elements nest more than ${MAX_DEPTH} deep.`);
    const [parent, name] = [open.at(-1), tag.name.slice(tag.name.indexOf(':') + 1)];
    // Rockwell lists the value of each element of an array, and the first tells the type of all.
    const isKept = parent && !CODE.has(name) && !(name === 'Element' && parent.children[0]?.name === name);
    const element = isKept ? { name, attributes: tag.attributes, children: [], line, text: '' } : undefined;
    if (element && ++count > MAX_ELEMENTS)
      throw new FileFault(`too large: an export holds at most ${MAX_ELEMENTS.toLocaleString('en')} XML elements.`);
    if (element) parent?.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  const addText = (own: string): void => {
    const element = open.at(-1);
    if (element) element.text += own;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(text.slice(blank.length)).close();
  return top.children[0] ?? top;
}

/** The elements at the end of a way of child names. */
export function all(from: Element | undefined, ...way: string[]): Element[] {
  return way.reduce(
    (found, name) => found.flatMap(({ children }) => children.filter((child) => child.name === name)),
    from ? [from] : [],
  );
}

export function first(from: Element | undefined, ...way: string[]): Element | undefined {
  return all(from, ...way)[0];
}

/** At any depth, but not within one another. */
export function within(from: Element, ...names: string[]): Element[] {
  return from.children.flatMap((child) => (names.includes(child.name) ? child : within(child, ...names)));
}

export function textOf(element: Element | undefined): string {
  return element ? [element.text, ...element.children.map(textOf)].join(' ').trim() : '';
}
