import { actionsOf } from '../analysis/action-lists.ts';
import { faceplateNamesOf } from '../analysis/faceplates.ts';
import { type Target, targetKey } from '../analysis/targets.ts';
import type { Message } from '../base/message.ts';
import { sentenceOf } from '../base/message.ts';
import * as messages from '../base/messages.ts';
import { nameKey } from '../base/name-key.ts';
import { pagesAhead } from '../compile/begun-project.ts';
import type { CompiledProject } from '../compile/compile.ts';
import type { Problem } from '../compile/problems.ts';
import { bitOf, elementOf } from '../compile/project-variable.ts';
import type { Page, SceneNode } from '../compile/scene.ts';
import { allBelow } from '../compile/scene.ts';
import { sideFileKind } from '../project/side-file.ts';
import { outlineOf } from '../recording/test-text.ts';
import { addressKeyOf } from '../runtime/stage/triggers.ts';
import { allPages } from '../security/security.ts';
import { closest } from '../text/suggest.ts';
import { addressKey, splitElement } from '../values/address.ts';
import { isSystemVariable } from '../values/operand.ts';
import { lineAt, type Reading, type Scope, type SideMention, type SideText } from './mention.ts';
import { readScript } from './script-mentions.ts';
import { readTest } from './test-mentions.ts';

// The scripts and screen tests beside a project, as a part of it.

const objectsByRoot = new WeakMap<SceneNode, ReadonlyMap<string, SceneNode>>();

/** By `addressKeyOf`. */
function objectsOf({ root }: Pick<Page, 'root'>): ReadonlyMap<string, SceneNode> {
  const objects =
    objectsByRoot.get(root) ??
    new Map(
      allBelow(root)
        .toReversed()
        .map((node) => [addressKeyOf(node.address), node]),
    );
  objectsByRoot.set(root, objects);
  return objects;
}

/** On the likeliest page that has it. A test starts on the first page. */
export function objectFor(
  compiled: CompiledProject,
  { name, pages = [], scopes }: Pick<SideMention, 'name' | 'pages' | 'scopes'>,
): { readonly page: Page; readonly node: SceneNode; readonly prefix?: string } | undefined {
  const ahead = pagesAhead(compiled);
  const all = allPages(ahead);
  for (const { page: wanted, prefix } of scopes ?? []) {
    const page = all.find((one) => nameKey(one.name) === nameKey(wanted));
    const node = page && objectsOf(page).get(addressKeyOf(prefix + name));
    if (page && node) return { page, node, prefix };
  }
  if (scopes) return undefined;
  const likely = pages.flatMap((one) => all.filter((page) => nameKey(page.name) === nameKey(one)));
  for (const page of [...likely, ...ahead.pages.slice(0, 1), ...all]) {
    const node = objectsOf(page).get(addressKeyOf(name));
    if (node) return { page, node };
  }
  return undefined;
}

const scopesByProject = new WeakMap<CompiledProject, ReadonlyMap<string, Scope[]>>();

/** By a script's file, where it runs. One instance stands for all of its definition. */
function scopesIn(compiled: CompiledProject): ReadonlyMap<string, Scope[]> {
  const known = scopesByProject.get(compiled);
  if (known) return known;
  const [scopes, seen] = [new Map<string, Scope[]>(), new Set<string>()];
  for (const { name, root } of allPages(compiled)) {
    for (const node of [root, ...objectsOf({ root }).values()]) {
      const file = node.props.script;
      if (!file || seen.has(node.entry.row.id)) continue;
      seen.add(node.entry.row.id);
      scopes.set(file, [...(scopes.get(file) ?? []), { page: name, prefix: node === root ? '' : `${node.address}/` }]);
    }
  }
  scopesByProject.set(compiled, scopes);
  return scopes;
}

/** Parsing takes longer than an edit may, so a file's reading stays until its text changes. */
const readings = new WeakMap<SideText, Reading>();

/** With `isFresh`, the pages that its objects are looked for on are those of this very project. */
export function readingOf(compiled: CompiledProject, file: SideText, isFresh = false): Reading {
  const known = isFresh ? undefined : readings.get(file);
  if (known) return known;
  const opens = (name: string, pages: readonly string[]): string | undefined => {
    const node = objectFor(compiled, { name, pages })?.node;
    return (node ? actionsOf(node) : []).flatMap(({ action }) => (action.kind === 'page' ? action.name : []))[0];
  };
  const reading =
    sideFileKind(file.name) === 'test'
      ? readTest(file.text, opens)
      : readScript(file.text, scopesIn(compiled).get(file.name) ?? []);
  readings.set(file, reading);
  return reading;
}

/** The same name in another file type counts, as after `convert`. */
export function testsProject(
  { name, text }: SideText,
  project: { readonly name: string; readonly path?: string | undefined },
): boolean {
  const { project: named, hasSource } = outlineOf(text);
  // A file too faulty to name any project counts, so that its fault shows.
  if (named === undefined) return !hasSource;
  const parts = name.split('/').slice(0, -1);
  for (const part of named.split(/[\\/]/)) {
    if (part === '..' && parts.length > 0) parts.pop();
    else if (part !== '.') parts.push(part);
  }
  const stem = (file: string): string => file.replace(/\.\w+$/, '').toLowerCase();
  return named === project.path || stem(parts.join('/')) === stem(project.name);
}

