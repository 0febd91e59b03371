import { isMap, isScalar, isSeq, parseDocument } from 'yaml';
import { type Schema, TEST_FILE_SCHEMA } from '../language/screen-test-schema.ts';
import type { Reading, SideMention } from './mention.ts';

/** What YAML reads as it stands, within braces too. */
const PLAIN = /^[\p{L}/_$][\p{L}\p{N}/_.$-]*$/u;

/** `opens` gives the page that pressing an object leads to, so that later objects are looked for there. */
export function readTest(
  text: string,
  opens: (address: string, pages: readonly string[]) => string | undefined,
): Reading {
  const document = parseDocument(text, { schema: 'failsafe' });
  const [error] = document.errors;
  if (error)
    return { mentions: [], fault: { at: error.pos[0], message: error.message.split(/ at line |\n/)[0] ?? '' } };
  const mentions: SideMention[] = [];
  let pages: readonly string[] = [];

  const note = (node: unknown, { names: kind, takesFaceplate }: Schema, field: string): void => {
    if (!kind || !isScalar(node) || !node.range || ['', 'null'].includes(String(node.value ?? ''))) return;
    const [name, [start, end]] = [String(node.value), node.range];
    const spelt = (other: string): string =>
      node.type === 'PLAIN' && PLAIN.test(other) ? other : JSON.stringify(other);
    mentions.push({
      kind,
      name,
      start,
      end,
      isCertain: true,
      isWritten: ['set', 'given'].includes(field),
      ...(takesFaceplate && { takesFaceplate }),
      pages,
      spelt,
    });
    const next =
      kind === 'page' ? name : kind === 'object' && ['click', 'press'].includes(field) ? opens(name, pages) : undefined;
    if (next !== undefined) pages = [next, ...pages];
  };
  const visit = (node: unknown, schema: Schema, field: string): void => {
    if (isSeq(node)) {
      for (const item of node.items) {
        if (field === 'tests') pages = [];
        visit(item, schema, field);
      }
    } else if (!isMap(node)) {
      if (!schema.keys) note(node, schema, field);
    } else {
      // The page comes first, wherever it stands.
      const isPage = ({ key }: { key: unknown }): number => Number(isScalar(key) && key.value === 'page');
      for (const { key, value } of node.items.toSorted((a, b) => isPage(b) - isPage(a))) {
        const name = isScalar(key) ? String(key.value) : '';
        const inner = schema.fields && Object.hasOwn(schema.fields, name) ? schema.fields[name] : undefined;
        if (schema.keys) note(key, schema, field);
        else if (inner) visit(value, inner, name);
      }
    }
  };
  visit(document.contents, TEST_FILE_SCHEMA, '');
  return { mentions: mentions.sort((a, b) => a.start - b.start) };
}
