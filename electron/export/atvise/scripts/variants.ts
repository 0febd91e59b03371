import type { Column } from '#shared/project/columns.ts';
import { splitList } from '#shared/text/lists.ts';
import { wordsOf } from '../base/control-arguments.ts';
import { type Code, gfx, lines, type Slot, slot } from './code.ts';
import { attributeOf, contentOf, withAttribute } from './markup.ts';
import { type Subject, Untranslatable } from './subject.ts';

/** Several pictures of one object as one set of elements. */
export interface Variants {
  /** As in the first picture. */
  readonly elements: string[];
  /** For each picture, the calls that make the elements show it. */
  readonly calls: readonly Code[];
}

/** The line of one element in each picture that has it. */
interface Element {
  readonly key: string;
  readonly lines: (string | undefined)[];
}

const keyOf = (line: string): string => line.replace(/ (fill|stroke)="[^"]*"/g, ' $1').replace(/>[^<]+</, '><');

function aligned(pictures: readonly (readonly string[])[]): Element[] {
  const elements: Element[] = [];
  for (const [index, picture] of pictures.entries()) {
    let next = 0;
    for (const line of picture) {
      const key = keyOf(line);
      const found = elements.findIndex((element, at) => at >= next && element.key === key);
      if (found < 0) elements.splice(next, 0, { key, lines: pictures.map(() => undefined) });
      else next = found;
      elements[next++]?.lines.splice(index, 1, line);
    }
  }
  return elements;
}

/** A text that is not there is empty, and a plain rectangle has no fill. Anything else has to be hidden. */
function blank(line: string): string | undefined {
  if (line.startsWith('<text')) return line.replace(/>[^<]*</, '><');
  return line.startsWith('<rect') && !attributeOf(line, 'stroke') ? withAttribute(line, 'fill', 'none') : undefined;
}

export function writtenIn({ source }: Pick<Subject, 'source'>, ...columns: Column[]): Slot['written'] {
  return columns.flatMap((column) =>
    [source.cells[column], ...splitList(source.cells[column])].map((text) => ({ column, text: wordsOf(text) })),
  );
}

/** An element's ID, which it is given if it has none yet. */
export function named(elements: string[], index: number, { id }: Subject): string {
  const line = elements[index] ?? '';
  const own = attributeOf(line, 'id') ?? `${id}__${/\w+/.exec(line)?.[0]}${index + 1}`;
  elements[index] = withAttribute(line, 'id', own);
  return own;
}

export function variantsOf(pictures: readonly (readonly string[])[], subject: Subject): Variants {
  const [texts, colors] = [writtenIn(subject, 'Text'), writtenIn(subject, 'Color', 'Backcolor')];
  const elements: string[] = [];
  const calls = pictures.map((): Code[] => []);
  for (const [index, element] of aligned(pictures).entries()) {
    const some = element.lines.find(Boolean) ?? '';
    const all = element.lines.map((line) => line ?? blank(some));
    const isToggled = all.includes(undefined);
    if (isToggled && /^<(g|\/g|clipPath)/.test(some)) throw new Untranslatable('its states differ in their layout');
    elements.push(all[0] ?? withAttribute(some, 'visibility', 'hidden'));
    const follow = (call: string, read: (line: string) => string | undefined, as: (value: string) => Slot): void => {
      const values = all.map((line) => line && read(line));
      // An argument may make them differ in one instance and not in the next, which is then another display.
      if (new Set(values.filter((value) => value !== undefined)).size < 2) return;
      for (const [picture, value] of values.entries())
        if (value !== undefined) calls[picture]?.push(gfx(call, named(elements, index, subject), as(value)));
    };
    const color = (value: string): Slot => slot('color', 'color', value, colors);
    follow('setText', contentOf, (value) => slot('words', 'text', value, texts));
    follow('setFill', (line) => attributeOf(line, 'fill'), color);
    follow('setStroke', (line) => attributeOf(line, 'stroke'), color);
    for (const [picture, line] of isToggled ? all.entries() : [])
      calls[picture]?.push(gfx('setVisible', named(elements, index, subject), `${line !== undefined}`));
  }
  return { elements, calls: calls.map((own) => lines(...own)) };
}
