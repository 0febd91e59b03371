import { writtenBy } from '#shared/analysis/access.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { allBelow, type SceneNode } from '#shared/compile/scene.ts';
import { allPages } from '#shared/security/security.ts';
import { addressKey, splitElement } from '#shared/values/address.ts';
import { isSystemVariable, type VariableRef } from '#shared/values/operand.ts';
import type { AddressPattern } from '#shared/values/simulation.ts';
import { matchesPattern } from '../sources/patterns.ts';
import type { Variable } from '../sources/variable.ts';

/** The variables that the project means a panel to write. */
export class WritePolicy {
  /** The addresses that panels write by themselves, and no operator does. */
  readonly copied: readonly string[];
  readonly #keys = new Set<string>();
  /** For the elements of arrays, which the project need not name one by one. */
  readonly #patterns: AddressPattern[] = [];

  /** `scripted` are the addresses that display scripts write in plain strings. */
  constructor(compiled: CompiledProject, scripted: readonly string[] = []) {
    const nodes = allPages(compiled).flatMap(({ root }) => [root, ...allBelow(root)]);
    const copiesOf = ({ type, props }: SceneNode): readonly VariableRef[] => type.copiesTo?.(props) ?? [];
    const operated = this.#addressesOf(
      compiled,
      nodes.flatMap((node) => writtenBy(node).filter((ref) => !copiesOf(node).includes(ref))),
    );
    const copied = this.#addressesOf(compiled, nodes.flatMap(copiesOf));
    for (const address of [...operated, ...scripted]) this.#keys.add(addressKey(address));
    this.copied = copied.filter((address) => !this.#keys.has(addressKey(address)));
    for (const address of copied) this.#keys.add(addressKey(address));
  }

  /** Who may write an array may write its elements, but a bit or an element opens nothing more than itself. */
  allows({ address, writeRight }: Pick<Variable, 'address' | 'writeRight'>): boolean {
    if (writeRight || this.#keys.has(addressKey(address))) return true;
    const array = splitElement(address)?.array;
    if (array === undefined) return false;
    return this.#keys.has(addressKey(array)) || this.#patterns.some((pattern) => matchesPattern(address, pattern));
  }

  #addressesOf({ variables }: CompiledProject, refs: readonly VariableRef[]): string[] {
    const keys = new Set<string>();
    for (const { key, name, parts } of new Map(refs.map((ref) => [ref.key, ref])).values()) {
      if (!parts) keys.add(key);
      else if (!isSystemVariable(name)) {
        const pattern = { parts: parts.filter((part) => typeof part === 'string') };
        this.#patterns.push(pattern);
        for (const [other, variable] of variables) if (matchesPattern(variable.name, pattern)) keys.add(other);
      }
    }
    const addresses: string[] = [];
    // A set's iterator also visits what is added on the way.
    for (const key of keys) {
      const { address, expression } = variables.get(key) ?? {};
      if (address !== undefined) addresses.push(address);
      // The panel reverses such an expression itself, and writes its input.
      else if (expression?.inputs.length === 1) for (const input of expression.inputs) keys.add(addressKey(input));
    }
    return addresses;
  }
}