/** Of a folder's scripts, those that the project names and the libraries that these name. */
export function ownScripts(compiled: CompiledProject, files: readonly SideText[]): SideText[] {
  const key = (name: string): string =>
    name
      .trim()
      .replaceAll('\\', '/')
      .replace(/^\.?\//, '')
      .toLowerCase();
  const scripts = new Map(
    files.filter(({ name }) => sideFileKind(name) === 'script').map((file) => [key(file.name), file]),
  );
  if (scripts.size === 0) return [];
  const own = new Set(compiled.images.flatMap(({ name }) => scripts.get(key(name)) ?? []));
  for (const file of own) {
    for (const { kind, name } of readingOf(compiled, file).mentions) {
      const library = kind === 'image' && scripts.get(key(name));
      if (library) own.add(library);
    }
  }
  return [...own];
}

/** A page's name that only a faceplate has is the name of that group. */
export function resolved(compiled: CompiledProject, mention: SideMention): SideMention {
  const isIt = (name: string): boolean => nameKey(name) === nameKey(mention.name);
  const isFaceplate =
    mention.takesFaceplate &&
    !allPages(compiled).some(({ name }) => isIt(name)) &&
    faceplateNamesOf(compiled).some(isIt);
  return isFaceplate ? { ...mention, kind: 'group' } : mention;
}

/** The name that a mention has once the target is renamed, or nothing if it does not name the target. */
export function renamedIn({ kind, name }: SideMention, target: Target, to: string): string | undefined {
  if (kind !== target.kind) return undefined;
  if (targetKey({ kind, name }) === targetKey(target)) return to;
  const element = kind === 'variable' ? splitElement(name) : undefined;
  return element && addressKey(element.array) === addressKey(target.name)
    ? to + name.slice(element.array.length)
    : undefined;
}

function faultOf(
  compiled: CompiledProject,
  mention: SideMention,
  addresses: () => ReadonlySet<string>,
): Message | undefined {
  const { kind, name } = resolved(compiled, mention);
  if (kind === 'group') return undefined;
  const { variables, pages, simulation, scope } = compiled;
  const lacks = (known: () => Iterable<string>): Message =>
    messages.unknownName({ kind, text: name }, closest(name, known()));
  if (kind === 'page')
    return allPages(compiled).some((page) => nameKey(page.name) === nameKey(name))
      ? undefined
      : lacks(() => pages.map((page) => page.name));
  if (kind === 'object') return objectFor(compiled, mention) ? undefined : lacks(() => []);
  if (kind === 'alarm') return scope.definitions.alarms.has(addressKey(name)) ? undefined : lacks(() => []);
  const key = addressKey(name);
  const isKnown =
    isSystemVariable(name) ||
    variables.has(key) ||
    elementOf(name, variables) !== undefined ||
    bitOf(name, variables, scope.definitions.variables) !== undefined ||
    addresses().has(addressKey(splitElement(name)?.array ?? name)) ||
    addresses().has(key) ||
    simulation.patterns.some(({ parts }) => parts.every((part) => key.toLowerCase().includes(part.toLowerCase())));
  return isKnown ? undefined : lacks(() => Array.from(variables.values(), (variable) => variable.name));
}

/** Warnings for files that cannot be read, and for names in them that the project lacks, each once in a file. */
export function sideProblems(compiled: CompiledProject, files: readonly SideText[]): Problem[] {
  let known: ReadonlySet<string> | undefined;
  const addresses = (): ReadonlySet<string> => {
    known ??= new Set(
      [...compiled.simulation.variables, ...(compiled.simulation.alarms ?? [])].map(({ address }) =>
        addressKey(address),
      ),
    );
    return known;
  };
  return files.flatMap((file) => {
    const { mentions: read, fault } = readingOf(compiled, file);
    // The reading may be older than the last edit.
    const scopes = (): Scope[] => scopesIn(compiled).get(file.name) ?? [];
    const mentions = read.flatMap((one) =>
      !one.scopes ? one : scopes().length > 0 ? { ...one, scopes: scopes() } : [],
    );
    const problem = (at: number, message: Message): Problem => {
      const line = lineAt(file.text, at);
      return {
        severity: 'warning',
        ...message,
        message: sentenceOf(message),
        sheet: file.name,
        cell: String(line),
        at: undefined,
        line,
      };
    };
    if (fault) return [problem(fault.at, messages.unreadableFile({ reason: fault.message }))];
    const firsts = new Map(
      mentions
        .filter(({ isCertain }) => isCertain)
        .toReversed()
        .map((one) => [`${one.kind} ${one.name}`, one]),
    );
    return [...firsts.values()]
      .sort((a, b) => a.start - b.start)
      .flatMap((mention) => {
        const message = faultOf(compiled, mention, addresses);
        return message ? [problem(mention.start, message)] : [];
      });
  });
}
