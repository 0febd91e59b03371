// The one rule for which variables hold passwords. The studio, the logs and the exports all hide by it.
import type { CompiledProject } from '../../compile/compile.ts';
import { heldBy, type SceneNode } from '../../compile/scene.ts';
import { addressKey } from '../../values/address.ts';
import { type Pair, Secrets } from '../../values/secrets.ts';
import { valueText } from '../../values/value.ts';
import { actionsOf } from '../action-lists.ts';

interface Assignment {
  readonly to: string;
  readonly from?: string;
  readonly constant?: string;
}

interface PasswordVariables {
  readonly secrets: Secrets;
  /** Keys, names and addresses of those that `Secrets` cannot know by their spelling. */
  readonly added: readonly string[];
}

// An edit keeps the roots of the pages that it does not touch.
const assignments = new WeakMap<SceneNode, readonly Assignment[]>();
const known = new WeakMap<CompiledProject, PasswordVariables>();

/** What the actions of a page or group set. */
export function assignmentsIn(root: SceneNode): readonly Assignment[] {
  const kept = assignments.get(root);
  if (kept) return kept;
  const found: Assignment[] = [];
  const visit = (node: SceneNode): void => {
    for (const { action } of actionsOf(node)) {
      if (action.kind !== 'set' || typeof action.source === 'string') continue;
      const [to, source] = [(action.target ?? node.props.value)?.name ?? '', action.source];
      found.push(
        'variable' in source ? { to, from: source.variable.name } : { to, constant: valueText(source.constant) },
      );
    }
    heldBy(node).forEach(visit);
  };
  visit(root);
  assignments.set(root, found);
  return found;
}

// An edit that adds no variable and removes none keeps their table.
const aliases = new WeakMap<CompiledProject['variables'], readonly Pair[]>();

/** The names that are not their own address, each with that. */
function aliasesIn(variables: CompiledProject['variables']): readonly Pair[] {
  const known = aliases.get(variables);
  if (known) return known;
  const pairs: Pair[] = [];
  for (const { name, address } of variables.values()) if (address && address !== name) pairs.push([name, address]);
  aliases.set(variables, pairs);
  return pairs;
}

function find({ variables, units, secrets: entered }: CompiledProject): PasswordVariables {
  const pairs: Pair[] = [];
  for (const { root } of units.values())
    for (const { to, from } of assignmentsIn(root)) if (from) pairs.push([to, from]);
  for (const pair of aliasesIn(variables)) pairs.push(pair);

  const [secrets, added] = [new Secrets(), [...entered]];
  secrets.add(added);
  for (let count = -1; count !== added.length; ) {
    count = added.length;
    for (const pair of pairs) {
      if (secrets.isSecretAddress(pair[0]) === secrets.isSecretAddress(pair[1])) continue;
      secrets.add(pair);
      added.push(...pair);
    }
  }
  return { secrets, added };
}

function passwordVariables(compiled: CompiledProject): PasswordVariables {
  const found = known.get(compiled) ?? find(compiled);
  known.set(compiled, found);
  return found;
}

/**
 * By its name or its address. It is named like a password, takes the entry of a `#Password`, or is copied into or out of
 * such a variable.
 */
export function isPasswordVariable(compiled: CompiledProject, name: string): boolean {
  return passwordVariables(compiled).secrets.isSecretAddress(name);
}

/** What a log, which sees only addresses, must be told to follow the same rule. */
export function secretAddresses(compiled: CompiledProject): string[] {
  const { added } = passwordVariables(compiled);
  return [...new Set(added.flatMap((name) => compiled.variables.get(addressKey(name))?.address ?? []))];
}
