import { cellColor } from '#shared/atvise/colors.ts';
import { parseColor } from '#shared/paint/color.ts';
import { parseExpression, withNames } from '#shared/values/expression.ts';
import { sha256 } from '../../../system/sha256.ts';
import { isOpen } from '../svg/placeholders.ts';
import { type Comparison, explore, holds, isSame, leafOf, leavesOf, mapTree, type Tree, testsOf } from './decisions.ts';
import type { Look, Visibility } from './effects.ts';
import { Formatted, giveUp, type Live } from './values.ts';

const MAX_STATES = 64;
/** An address is not known in full until an instance has its arguments. */
const LONG_ADDRESS = 'x'.repeat(100);
/** VarState's values. */
const STATES: Readonly<Record<Visibility, number>> = { shown: 0, hidden: 1, blinking: 8 };

/** The computed variables of an import. Each is named `input~input~formula`, so that every instance of a group has its own. */
export class Formulas {
  readonly #known = new Map<string, { readonly expression: string; readonly type: string }>();

  name(purpose: string, type: string, expression: string): string {
    const { inputs } = parseExpression(expression);
    if (!parseExpression(withNames(expression, (name) => (isOpen(name) ? name + LONG_ADDRESS : name))).root) giveUp();
    const numbered = withNames(expression, (name) => String(inputs.indexOf(name)));
    const key = `${purpose}_${sha256(numbered).slice(0, 8)}`;
    this.#known.set(key, { expression: numbered, type });
    return [...inputs, key].join('~');
  }

  /** Its row of UserVar, if it is such a variable. */
  declarationOf(Name: string): Record<string, string> | undefined {
    const inputs = Name.split('~');
    const formula = this.#known.get(inputs.pop() ?? '');
    if (!formula || inputs.length === 0 || inputs.some((input) => !/^[^{}%]+$/.test(input))) return undefined;
    const Expression = withNames(formula.expression, (index) => inputs[Number(index)] ?? '');
    return { Name, Type: formula.type, Expression };
  }
}

function expressionOf(tree: Tree<number | string>): string {
  if ('leaf' in tree) return String(tree.leaf);
  const { test, yes, no } = tree;
  if ('right' in test) giveUp();
  const constant = typeof test.constant === 'string' ? `'${test.constant}'` : test.constant;
  return `SEL(${test.subject.expression} ${test.operator} ${constant}, ${expressionOf(no)}, ${expressionOf(yes)})`;
}

/** The tests, if all of them ask whether one and the same variable has a small whole number. */
function countingTests(tree: Tree<unknown>): { address: string; tests: Comparison[] } | undefined {
  const all = testsOf(tree);
  const tests = all.filter((test) => 'subject' in test);
  const address = tests[0]?.subject.address;
  const counts = ({ subject, operator, constant }: Comparison): boolean =>
    subject.address === address && operator === '=' && /^\d+$/.test(`${constant}`) && Number(constant) < MAX_STATES;
  return address !== undefined && tests.length === all.length && tests.every(counts) ? { address, tests } : undefined;
}

const at = <Leaf>(tree: Tree<Leaf>, value: number): Leaf =>
  leafOf(tree, (test) => 'subject' in test && holds(test, value));

/** How an object gets its texts and colours. */
export interface Binding {
  /** One for each value of the variable, or a single one. */
  readonly states: readonly Look[];
  readonly variable?: string;
  /** Any value above 1 counts as 1. */
  readonly isCapped?: boolean;
  /** It shows the variable's value, and has no states. */
  readonly format?: Formatted;
  /** For such an object, a variable that holds its colour. */
  readonly colorVariable?: string;
}

function statesOf(tree: Tree<Look>, formulas: Formulas): Binding {
  if ('leaf' in tree) return { states: [tree.leaf] };
  const counting = countingTests(tree);
  if (counting) {
    const { address: variable, tests } = counting;
    const length = Math.max(1, ...tests.map(({ constant }) => Number(constant))) + 1;
    const states = Array.from({ length }, (_, value) => at(tree, value));
    const beyond = at(tree, length);
    // An object shows its first state for a value beyond its list.
    if (isSame(beyond, states[0]) || isSame(beyond, {})) return { variable, states };
    if (tests.every(({ isFlag }) => isFlag)) return { variable, states, isCapped: isSame(beyond, states[1]) };
  }
  const states = [...new Map(leavesOf(tree).map((look) => [JSON.stringify(look), look])).values()].reverse();
  const indexes = mapTree(tree, (look) => states.findIndex((state) => isSame(state, look)));
  return { states, variable: formulas.name('state', 'INT', expressionOf(indexes)) };
}

function argbOf(color: string): string {
  const parsed = (isOpen(color) ? undefined : parseColor(cellColor(color) ?? '')) ?? giveUp();
  return parsed.startsWith('#') ? `16#${parsed.slice(7) || 'ff'}${parsed.slice(1, 7)}` : '0';
}

function variableOf(value: Live, formulas: Formulas): string {
  return value.address ?? formulas.name('value', 'LREAL', value.expression);
}

/** Each tree sets one aspect. `drawnFill` is the element's own. */
export function bindingOf(trees: readonly Tree<Look>[], drawnFill: string, formulas: Formulas): Binding {
  const tree = explore((decide): Look => Object.assign({}, ...trees.map((one) => leafOf(one, decide))));
  const texts = leavesOf(tree).map(({ text }) => text);
  const format = texts.find((text) => text instanceof Formatted);
  if (!format) return statesOf(tree, formulas);
  if (texts.some((text) => !isSame(text, format))) giveUp();
  const variable = variableOf(format.value, formulas);
  const fills = mapTree(tree, ({ fill }) => fill);
  if ('leaf' in fills) return { variable, format, states: [{ fill: fills.leaf }] };
  const colors = mapTree(fills, (fill) => argbOf(fill ?? drawnFill));
  return { variable, format, states: [{}], colorVariable: formulas.name('color', 'DWORD', expressionOf(colors)) };
}

export type Showing = 'shown' | 'hidden' | { readonly variable: string; readonly isInverted: boolean };

/** From an element's own visibility and that of each element around it. An instance cannot invert its VarState. */
export function showingOf(trees: readonly Tree<Visibility>[], canInvert: boolean, formulas: Formulas): Showing {
  const tree = explore((decide): Visibility => {
    let result: Visibility = 'shown';
    for (const one of trees) {
      const visibility = leafOf(one, decide);
      if (visibility === 'hidden') return visibility;
      if (visibility === 'blinking') result = visibility;
    }
    return result;
  });
  if ('leaf' in tree) return tree.leaf === 'blinking' ? giveUp() : tree.leaf;
  const counting = countingTests(tree);
  if (counting?.tests.every(({ isFlag }) => isFlag)) {
    const pattern = `${at(tree, 0)} ${at(tree, 1)}`;
    if (pattern === 'shown hidden') return { variable: counting.address, isInverted: false };
    if (pattern === 'hidden shown' && canInvert) return { variable: counting.address, isInverted: true };
  }
  const states = mapTree(tree, (visibility) => STATES[visibility]);
  return { variable: formulas.name('hidden', 'INT', expressionOf(states)), isInverted: false };
}
