import { SET_ACTIVE } from '#shared/runtime/stage/triggers.ts';
import { type Drawing, Element } from '../svg/element.ts';
import { DRAWN } from '../svg/leftovers.ts';
import { type Binding, bindingOf, Formulas, type Showing, showingOf } from './bindings.ts';
import { isSame, mapTree, type Tree } from './decisions.ts';
import { type Look, SETTERS, type Visibility } from './effects.ts';
import { type KeptScript, keptScriptOf } from './kept-script.ts';
import { type Press, pressOf } from './presses.ts';
import { Analysis, type Statement } from './statements.ts';
import { parseScript, pathOf, visitAll } from './syntax.ts';
import { attempt, giveUp } from './values.ts';

type Looks = Map<string, Partial<Record<keyof Look, Tree<Look>>>>;

type TakesPress = (element: Element, press: Press) => boolean;

const LOCKING = /(^|\.)(pointer-?events|disabled|visibility|display)$/i;

/** The display's inline scripts as one. Those that cannot be parsed are reported. */
function sourceOf(scripts: Drawing['scripts'], unreadable: (cause: string) => void): string {
  let source = '';
  for (const { text, line } of scripts) {
    try {
      // Going through it fails for one that nests too deep.
      visitAll(parseScript(text), () => {});
      parseScript(`${source}${text}`);
      source += `${text}\n;`;
    } catch (error) {
      if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
      const [, cause, offset = '1'] = /^(.*?)(?: \((\d+):\d+\))?$/s.exec(error.message) ?? [];
      unreadable(`the script cannot be read at line ${line + Number(offset) - 1}, and is left out: ${cause}`);
    }
  }
  return source;
}

/** What a display's scripts do: for each element what became a binding or an action, and the script that remains. */
export class Behaviour {
  readonly kept: KeptScript | undefined;
  readonly #drawing: Drawing;
  readonly #statements: readonly Statement[];
  readonly #elements = new Map<string, Element>();
  #looks: Looks = new Map();
  #presses = new Map<string, Press>();
  #keptTexts = new Set<string>();
  #keptBeginnings: string[] = [];

