import { nameKey } from '../base/name-key.ts';
import type { Pages } from '../compile/begun-project.ts';
import type { CompiledProject } from '../compile/compile.ts';
import type { Page, SceneNode } from '../compile/scene.ts';
import { heldBy } from '../compile/scene.ts';
import { MAX_LEVEL } from '../objects/kit/actions.ts';
import type { ObjectType, PasswordRules } from '../objects/kit/object-type.ts';
import type { Steps } from '../project/steps.ts';
import { passwordNumberOf } from '../values/operand.ts';
import { levelOfRights } from '../values/user-level.ts';
import { valueText } from '../values/value.ts';
import { bitsOf, levelOfPassword } from './locks.ts';

/** A `/S/APP/password_<number>` of UserVar. */
export interface Password {
  readonly number: number;
  /** Its Description, which names the level or bit. */
  readonly name: string;
  readonly text: string;
  /** What it gives in the project's mode; 0 when the mode has no such number. */
  readonly level: number;
}

export interface Security {
  /** The `#Password` that rules wherever a page has none of its own. */
  readonly guard: SceneNode | undefined;
  readonly rules: PasswordRules | undefined;
  readonly bitwise: boolean;
  /** By number. */
  readonly passwords: readonly Password[];
  /** The levels that entering a password gives, the master's too, lowest first. None without a `#Password`. */
  readonly passwordLevels: readonly number[];
  /** The `#Authent`, by which the server's users have levels. */
  readonly authent: SceneNode | undefined;
  /** The levels of the Users sheet's accounts, lowest first. None without an `#Authent`. */
  readonly userLevels: readonly number[];
  /** Every level worth telling apart, lowest first: 0, the passwords', and the levels or bits that objects ask for. */
  readonly levels: readonly number[];
  /** Each `PWL=` and each `Right=` that an object has. */
  readonly neededLevels: readonly number[];
  readonly neededRights: readonly string[];
}

/** What a project's security is read from. */
export type Secured = Pages & Pick<CompiledProject, 'scope'>;

/** What one page holds, in drawing order. */
interface Holdings {
  readonly guards: readonly SceneNode[];
  readonly types: ReadonlySet<ObjectType>;
  readonly needed: ReadonlySet<number>;
  readonly rights: ReadonlySet<string>;
}

const holdings = new WeakMap<SceneNode, Holdings>();
const securities = new WeakMap<Secured, Security>();

function holdingsOf(root: SceneNode): Holdings {
  const known = holdings.get(root);
  if (known) return known;
  const found = {
    guards: [] as SceneNode[],
    types: new Set<ObjectType>(),
    needed: new Set<number>(),
    rights: new Set<string>(),
  };
  const visit = (node: SceneNode): void => {
    found.types.add(node.type);
    if (node.type.passwordRules) found.guards.push(node);
    if (node.props.level) found.needed.add(node.props.level);
    if (node.props.right) found.rights.add(node.props.right);
    heldBy(node).forEach(visit);
  };
  visit(root);
  holdings.set(root, found);
  return found;
}

export function allPages({ init, pages }: Pages): readonly Page[] {
  return init ? [init, ...pages] : pages;
}

/** The `#Password` that rules while these pages are open: the topmost of theirs and Init's, else the project's first. */
export function guardOf({ init, pages }: Pages, open: readonly SceneNode[] = []): SceneNode | undefined {
  const guardsOf = (root: SceneNode | undefined): readonly SceneNode[] => (root ? holdingsOf(root).guards : []);
  return [init?.root, ...open].flatMap(guardsOf).at(-1) ?? pages.flatMap(({ root }) => guardsOf(root))[0];
}

/** The project's first `#Authent`. Users have their levels on every page, whichever object's rules hold there. */
export function authentOf(compiled: Pages): SceneNode | undefined {
  return allPages(compiled)
    .flatMap(({ root }) => holdingsOf(root).guards)
    .find(({ type }) => type.followLogins);
}

