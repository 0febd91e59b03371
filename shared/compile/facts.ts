import { finish } from '../project/steps.ts';
import { addressKey } from '../values/address.ts';
import { evaluate } from '../values/evaluate.ts';
import { type BegunProject, isFinished } from './begun-project.ts';
import { bitOf, elementOf, type ProjectVariable, undeclared, type VariableLookup } from './project-variable.ts';
import { heldBy, type SceneNode } from './scene.ts';
import type { Scope } from './scope.ts';
import { collectVariables } from './variables.ts';

/** What drawing an object needs to know of its project. */
export interface Facts {
  readonly scope: Scope;
  readonly pages: readonly { readonly name: string }[];
  readonly variables: VariableLookup;
  readonly secrets: ReadonlySet<string>;
  readonly languages: readonly string[];
}

const drafts = new WeakMap<BegunProject, Facts>();

/**
 * For drawing a page before the others are compiled. What the sheets beside the Project sheet declare is exact. What
 * only objects tell, such as the type of a variable that UserVar lacks, is as in the last version that was finished.
 */
export function factsSoFar(compiled: BegunProject): Facts {
  if (isFinished(compiled)) return compiled;
  const draft = drafts.get(compiled) ?? draftOf(compiled);
  drafts.set(compiled, draft);
  return draft;
}

function draftOf({ scope, pages, compilation }: BegunProject): Facts {
  const { found, variables: earlier, secrets, languages } = compilation.latestTotals;
  const { definitions } = scope;
  const isDeclaredAlike = found.definitions.sources === definitions.sources;
  const known = isDeclaredAlike ? earlier : finish(collectVariables(definitions, [], undefined)).variables;
  const read = (name: string): ProjectVariable | undefined => get(addressKey(name));
  const inputs = { read: (name: string) => read(name)?.initial, typeOf: (name: string) => read(name)?.type };
  function get(key: string): ProjectVariable | undefined {
    const declared = known.get(key) ?? elementOf(key, known);
    if (declared) return declared;
    const bit = bitOf(key, known, definitions.variables);
    if (bit?.expression) return { ...bit, initial: evaluate(bit.expression, inputs, bit.type) };
    const used = earlier.get(key);
    return used && undeclared(used.name, used.type);
  }
  return { scope, pages, variables: { get }, secrets, languages };
}

/** Whether the object and all in it are drawn the same by both. */
export function agreeOn(node: SceneNode, a: Facts, b: Facts): boolean {
  const isSame = ({ key }: { readonly key: string }): boolean => {
    const [one, other] = [a.variables.get(key), b.variables.get(key)];
    return (
      one?.initial === other?.initial &&
      one?.type?.name === other?.type?.name &&
      one?.unit === other?.unit &&
      a.secrets.has(key) === b.secrets.has(key)
    );
  };
  return node.variables.every(isSame) && heldBy(node).every((held) => agreeOn(held, a, b));
}