  /** `takesPress` says whether a button can stand in for the element, and do this. */
  constructor(
    drawing: Drawing,
    scripts: Drawing['scripts'],
    unreadable: (cause: string) => void,
    takesPress: TakesPress,
  ) {
    this.#drawing = drawing;
    const source = sourceOf(scripts, unreadable);
    const program = parseScript(source);
    program.body = program.body.filter(({ type }) => type !== 'EmptyStatement');
    const analysis = new Analysis(program, drawing);
    this.#statements = analysis.statements;
    if (program.body.length === 0) return;

    const index = (element: Element): void => {
      if (!this.#elements.has(element.id)) this.#elements.set(element.id, element);
      if (!element.node.name.startsWith('atv:')) element.children.forEach(index);
    };
    for (const child of new Element(drawing.root, drawing).children) index(child);
    if (this.#statements.some(({ usage }) => usage.returns) || changesQuery(analysis))
      for (const statement of this.#statements) statement.isKept = true;
    for (let count = -1; count < this.#kept().length; ) {
      count = this.#kept().length;
      this.#keepWhatIsNeeded(analysis);
      this.#collect(takesPress);
    }
    this.kept = keptScriptOf(source, analysis, drawing);
  }

  /** Whether the script that remains may name it. */
  isScripted(element: Element): boolean {
    const { id } = element;
    return id !== '' && (this.#keptTexts.has(id) || this.#keptBeginnings.some((start) => id.startsWith(start)));
  }

  /** Whether its look changes, or it is pressed, by itself or as a part of something. */
  isDynamic(element: Element): boolean {
    return this.nearestDynamic(element) !== undefined;
  }

  nearestDynamic(element: Element): Element | undefined {
    if (this.#statements.length === 0) return undefined;
    return [...element.path, ...element.children].findLast(
      (one) => this.#looks.has(one.id) || this.#presses.has(one.id) || this.isScripted(one),
    );
  }

  /** Whether any script listens to it, or may. */
  isPressed(element: Element): boolean {
    return this.#presses.has(element.id) || this.isSetBy(element, /^webMI\.(addEvent|trigger\.connect)$/);
  }

  /** Whether the script that remains may call such a function for it. */
  isSetBy(element: Element, setter: RegExp): boolean {
    const ids = [...element.path, ...element.children].filter((one) => this.isScripted(one)).map(({ id }) => id);
    if (ids.length === 0) return false;
    const kept = this.#kept();
    const calls = (paths: Iterable<string>): boolean => [...paths].some((path) => setter.test(path));
    return kept.some(({ usage: { texts, beginnings, paths, names, declared } }) => {
      const namesIt = ids.some((id) => texts.has(id) || [...beginnings].some((start) => start && id.startsWith(start)));
      // The ID may be kept in a variable, or handed to a function.
      const isLinked = ({ usage }: Statement): boolean =>
        [...usage.declared].some((name) => names.has(name)) || [...declared].some((name) => usage.names.has(name));
      return namesIt && (calls(paths) || kept.some((other) => calls(other.usage.paths) && isLinked(other)));
    });
  }

  /** It is pressed, and a script may hide or lock it through the browser's document, which does not exist here. */
  isDisabled(element: Element): boolean {
    return this.#hasLostLock(element) && this.isPressed(element);
  }

  #hasLostLock(element: Element): boolean {
    const uses = ({ usage: { names, texts, paths } }: Statement): boolean =>
      names.has('document') &&
      texts.has(element.id) &&
      [...texts, ...[...paths].filter((path) => !path.startsWith('webMI.'))].some((word) => LOCKING.test(word));
    return this.#kept().some(uses);
  }

  pressOf(element: Element): Press | undefined {
    return this.#presses.get(element.id);
  }

  bindingOf(element: Element, formulas: Formulas): Binding {
    const trees = (['text', 'fill', 'stroke'] as const).flatMap((aspect) => {
      const path = element.path.reverse();
      const setter = path.findIndex((one) => this.#looks.get(one.id)?.[aspect]);
      const holder = path[setter];
      if (!holder) return [];
      // As in SVG, a colour of its own goes before its group's, unless that would leave the group's without any effect.
      const hasOwn = (one: Element): boolean => one.own(aspect) !== undefined;
      const inherits = (one: Element): boolean =>
        !hasOwn(one) && (DRAWN.has(one.node.name) || one.children.some(inherits));
      if (path.slice(0, setter).some(hasOwn) && holder.children.some(inherits)) return [];
      return this.#looks.get(holder.id)?.[aspect] ?? [];
    });
    return bindingOf(trees, this.#drawing.open(element.inherited('fill') ?? 'black'), formulas);
  }

  /** What is drawn hidden and named by the script is left to that. */
  showingOf(element: Element, canInvert: boolean, formulas: Formulas): Showing {
    const trees = element.path.flatMap((one): Tree<Visibility>[] => {
      const tree = this.#looks.get(one.id)?.visibility;
      const drawn = one.hides(element) && (tree || !this.isScripted(one)) ? 'hidden' : 'shown';
      if (tree) return [mapTree(tree, ({ visibility }) => visibility ?? drawn)];
      return drawn === 'hidden' ? [{ leaf: drawn }] : [];
    });
    return trees.length === 0 ? 'shown' : showingOf(trees, canInvert, formulas);
  }

  /** The script must hide it as it starts. */
  startsHidden(element: Element): boolean {
    return element.hides(element) && this.isScripted(element) && !this.#looks.get(element.id)?.visibility;
  }

  #kept(): Statement[] {
    return this.#statements.filter(({ isKept }) => isKept);
  }

  /** What a kept statement uses stays too, and so does all that shares a changing variable with it. */
  #keepWhatIsNeeded({ changing, globals }: Analysis): void {
    const kept = this.#kept();
    const used = new Set(kept.flatMap(({ usage }) => [...usage.names]));
    const changesObjects = kept.some(({ usage }) => usage.changesObjects);
    const isObject = (name: string): boolean =>
      [globals.variables.get(name)].some((one) => one instanceof Map || Array.isArray(one));
    const shared = new Set([...used].filter((name) => changing.has(name) || (changesObjects && isObject(name))));
    for (let size = -1; size < shared.size; ) {
      size = shared.size;
      for (const { usage } of this.#statements)
        if ([...usage.names].some((name) => shared.has(name))) for (const name of usage.declared) shared.add(name);
    }
    for (const statement of this.#statements) {
      const { declared, changed, names } = statement.usage;
      statement.isKept ||=
        [...declared, ...changed].some((name) => used.has(name)) || [...names].some((name) => shared.has(name));
    }
    const usages = this.#kept().map(({ usage }) => usage);
    this.#keptTexts = new Set(usages.flatMap(({ texts }) => [...texts]));
    this.#keptBeginnings = usages.flatMap(({ beginnings }) => [...beginnings]).filter((start) => start !== '');
  }

  /** Keeps each statement whose element could not take what it does. */
  #collect(takesPress: TakesPress): void {
    const converted = this.#statements.filter(({ isKept }) => !isKept);
    const byId = new Map<string, Set<Statement>>();
    for (const statement of converted)
      for (const { id } of [...statement.looks, ...statement.listeners])
        byId.set(id, (byId.get(id) ?? new Set()).add(statement));
    const keep = (id: string, which: 'looks' | 'listeners'): void => {
      for (const statement of byId.get(id) ?? []) statement.isKept ||= statement[which].some((one) => one.id === id);
    };
    const scriptPresses = (element: Element): boolean => this.isSetBy(element, /^webMI\.addEvent$/);

    [this.#looks, this.#presses] = [new Map(), new Map()];
    for (const [id, statements] of byId) {
      const element = id === '' ? undefined : this.#elements.get(id);
      if (!element) continue;
      const looks = [...statements].flatMap((statement) => statement.looks.filter((one) => one.id === id));
      const trees: Partial<Record<keyof Look, Tree<Look>>> = {};
      for (const aspect of new Set(looks.map((look) => look.aspect))) {
        const own = looks.filter((look) => look.aspect === aspect);
        const first = own.findLast(({ isStart }) => isStart)?.tree;
        const [live, ...others] = own.filter(({ isStart }) => !isStart).map(({ tree }) => tree);
        const isShared = this.isSetBy(element, new RegExp(`\\.${SETTERS[aspect]}$`));
        // Of several that set it, the last to change wins, which no binding can tell.
        if (isShared || others.some((other) => !isSame(other, live)) || !canShow(element, aspect)) keep(id, 'looks');
        const start = first && 'leaf' in first ? first.leaf : {};
        trees[aspect] = mapTree(live ?? { leaf: {} }, (look) => ({ ...start, ...look }));
      }
      if (looks.length > 0) this.#looks.set(id, trees);

      const listeners = [...statements].flatMap((statement) => statement.listeners.filter((one) => one.id === id));
      if (listeners.length === 0) continue;
      // A press on an inner element is one on the outer too, and only scripts hear it twice.
      const isNested = relativesOf(element).some(
        (other) =>
          scriptPresses(other) ||
          [...(byId.get(other.id) ?? [])].some((one) => one.listeners.some((listener) => listener.id === other.id)),
      );
      // A button would outlive a script that disables it, and be open before that has started.
      const mayBeDisabled =
        this.#hasLostLock(element) ||
        (this.#keptTexts.has(SET_ACTIVE) && this.isSetBy(element, /^webMI\.trigger\.fire$/));
      const fits = !isNested && !mayBeDisabled && !scriptPresses(element) && element.node.name !== 'tspan';
      const take = (press: Press): unknown => (takesPress(element, press) ? this.#presses.set(id, press) : giveUp());
      if (!fits || !attempt(() => take(pressOf(listeners)))) keep(id, 'listeners');
    }
    const trial = new Formulas();
    for (const id of this.#looks.keys()) {
      const element = this.#elements.get(id);
      const fits = (one: Element): boolean =>
        attempt(() => [this.bindingOf(one, trial), this.showingOf(one, false, trial)]) && one.children.every(fits);
      if (element && !fits(element)) keep(id, 'looks');
    }
  }
}

function canShow({ node }: Element, aspect: keyof Look): boolean {
  if (node.name === 'tspan') return false;
  if (aspect === 'text') return node.name === 'text';
  return aspect === 'visibility' || !node.attributes.has('href');
}

/** Those around it and those inside it. */
function relativesOf(element: Element): Element[] {
  const inside = (one: Element): Element[] => one.children.flatMap((child) => [child, ...inside(child)]);
  return [...element.path.slice(0, -1), ...inside(element)].filter((one) => one.id !== '');
}

/** Every address that is made from a parameter would then be another. */
function changesQuery({ statements }: Analysis): boolean {
  const aliases = new Set(['webMI']);
  for (const { node } of statements) {
    visitAll(node, (inner) => {
      const [name, value] =
        inner.type === 'VariableDeclarator'
          ? [inner.id, inner.init]
          : inner.type === 'AssignmentExpression'
            ? [inner.left, inner.right]
            : [];
      if (name && value && pathOf(value) === 'webMI.query') aliases.add(pathOf(name));
    });
  }
  let changes = false;
  for (const { node } of statements) {
    visitAll(node, (inner) => {
      const [root = '', member] = inner.type === 'AssignmentExpression' ? pathOf(inner.left).split('.') : [];
      changes ||= aliases.has(root) && member !== undefined;
    });
  }
  return changes;
}
