import type { AnyNode } from 'acorn';
import { SCRIPT_MEMBERS } from '#shared/language/script-types.ts';
import type { Drawing } from '../svg/element.ts';
import { isOpen } from '../svg/placeholders.ts';
import { type Link, linkOf } from './effects.ts';
import { Scope, UNKNOWN } from './scope.ts';
import type { Analysis, Statement } from './statements.ts';
import { isFunction, pathOf, visitAll } from './syntax.ts';
import { attempt, Builtin, type Value } from './values.ts';

/** The part of a display's script that stays one. */
export interface KeptScript {
  readonly source: string;
  /** The variables and displays that it names, as far as that can be told. */
  readonly addresses: readonly string[];
  readonly links: readonly Link[];
  /** What it uses that the sandbox does not have. */
  readonly missing: readonly string[];
}

const BROWSER_NAME =
  /^(document|window|top|parent|self|location|navigator|localStorage|sessionStorage|jQuery|\$|confirm|prompt|XMLHttpRequest|fetch|Highcharts)$/;
const MEMBERS = Object.keys(SCRIPT_MEMBERS.display);
const CATCH = ' } catch (error) { console.warn(error); }';

const TAKES_CALLBACK = /^(webMI\.(add\w+|data\.\w+|trigger\.connect)|set(Timeout|Interval))$/;
const GUARDED = `// As in a browser, an exception ends only its own callback.
function guarded(callback) {
  return function (event) { try { callback.apply(this, arguments);${CATCH} };
}`;

function missingName(node: AnyNode, { usage }: Statement, declared: ReadonlySet<string>): string | undefined {
  if (node.type === 'Identifier')
    return BROWSER_NAME.test(node.name) && usage.names.has(node.name) && !declared.has(node.name)
      ? node.name
      : undefined;
  const path = node.type === 'CallExpression' ? pathOf(node.callee) : '';
  return /^webMI\.(?!query\.)[\w.]+\w$/.test(path) && !MEMBERS.includes(path) ? path : undefined;
}

/** A text with a substitute in it takes that from `webMI.query`. */
function literalOf(text: string): string {
  const parts = text.split('\0').map((part, index) => {
    const quoted = JSON.stringify(part);
    return index % 2 ? `webMI.query[${quoted}]` : quoted;
  });
  return `(${parts.join(' + ')})`;
}

/** The statements that are kept, each with the comments before it. */
export function keptScriptOf(source: string, analysis: Analysis, drawing: Drawing): KeptScript | undefined {
  const { statements, interpreter, globals } = analysis;
  const declared = new Set(statements.flatMap(({ usage }) => [...usage.declared]));
  const [addresses, missing, links] = [new Set<string>(), new Set<string>(), [] as Link[]];
  // Only to find names, each variable is taken to have the value that it was last declared with.
  const guesses = new Scope(globals, globals.run);
  guesses.variables.set('webMI', new Builtin('webMI'));
  const guess = (node: AnyNode | null | undefined): Value | typeof UNKNOWN => {
    let value: Value | typeof UNKNOWN = UNKNOWN;
    const refuse = { decide: () => true, call: () => undefined, keep() {} };
    interpreter.renew();
    attempt(() => interpreter.during(refuse, () => (value = node ? interpreter.evaluate(node, guesses) : undefined)));
    return value;
  };
  const noteCall = (path: string, nodes: readonly AnyNode[]): void => {
    if (/^webMI\.data\.(subscribe|subscribeBlock|read|write)$/.test(path))
      for (const address of [guess(nodes[0])].flat()) if (typeof address === 'string') addresses.add(address);
    if (!path.startsWith('webMI.display.')) return;
    const args = nodes.map(guess).map((value) => (value === UNKNOWN ? undefined : value));
    attempt(() => links.push(...[linkOf(path, args, drawing.parameters) ?? []].flat()));
  };

  const kept = statements.filter(({ isKept }) => isKept);
  const lacking = new Set<Statement>();
  for (const statement of kept) {
    const text = source.slice(statement.node.start, statement.node.end);
    visitAll(statement.node, (node, ancestors) => {
      const name = missingName(node, statement, declared);
      if (name === undefined || text.includes(`typeof ${name}`)) return;
      missing.add(name);
      if (!ancestors.some(isFunction)) lacking.add(statement);
    });
  }
  const functions = new Set(
    kept.flatMap(({ node, usage }) => (node.type === 'FunctionDeclaration' ? [...usage.declared] : [])),
  );
  const writes = /\b(write|call|fire|customRequest)\b/.test(source);

  const pieces = statements.flatMap((statement, index) => {
    if (!statement.isKept) return [];
    for (const address of statement.addresses) addresses.add(address);
    const edits = new Map<string, { start: number; end: number; text: string }>();
    const insert = (at: number, text: string): unknown => edits.set(`${at} ${text}`, { start: at, end: at, text });
    visitAll(statement.node, (node) => {
      const { start, end } = node;
      const open = node.type === 'Literal' && typeof node.value === 'string' ? drawing.open(node.value) : '';
      const bare = node.type === 'Identifier' ? /^\0([^\0]*)\0$/.exec(drawing.open(node.name))?.[1] : undefined;
      if (isOpen(open)) edits.set(`${start}`, { start, end, text: literalOf(open) });
      if (bare) edits.set(`${start}`, { start, end, text: `JSON.parse(webMI.query[${JSON.stringify(bare)}])` });
      if (node.type === 'VariableDeclarator') guesses.variables.set(pathOf(node.id), guess(node.init));
      if (node.type === 'CallExpression') noteCall(pathOf(node.callee), node.arguments);
      if (missing.size === 0 || node.type !== 'CallExpression' || !TAKES_CALLBACK.test(pathOf(node.callee))) return;
      for (const argument of node.arguments.filter((one) => isFunction(one) || functions.has(pathOf(one)))) {
        insert(argument.start, 'guarded(');
        insert(argument.end, ')');
      }
    });
    const { node: outer, usage } = statement;
    // What follows must not write on the strength of a variable that was never set.
    const mayFail =
      [...usage.declared, ...usage.changed].every((name) => missing.has(name)) ||
      (!writes && outer.type === 'VariableDeclaration' && outer.kind === 'var');
    if (lacking.has(statement) && mayFail) {
      insert(outer.start, 'try { ');
      insert(outer.end, CATCH);
    }
    const from = statements[index - 1]?.node.end ?? 0;
    let [text, done] = ['', from];
    for (const edit of [...edits.values()].sort((a, b) => a.start - b.start || a.end - b.end))
      [text, done] = [text + source.slice(done, edit.start) + edit.text, edit.end];
    const whole = (text + source.slice(done, statement.node.end)).replace(/^[\s;]+/, '').replace(/\s+;$/, ';');
    // The statement that followed it may be gone.
    return /[;}]$/.test(whole) && statement.node.type !== 'ExpressionStatement' ? whole : whole.replace(/;?$/, ';');
  });
  if (pieces.length === 0) return undefined;
  const body = [
    ...(pieces.some((piece) => missing.size > 0 && piece.includes('guarded(')) ? [GUARDED] : []),
    ...pieces,
  ].join('\n\n');
  const returns = statements.some(({ usage }) => usage.returns);
  return {
    source: returns ? `(function () {\n${body}\n})();` : body,
    addresses: [...addresses],
    links,
    missing: [...missing],
  };
}
