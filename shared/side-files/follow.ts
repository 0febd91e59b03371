import type { CompiledProject } from '../compile/compile.ts';
import { containerOf, sceneOf } from '../compile/container-scene.ts';
import { ACTION_COLUMNS } from '../compile/groups.ts';
import { bitOf } from '../compile/project-variable.ts';
import type { Page, SceneNode } from '../compile/scene.ts';
import { heldBy } from '../compile/scene.ts';
import type { Container, ObjectRow } from '../compile/structure.ts';
import type { Edit } from '../edit/core/edit.ts';
import type { SideEdit } from '../project/side-file.ts';
import { splitBit } from '../values/address.ts';
import { DELETED, type SideMention, type SideText } from './mention.ts';
import { objectFor, readingOf, renamedIn, resolved } from './side-files.ts';

interface Placed {
  readonly node: SceneNode;
  /** The rows that lead to it, which stay the same whatever it is called. */
  readonly path: string;
}

function placedIn(node: SceneNode, above = ''): Placed[] {
  return heldBy(node).flatMap((child) => {
    // A template and a faceplate have the row of what holds them, and are told apart by their definitions.
    const path = `${above} ${child.rowId === node.rowId ? child.entry.row.id : child.rowId}`;
    return [{ node: child, path }, ...placedIn(child, path)];
  });
}

/** The objects that an edit has given another address: by an ID, by their order, or by a group around them. */
function movedAddresses(before: SceneNode, after: SceneNode): Map<SceneNode, string> {
  const now = placedIn(after);
  const byPath = new Map(now.map(({ path, node }) => [path, node]));
  const byRow = new Map<string, SceneNode | undefined>();
  for (const { node } of now) byRow.set(node.rowId, byRow.has(node.rowId) ? undefined : node);
  const old = placedIn(before);
  const oldPaths = new Set(old.map(({ path }) => path));
  const fresh = new Set(now.filter(({ path }) => !oldPaths.has(path)).map(({ node }) => node));
  const survivors = new Set(now.filter(({ path }) => oldPaths.has(path)).map(({ node }) => node.address));
  return new Map(
    old.flatMap(({ node, path }) => {
      const regrouped = byRow.get(node.rowId);
      const address = (byPath.get(path) ?? (regrouped && fresh.has(regrouped) ? regrouped : undefined))?.address;
      // What named a deleted object must not come to name the neighbour that moves up.
      if (address === undefined) return survivors.has(node.address) ? [[node, DELETED + node.address] as const] : [];
      return address === node.address ? [] : [[node, address] as const];
    }),
  );
}

/** Gives an object's address after the edit, if that is another. Only the pages that it is asked about are compiled. */
function movesBetween(after: CompiledProject): (found: { page: Page; node: SceneNode }) => string | undefined {
  const byRoot = new Map<SceneNode, ReadonlyMap<SceneNode, string>>();
  return ({ page: { root }, node }) => {
    if (!byRoot.has(root)) {
      const container = containerOf(after, root.rowId);
      const now = container?.kind === 'page' ? sceneOf(after, container) : root;
      byRoot.set(root, now === root ? new Map() : movedAddresses(root, now));
    }
    return byRoot.get(root)?.get(node);
  };
}

/** They name objects, and bring templates and faceplates. */
const PLACING_COLUMNS = ['Object', 'Option', ...ACTION_COLUMNS] as const;

/** Tells from the rows alone, so without compiling, whether an edit can have changed the address of any object. */
export function mayMoveObjects(before: CompiledProject, after: CompiledProject): boolean {
  const isAlike = (a: ObjectRow, b: ObjectRow | undefined): boolean =>
    a === b || (a.row.id === b?.row.id && PLACING_COLUMNS.every((column) => a.cells[column] === b.cells[column]));
  const isKept = ({ head, members }: Container, now: Container | undefined): boolean =>
    members.length === now?.members.length &&
    isAlike(head, now.head) &&
    (members === now.members || members.every((member, index) => isAlike(member, now.members[index])));
  const [old, now] = [before.scope.structure.containers, after.scope.structure.containers];
  return old.length !== now.length || !old.every((container, index) => isKept(container, now[index]));
}

/** What keeps scripts and screen tests pointing at the same things after an edit of the project. */
export function followingEdits(
  before: CompiledProject,
  after: CompiledProject,
  renamed: Edit['renamed'],
  files: readonly SideText[],
): SideEdit[] {
  const newAddressOf = movesBetween(after);
  const nameFor = (mention: SideMention): string | undefined => {
    if (mention.kind !== 'object') {
      if (!renamed) return undefined;
      const { kind, name } = mention;
      const isBit = kind === 'variable' && bitOf(name, before.variables, before.scope.definitions.variables);
      const whole = (isBit && splitBit(name)?.word) || name;
      const now = renamedIn({ ...resolved(before, mention), name: whole }, renamed.target, renamed.name);
      return now && now + name.slice(whole.length);
    }
    const found = objectFor(before, mention);
    const address = found && newAddressOf(found);
    if (!found?.prefix || address === undefined) return address;
    // An ID counts from its instance, whose own address may have changed too.
    const instance = objectFor(before, {
      name: found.prefix.slice(0, -1),
      scopes: [{ page: found.page.name, prefix: '' }],
    });
    const prefix = `${(instance && newAddressOf(instance)) ?? found.prefix.slice(0, -1)}/`;
    if (prefix.startsWith(DELETED)) return undefined;
    return address.startsWith(prefix)
      ? address.slice(prefix.length)
      : address.startsWith(DELETED + prefix)
        ? DELETED + mention.name
        : undefined;
  };
  return files.flatMap((file) => {
    let [text, limit] = [file.text, Infinity];
    for (const mention of readingOf(before, file, true).mentions.toReversed()) {
      const name = mention.end <= limit ? nameFor(mention) : undefined;
      if (name === undefined) continue;
      [text, limit] = [text.slice(0, mention.start) + mention.spelt(name) + text.slice(mention.end), mention.start];
    }
    return text === file.text ? [] : [{ name: file.name, from: file.text, to: text }];
  });
}
