import type { CompiledProject } from '../../compile/compile.ts';
import type { SceneNode } from '../../compile/scene.ts';
import { heldBy } from '../../compile/scene.ts';
import { literalPattern } from '../../text/patterns.ts';
import { valueText } from '../../values/value.ts';
import { assignmentsIn, isPasswordVariable } from './password-variables.ts';

export const MASK = '••••••';
/** A shorter password cannot be told from the numbers and words of a screen. */
const SHORTEST_SOUGHT = 4;

/** The project's passwords, for what must leave them out. */
export class Passwords {
  readonly #compiled: CompiledProject;
  readonly #pattern: RegExp | undefined;

  constructor(compiled: CompiledProject) {
    this.#compiled = compiled;
    const { variables, units, scope } = compiled;
    const texts = scope.definitions.users.map(({ password }) => password);
    const visit = (node: SceneNode): void => {
      texts.push(node.type.passwordRules?.(node.props).master ?? '');
      heldBy(node).forEach(visit);
    };
    for (const { root } of units.values()) {
      visit(root);
      for (const { to, constant } of assignmentsIn(root)) if (constant && this.heldBy(to)) texts.push(constant);
    }
    for (const { name, initial, type } of variables.values())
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
    return isPasswordVariable(this.#compiled, name);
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
