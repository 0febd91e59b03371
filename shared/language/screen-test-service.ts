import { isMap, isPair, isScalar, parseDocument, visit } from 'yaml';
import { type CompiledProject, compileProject } from '../compile/compile.ts';
import { FileError } from '../project/file-error.ts';
import { parseText } from '../project/text-form/parse.ts';
import { type Schema, TEST_FILE_SCHEMA } from './screen-test-schema.ts';
import type { Span } from './spans.ts';
import type { Term } from './terms.ts';
import type { Completion, Hover, Query } from './text-form-service.ts';

/** Stands in the text for the caret, so that even an empty place has a node. */
const CARET = '\uE000';

interface TestSlot extends Span {
  readonly terms: readonly Term[];
  readonly quoted: boolean;
}

function slotAt({ lines, line, offset, compiled: open }: Query): TestSlot | undefined {
  const text = lines[line] ?? '';
  const marked = lines.with(line, text.slice(0, offset) + CARET + text.slice(offset));
  const document = parseDocument(marked.join('\n'), { schema: 'failsafe' });
  const compiled = projectIn(document.get('source')) ?? open;
  let slot: TestSlot | undefined;
  visit(document, {
    Scalar(place, node, ancestors) {
      // A key that has no colon yet runs on into the lines below.
      const [before, after] = String(node.value).split(CARET);
      if (before === undefined || after === undefined) return undefined;
      const path = (place === 'key' ? ancestors.slice(0, -1) : ancestors).flatMap((pair) =>
        isPair(pair) && isScalar(pair.key) ? String(pair.key.value) : [],
      );
      const schema = path.reduce(schemaBelow, TEST_FILE_SCHEMA);
      const map = place === 'key' ? ancestors.at(-2) : undefined;
      const present = isMap(map) ? map.items.map(({ key }) => String(key)) : [];
      // Straight after `step: `, fields need their braces first.
      const takesKey = place === 'key' || (!schema.values && !/:\s+$/.test(text.slice(0, offset - before.length)));
      const terms = takesKey
        ? keyTerms(schema, compiled).filter(({ name }) => !present.includes(name))
        : schema.values?.(compiled);
      const rest = text.slice(offset);
      const end = offset + (rest.startsWith(after) ? after.length : rest.search(/[\s:,}]|$/));
      slot = { start: Math.max(0, offset - before.length), end, terms: terms ?? [], quoted: node.type !== 'PLAIN' };
      return visit.BREAK;
    },
  });
  return slot;
}

function schemaBelow(schema: Schema, key: string): Schema {
  const field = schema.fields && Object.hasOwn(schema.fields, key) ? schema.fields[key] : undefined;
  return field ?? { help: '', values: schema.keys && schema.values };
}

function keyTerms({ fields = {}, keys }: Schema, compiled: CompiledProject): Term[] {
  const terms =
    keys?.(compiled) ?? Object.entries(fields).map(([name, { help }]): Term => ({ name, kind: 'key', help }));
  return terms.map((term) => ({ ...term, suffix: ': ' }));
}

function projectIn(source: unknown): CompiledProject | undefined {
  try {
    return typeof source === 'string' ? compileProject(parseText(source, 'source')) : undefined;
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}

export function testCompletionsAt(query: Query): Completion[] {
  const slot = slotAt(query);
  if (!slot) return [];
  const { start, end, quoted } = slot;
  const hasColon = /^["']?\s*:/.test(query.lines[query.line]?.slice(end) ?? '');
  return [...new Map(slot.terms.map((term) => [term.name, term])).values()].map((term) => {
    const name = !quoted && /[[\]{},#]|: |^[!&*|>%@`'"]/.test(term.name) ? JSON.stringify(term.name) : term.name;
    return { term, start, end, insert: name + (hasColon || quoted ? '' : (term.suffix ?? '')) };
  });
}

export function testHoverAt(query: Query): Hover | undefined {
  const slot = slotAt(query);
  const word = slot && query.lines[query.line]?.slice(slot.start, slot.end);
  const term = slot?.terms.find(({ name, help, detail }) => name === word && (help || detail));
  return slot && term && { start: slot.start, end: slot.end, terms: [term] };
}