export function typesOnPage({ root }: Pick<Page, 'root'>): ReadonlySet<ObjectType> {
  return holdingsOf(root).types;
}

export function typesOn(compiled: CompiledProject): Set<ObjectType> {
  return new Set(allPages(compiled).flatMap(({ root }) => [...holdingsOf(root).types]));
}

/** The level that a login with these rights gives. */
export function levelOfUser(
  { authent, bitwise }: Pick<Security, 'authent' | 'bitwise'>,
  rights: readonly string[],
): number {
  return authent ? levelOfRights(rights, bitwise) : 0;
}

export function rulesOf(guard: SceneNode | undefined): PasswordRules | undefined {
  return guard?.type.passwordRules?.(guard.props);
}

export function securityOf(compiled: Secured): Security {
  const known = securities.get(compiled) ?? readSecurity(compiled);
  securities.set(compiled, known);
  return known;
}

/** The same, with a pause after each page. */
export function* securityInSteps(compiled: CompiledProject): Steps<Security> {
  const pages = allPages(compiled);
  for (const [index, { root }] of pages.entries()) {
    holdingsOf(root);
    yield index / pages.length;
  }
  return securityOf(compiled);
}

function readSecurity(compiled: Secured): Security {
  const guard = guardOf(compiled);
  const rules = rulesOf(guard);
  const bitwise = rules?.bitwise ?? false;
  const passwords = [...compiled.scope.definitions.variables.values()]
    .flatMap(({ name, description, initial }): Password[] => {
      const number = passwordNumberOf(name);
      if (number === undefined) return [];
      const text = initial === undefined ? '' : valueText(initial);
      return [{ number, name: description, text, level: levelOfPassword(number, bitwise) }];
    })
    .sort((a, b) => a.number - b.number);
  const master = rules?.master ? [MAX_LEVEL] : [];
  // Of equal passwords the highest counts.
  const winners = new Map(passwords.filter(({ text, level }) => text && level).map(({ text, level }) => [text, level]));
  winners.delete(rules?.master ?? '');
  const needed = allPages(compiled).flatMap(({ root }) => [...holdingsOf(root).needed]);
  const rights = allPages(compiled).flatMap(({ root }) => [...holdingsOf(root).rights]);
  const authent = authentOf(compiled);
  const { users } = compiled.scope.definitions;
  const userLevels = ascending(users.map((user) => levelOfUser({ authent, bitwise }, user.rights)).filter(Boolean));
  const takesPasswords = allPages(compiled).some(({ root }) =>
    holdingsOf(root).guards.some(({ type }) => !type.followLogins),
  );
  return {
    authent,
    userLevels,
    neededLevels: ascending(needed),
    neededRights: [...new Map(rights.map((right) => [nameKey(right), right])).values()],
    guard,
    rules,
    bitwise,
    passwords,
    passwordLevels: takesPasswords ? ascending([...winners.values(), ...master]) : [],
    levels: ascending([
      0,
      ...passwords.map(({ level }) => level),
      ...needed.flatMap((level) => (bitwise && level !== MAX_LEVEL ? bitsOf(level) : level)),
      ...userLevels,
      ...master,
    ]),
  };
}

function ascending(levels: readonly number[]): number[] {
  return [...new Set(levels)].sort((a, b) => a - b);
}

/** Such as `Service`, `Level 3`, or for bits `Operator, Bit 2`. */
export function levelName({ passwords, bitwise }: Security, level: number): string {
  if (level === 0) return 'Everyone';
  const named = (one: number): string | undefined => passwords.find((password) => password.level === one)?.name;
  if (level === MAX_LEVEL) return named(level) || 'Master';
  if (!bitwise) return named(level) || `Level ${level}`;
  return bitsOf(level)
    .map((bit) => named(bit) || `Bit ${Math.log2(bit)}`)
    .join(', ');
}
