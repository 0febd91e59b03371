import { giveUp, type Live } from './values.ts';

export interface Comparison {
  readonly subject: Live;
  readonly operator: '=' | '<' | '>';
  readonly constant: number | string;
  /** The script takes the value as true or false. */
  readonly isFlag?: boolean;
}

export type Test = Comparison | { readonly right: string };
export type Decide = (test: Test) => boolean;

/** What a script does, for each way that its tests can go. */
export type Tree<Leaf> =
  { readonly leaf: Leaf } | { readonly test: Test; readonly yes: Tree<Leaf>; readonly no: Tree<Leaf> };

const MAX_LEAVES = 300;

export function holds({ operator, constant }: Comparison, value: number | string): boolean {
  return operator === '=' ? value === constant : operator === '<' ? value < constant : value > constant;
}

type Answer = readonly [Test, boolean];

/** The answer, if the earlier ones leave only one. */
function implied(test: Test, path: readonly Answer[]): boolean | undefined {
  if ('right' in test) return path.find(([other]) => 'right' in other && other.right === test.right)?.[1];
  const known = path.flatMap(([other, answer]) =>
    'subject' in other && other.subject.expression === test.subject.expression ? [{ other, answer }] : [],
  );
  const constants = [test.constant, ...known.map(({ other }) => other.constant)];
  const numbers = constants.filter((constant) => typeof constant === 'number').sort((a, b) => a - b);
  // One value from each stretch between the constants stands for all of it.
  const between = numbers.map((number, index) => (number + (numbers[index + 1] ?? number + 2)) / 2);
  const possible = [...constants, ...between, (numbers[0] ?? 0) - 1].filter((value) =>
    known.every(({ other, answer }) => holds(other, value) === answer),
  );
  const answers = new Set(possible.map((value) => holds(test, value)));
  return answers.size === 2 ? undefined : answers.has(true);
}

export function isSame(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

function branch<Leaf>(test: Test, yes: Tree<Leaf>, no: Tree<Leaf>): Tree<Leaf> {
  return isSame(yes, no) ? yes : { test, yes, no };
}

/** Runs `run` once for each way through its tests that some values can take. */
export function explore<Leaf>(run: (decide: Decide) => Leaf): Tree<Leaf> {
  let leaves = 0;
  const from = (given: readonly Answer[]): Tree<Leaf> => {
    if (++leaves > MAX_LEAVES) giveUp();
    const path = [...given];
    const leaf = run((test) => {
      const answer = implied(test, path);
      if (answer === undefined && path.push([test, true]) > MAX_LEAVES) giveUp();
      return answer ?? true;
    });
    return path
      .slice(given.length)
      .reduceRight<Tree<Leaf>>(
        (yes, [test], index) => branch(test, yes, from([...path.slice(0, given.length + index), [test, false]])),
        { leaf },
      );
  };
  return from([]);
}

export function leafOf<Leaf>(tree: Tree<Leaf>, decide: Decide): Leaf {
  return 'leaf' in tree ? tree.leaf : leafOf(decide(tree.test) ? tree.yes : tree.no, decide);
}

/** Tests that no longer make a difference are dropped. */
export function mapTree<From, To>(tree: Tree<From>, change: (leaf: From) => To): Tree<To> {
  if ('leaf' in tree) return { leaf: change(tree.leaf) };
  return branch(tree.test, mapTree(tree.yes, change), mapTree(tree.no, change));
}

export function leavesOf<Leaf>(tree: Tree<Leaf>): Leaf[] {
  return 'leaf' in tree ? [tree.leaf] : [...leavesOf(tree.yes), ...leavesOf(tree.no)];
}

export function testsOf(tree: Tree<unknown>): Test[] {
  return 'leaf' in tree ? [] : [tree.test, ...testsOf(tree.yes), ...testsOf(tree.no)];
}
