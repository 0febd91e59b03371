import { type AnyNode, parse } from 'acorn';
import { fullAncestor, simple } from 'acorn-walk';
import { isImageName, isTextFileName } from '../paint/painter.ts';
import { isScriptName } from '../scripts/message.ts';
import { DELETED, type Reading, type Scope, type SideMention } from './mention.ts';

const TAKES_ADDRESS = /^(read|write|webMI\.data\.(read|write|subscribe))$/;
const TAKES_TARGET = /^webMI\.trigger\.(fire|connect)$/;

const TAKES_ID = /^webMI\.(gfx\.[gs]et\w+|addEvent)$/;

function pathOf(node: AnyNode): string {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'MemberExpression' ? `${pathOf(node.object)}.${pathOf(node.property)}` : '';
}

function stringOf(node: AnyNode): string | undefined {
  if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  return node.type === 'TemplateLiteral' && node.expressions.length === 0
    ? (node.quasis[0]?.value.cooked ?? undefined)
    : undefined;
}

/** Whether the variable that this declaration sets is given as an ID in the same function. */
function holdsId(ancestors: readonly AnyNode[]): boolean {
  const declarator = ancestors.at(-2);
  const holder = ancestors.findLast(({ type }) => /Function|Program/.test(type));
  if (declarator?.type !== 'VariableDeclarator' || !holder) return false;
  const names = idVariables.get(holder) ?? new Set<string>();
  if (!idVariables.has(holder)) {
    simple(holder, {
      CallExpression({ callee, arguments: [first] }) {
        if (first?.type === 'Identifier' && TAKES_ID.test(pathOf(callee))) names.add(first.name);
      },
    });
    idVariables.set(holder, names);
  }
  return names.has(pathOf(declarator.id));
}

const idVariables = new WeakMap<AnyNode, Set<string>>();

/** Every string like a path may be a variable, since names are often kept in constants. `scopes` run the script. */
export function readScript(text: string, scopes: readonly Scope[]): Reading {
  const pages = scopes.flatMap(({ page, prefix }) => (prefix === '' ? page : []));
  const mentions: SideMention[] = [];
  const aliases = new Set<string>();
  const visit = (node: AnyNode, _: unknown, ancestors: AnyNode[]): void => {
    // The walker passes keys by.
    if (node.type === 'Property' && !node.computed) visit(node.key, _, [...ancestors, node.key]);
    const value = stringOf(node);
    if (!value) return;
    const { start, end } = node;
    const quote = text[start] ?? "'";
    const literal = (content: string): string =>
      quote + content.replace(/[\\'"`]/g, (sign) => (sign === '\\' || sign === quote ? `\\${sign}` : sign)) + quote;
    const argument = ancestors.at(-2)?.type === 'ArrayExpression' ? ancestors.length - 2 : ancestors.length - 1;
    const call = ancestors[argument - 1];
    const [callee, place] =
      call?.type === 'CallExpression'
        ? [pathOf(call.callee), (call.arguments as unknown[]).indexOf(ancestors[argument])]
        : ['', -1];
    const add = (kind: SideMention['kind'], name: string, rest: Partial<SideMention> = {}): unknown =>
      mentions.push({ kind, name, start, end, isCertain: false, spelt: literal, ...rest });

    const parent = ancestors.at(-2);
    const isWindow =
      parent?.type === 'Property' &&
      parent.value === node &&
      (stringOf(parent.key) ?? pathOf(parent.key)) === 'display' &&
      ancestors.some((one) => one.type === 'CallExpression' && pathOf(one.callee) === 'webMI.display.openWindow');
    const isAlias = callee === 'webMI.gfx.alias';
    if (isAlias && place === 0) aliases.add(value);
    else if ((TAKES_ID.test(callee) && place === 0) || (isAlias && place === 1) || holdsId(ancestors)) {
      if (scopes.length > 0 && (isAlias || !aliases.has(value))) add('object', value, { scopes, isCertain: true });
    } else if (isWindow || (callee === 'webMI.display.openDisplay' && place === 0)) {
      // Of a display's address, only the end is the page's name.
      const path = value.slice(0, value.lastIndexOf('.') + 1);
      const spelt = (name: string): string => literal(path + name);
      add('page', value.slice(path.length), { isCertain: path === '', takesFaceplate: true, spelt });
    } else if (callee === 'webMI.translate' && place === 0 && !value.includes('T{')) add('text', value);
    else if (TAKES_TARGET.test(callee) && place === 2)
      add('object', value, { pages, isCertain: value.startsWith(DELETED) });
    else if (isScriptName(value) || isImageName(value) || isTextFileName(value)) add('image', value);
    else if (value.includes('T{')) {
      for (const [whole, key = ''] of value.matchAll(/T\{([^{}]+)\}/g))
        add('text', key.trim(), { spelt: (name) => literal(value.replaceAll(whole, () => `T{${name}}`)) });
    } else {
      const filter = /^v:/.test(value) ? 'v:' : '';
      const isCertain = TAKES_ADDRESS.test(callee) && place === 0;
      // A plain word elsewhere is more likely a key or a text of the script's own.
      if (!isCertain && !/[/.]/.test(value)) return;
      add('variable', value.slice(filter.length), {
        isCertain,
        isWritten: isCertain && callee.endsWith('write'),
        spelt: (name) => literal(filter + name),
      });
    }
  };
  try {
    fullAncestor(
      parse(text, { ecmaVersion: 'latest', allowReturnOutsideFunction: true, allowAwaitOutsideFunction: true }),
      visit,
    );
  } catch (error) {
    const message = (error as Error).message.replace(/ \(\d+:\d+\)$/, '');
    return { mentions: [], fault: { at: (error as { pos?: number }).pos ?? 0, message } };
  }
  return { mentions: mentions.sort((a, b) => a.start - b.start) };
}
