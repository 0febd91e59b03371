import { Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit, type YAMLSeq } from 'yaml';
import type { RecordedTest } from './steps.ts';

export interface TestOutline {
  /** The project that the file names, as it is typed. */
  readonly project: string | undefined;
  readonly hasSource: boolean;
  readonly tests: readonly { readonly name: string; readonly line: number }[];
}

/** As much as can be read, also of a faulty file. Running a test tells what is wrong. */
export function outlineOf(text: string): TestOutline {
  const lines = new LineCounter();
  const { contents } = parseDocument(text, { schema: 'failsafe', lineCounter: lines });
  const field = (map: unknown, key: string): unknown => (isMap(map) ? map.get(key, true) : undefined);
  const textOf = (node: unknown): string | undefined => (isScalar(node) ? String(node.value ?? '') : undefined);
  const list = field(contents, 'tests');
  const tests = (isSeq(list) ? list.items : []).map((item) => {
    const { line } = lines.linePos((isNode(item) && item.range?.[0]) || 0);
    return { name: textOf(field(item, 'name')) || `the test at line ${line}`, line };
  });
  return { project: textOf(field(contents, 'project')), hasSource: field(contents, 'source') !== undefined, tests };
}

const MOST_GIVEN_ON_A_LINE = 3;

/** As an item of a list, with one line for each step. */
export function testText(name: string, { page, given, steps }: RecordedTest): string {
  const document = new Document([{ name, page, ...(Object.keys(given).length > 0 && { given }), steps }]);
  visit(document, {
    Pair(_, { key, value }, path) {
      const field = isScalar(key) && path.length === 3 ? key.value : undefined;
      const isLong = field === 'steps' || (field === 'given' && Object.keys(given).length > MOST_GIVEN_ON_A_LINE);
      if (!isLong && (isMap(value) || isSeq(value))) value.flow = true;
    },
    Scalar(_, scalar) {
      if (typeof scalar.value === 'string' && /[\n\r]/.test(scalar.value)) scalar.type = 'QUOTE_DOUBLE';
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false, doubleQuotedAsJSON: true });
}

export function newTestFile(project: string, item: string): string {
  return `${new Document({ project })}tests:\n${indented(item, '  ')}`;
}

/** Adds a test after the last one. Every other character stays. Throws where the file has no list to add to. */
export function withTest(text: string, item: string): string {
  const document = parseDocument(text, { schema: 'failsafe' });
  const [fault] = document.errors;
  if (fault) throw new Error(`It is not valid YAML: ${fault.message.split('\n')[0]}`);
  const list = isMap(document.contents) ? document.contents.get('tests', true) : undefined;
  const { range, flow, items } = (isNode(list) ? list : {}) as Partial<YAMLSeq>;
  const isEmpty = isSeq(list) ? items?.length === 0 : isScalar(list) && !list.value;
  if (!range || !(isEmpty || (isSeq(list) && !flow)))
    throw new Error('Its "tests" must be a list with a dash before each test.');
  const [start, end] = range;
  const lineEnd = text[end - 1] === '\n' ? end : text.indexOf('\n', end) + 1 || text.length;
  const head = isEmpty ? text.slice(0, start) + text.slice(end, lineEnd) : text.slice(0, lineEnd);
  const indent = isEmpty ? 2 : start - text.lastIndexOf('\n', start) - 1;
  return head.replace(/\n?$/, '\n') + indented(item, ' '.repeat(indent)) + text.slice(lineEnd);
}

function indented(text: string, indent: string): string {
  return text.replace(/^(?=.)/gm, indent);
}
