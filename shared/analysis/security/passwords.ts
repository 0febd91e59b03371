import type { CompiledProject } from '../../compile/compile.ts';
import type { SceneNode } from '../../compile/scene.ts';
import { heldBy } from '../../compile/scene.ts';
import { literalPattern } from '../../text/patterns.ts';
import { Secrets } from '../../values/secrets.ts';
import { valueText } from '../../values/value.ts';
import { actionsOf } from '../action-lists.ts';

export const MASK = '••••••';
/** A shorter password cannot be told from the numbers and words of a screen. */
const SHORTEST_SOUGHT = 4;

/** The project's passwords, for what must leave them out. */
export class Passwords {
  readonly #variables = new Secrets();
  readonly #pattern: RegExp | undefined;

  constructor({ variables, secrets, units, scope }: CompiledProject) {
    const texts = scope.definitions.users.map(({ password }) => password);
    const writes: { readonly to: string; readonly from?: string; readonly constant?: string }[] = [];
    const visit = (node: SceneNode): void => {
      texts.push(node.type.passwordRules?.(node.props).master ?? '');
      for (const { action } of actionsOf(node)) {
        if (action.kind !== 'set' || typeof action.source === 'string') continue;
        const [to, source] = [(action.target ?? node.props.value)?.name ?? '', action.source];
        writes.push(
          'variable' in source ? { to, from: source.variable.name } : { to, constant: valueText(source.constant) },
        );
      }
      heldBy(node).forEach(visit);
    };
    for (const { root } of units.values()) visit(root);

    this.#variables.add([...secrets]);
    // What is copied into a password, or out of one, is one too.
    for (const { to, from } of writes)
      if (from && (this.heldBy(to) || this.heldBy(from))) this.#variables.add([to, from]);
    const all = [...variables.values()];
    this.#variables.add(all.flatMap(({ name, address }) => (address && this.heldBy(name) ? address : [])));
    this.#variables.add(all.flatMap(({ name, address }) => (address && this.heldBy(address) ? name : [])));
    for (const { to, constant } of writes) if (constant && this.heldBy(to)) texts.push(constant);
    for (const { name, initial, type } of all)
      if (initial !== undefined && (type?.kind ?? 'text') === 'text' && this.heldBy(name))
        texts.push(valueText(initial));

    const sought = texts
      .filter((text) => text.trim().length >= SHORTEST_SOUGHT)
      .sort((a, b) => b.length - a.length)
      .map(literalPattern);
    this.#pattern =
      sought.length > 0 ? new RegExp(`(?<![\\p{L}\\d])(?:${sought.join('|')})(?![\\p{L}\\d])`, 'gu') : undefined;
  }

  /** Whether the variable of this name or address is for a password. */
  heldBy(name: string): boolean {
    return this.#variables.isSecretAddress(name);
  }

  /** Whether a variable's initial value gives a password away. */
  showsIn(name: string, value: string): boolean {
    return this.heldBy(name) || this.mask(value) !== value;
  }

  /** Hides each password that stands in the text as a word of its own. */
  mask(text: string): string {
    return this.#pattern ? text.replace(this.#pattern, MASK) : text;
  }
}
